import { type Json, wrap } from '../document/json';
import { type Path, stepsOf } from '../document/paths';
import { type Place, placeOf, segmentsOf } from '../document/place';
import { synchronous } from '../document/synchronous';
import { DefinitionError, RuleError, type TypeMismatchError } from '../errors/errors';
import { LONGEST_KEY, type Segment, quote, quoteAll, shorten } from '../errors/issue';
import { isVerdict, partsOf } from '../errors/verdicts';
import { describe } from '../model/values';
import type { Severity, Sink } from './findings';
import { Predicate, type Scalar, holds, siblingOf } from './predicates';

/** Adds a finding of each severity: at the audited value, or at a path below it. */
export type Reporter = Readonly<Record<Severity, (message: string, path?: Path) => void>>;

/** A closer look at a value of the right kind. A `TypeMismatchError` from it becomes a warning. */
export type Audit = (json: Json, report: Reporter) => void;

/** An audit that runs only where all its guards hold. */
export interface GuardedAudit {
  readonly audit: Audit;
  readonly guards: readonly Predicate[];
}

const NO_REPORTER =
  'An audit must report its findings, not return a boolean: (json, report) => { report.warning(…) }';

function listed(values: readonly Scalar[]): string {
  return values.length > 1 ? `one of ${quoteAll(values)}` : quote(values[0]);
}

function shown({ value, text }: Place): string {
  return typeof value === 'object' ? describe(value) : text ? shorten(text, 40) : quote(value);
}

/** The functions of {@link Audit}. */
export interface Audits {
  /** Warns unless the value is one of these. */
  hasValue(...values: Scalar[]): Audit;
  /** Warns unless the key beside this value has one of these values. */
  siblingHasValue(key: string, ...values: Scalar[]): Audit;
}

/** The ready-made audits. Any function of a `Json` and a `Reporter` is one too. */
export const Audit: Audits = Object.freeze({
  hasValue(...values: Scalar[]): Audit {
    const isListed = Predicate.hasValue(...values);
    return (json, report) => {
      if (isListed(json)) return;
      report.warning(`expected ${listed(values)}, got ${shown(placeOf(json) as Place)}`);
    };
  },

  siblingHasValue(key: string, ...values: Scalar[]): Audit {
    const isListed = Predicate.siblingHasValue(key, ...values);
    return (json, report) => {
      if (isListed(json)) return;
      const sibling = siblingOf(json, key);
      const found = sibling ? `, got ${shown(sibling)}` : '; that key is missing';
      report.warning(`expected ${quote(key)} beside it to be ${listed(values)}${found}`);
    };
  },
});

function reporterAt(place: Place, sink: Sink): Reporter {
  const add =
    (severity: Severity) =>
    (message: string, path: Path = ''): void =>
      sink.note(severity, place, String(message), stepsOf(path, place));
  return { info: add('info'), warning: add('warning'), fatal: add('fatal') };
}

/** Whether an issue is at the place or below it. An issue has long keys cut short. */
function isWithin(place: Place, segments: readonly Segment[]): boolean {
  return (
    segments.length >= place.depth &&
    segmentsOf(place).every(
      (step, index) =>
        segments[index] === (typeof step === 'string' ? shorten(step, LONGEST_KEY) : step),
    )
  );
}

export function runAudits(
  audits: readonly GuardedAudit[],
  place: Place,
  sink: Sink,
  json = wrap(place),
): void {
  for (const { audit, guards } of audits) {
    if (!guards.every((guard) => holds(guard, json))) continue;
    try {
      const result: unknown = synchronous(
        audit(json, reporterAt(place, sink)),
        'An audit must be synchronous',
      );
      // The compiler takes a predicate for an audit, which would then pass every value.
      if (typeof result === 'boolean' && audit.length < 2) throw new DefinitionError(NO_REPORTER);
    } catch (error) {
      const parts = partsOf(error);
      if (!parts.every(isVerdict)) throw error;
      for (const part of parts) noteVerdict(part, place, sink);
    }
  }
}

function noteVerdict(error: RuleError | TypeMismatchError, place: Place, sink: Sink): void {
  if (error instanceof RuleError) {
    const below = error.member === undefined ? [] : [error.member];
    return sink.note('warning', place, error.message, below, error);
  }
  for (const issue of error.issues) {
    const { path, segments, message } = issue;
    if (isWithin(place, segments)) {
      sink.note('warning', place, message, segments.slice(place.depth), issue);
    } else {
      sink.note('warning', place, `${shorten(path, 200)}: ${message}`);
    }
  }
}
