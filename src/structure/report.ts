import { isContainer } from '../document/number-texts';
import { type Json, wrap } from '../document/json';
import { type Path, reach, stepsOf } from '../document/paths';
import { type Place, childPlace, segmentsOf } from '../document/place';
import { TypeMismatchError } from '../errors/errors';
import { createIssue } from '../errors/issue';
import { check, oneOf } from '../model/check-options';
import { type Entry, type Finding, SEVERITIES, type Severity } from './findings';
import { type ReportData, renderHtml, renderText } from './render';
import { type Statistics, statisticsOf } from './statistics';

/** What a check found in a value and in all that it holds. */
export interface Report {
  /** The value. Undefined only where the input was not JSON. */
  readonly json: Json | undefined;
  /** The path of the value, such as `$.rooms[2]`. */
  readonly path: string;
  /** Whether there is neither a warning nor a fatal finding, here or below. */
  readonly ok: boolean;
  /** Whether the check had more than 1,000 findings of one severity, so that some are left out. */
  readonly truncated: boolean;
  /** All findings, here and below. */
  readonly findings: readonly Finding[];
  /** A report for each key or item of the value. */
  readonly children: readonly Report[];
  /** The report for the value at a path, which must exist. */
  at(path: Path): Report;
  /** The findings of this value alone, its missing keys included: all, or those of some severities. */
  own(...severities: Severity[]): Finding[];
  /** The findings here and below: all, or those of some severities. */
  subtree(...severities: Severity[]): Finding[];
  /** Counts what the value contains. */
  statistics(): Statistics;
  /** A line for each finding and a summary, for a terminal. */
  toText(): string;
  /** A table of the findings, to put into a page. Nothing from the input becomes markup. */
  toHtml(): string;
  /** `ok`, `truncated` and `findings` as plain data. */
  toJSON(): ReportData;
}

const aSeverity = oneOf(...SEVERITIES);

function select(entries: readonly Entry[], severities: readonly Severity[]): Finding[] {
  for (const severity of severities) check(severity, aSeverity, 'A severity');
  const all = entries.map((it) => it.finding);
  return severities.length ? all.filter((it) => severities.includes(it.severity)) : all;
}

/** The tree is a view of one flat list. A node is made when asked for, so a check pays for none. */
export class ReportNode implements Report {
  readonly ok: boolean;
  readonly truncated: boolean;
  readonly findings: readonly Finding[];
  readonly #place: Place | undefined;
  readonly #entries: readonly Entry[];
  readonly #overflowed: ReadonlySet<Severity>;
  #children: Report[] | undefined;

  constructor(
    place: Place | undefined,
    entries: readonly Entry[],
    overflowed: ReadonlySet<Severity>,
  ) {
    this.#place = place;
    this.#entries = entries;
    this.#overflowed = overflowed;
    this.findings = select(entries, []);
    this.truncated = overflowed.size > 0;
    // A fault that was left out could be anywhere.
    this.ok = [...overflowed, ...this.findings.map((it) => it.severity)].every(
      (it) => it === 'info',
    );
  }

  get json(): Json | undefined {
    return this.#place && wrap(this.#place);
  }

  get path(): string {
    return this.json?.path ?? '$';
  }

  get children(): readonly Report[] {
    const place = this.#place;
    if (!place || !isContainer(place.value)) return [];
    if (this.#children) return this.#children;
    const groups = new Map<unknown, Entry[]>();
    for (const entry of this.#entries) {
      const key = entry.owner[place.depth];
      if (!groups.get(key)?.push(entry)) groups.set(key, [entry]);
    }
    const keys = Array.isArray(place.value) ? [...place.value.keys()] : Object.keys(place.value);
    return (this.#children = keys.map(
      (key) => new ReportNode(childPlace(place, key), groups.get(key) ?? [], this.#overflowed),
    ));
  }

  at(path: Path): Report {
    if (!this.#place) {
      throw new TypeMismatchError([createIssue([], 'type', 'the input was not JSON')]);
    }
    const place = reach(this.#place, stepsOf(path, this.#place));
    // Only the steps from here count: those above may have shifted since the check.
    const { depth } = this.#place;
    const steps = segmentsOf(place).slice(depth);
    const entries = this.#entries.filter(({ owner }) =>
      steps.every((it, at) => it === owner[depth + at]),
    );
    return new ReportNode(place, entries, this.#overflowed);
  }

  own(...severities: Severity[]): Finding[] {
    const depth = this.#place?.depth ?? 0;
    return select(
      this.#entries.filter(({ owner }) => owner.length === depth),
      severities,
    );
  }

  subtree(...severities: Severity[]): Finding[] {
    return select(this.#entries, severities);
  }

  statistics(): Statistics {
    return statisticsOf(this.#place);
  }

  toText(): string {
    return renderText(this);
  }

  toHtml(): string {
    return renderHtml(this);
  }

  toJSON(): ReportData {
    return { ok: this.ok, truncated: this.truncated, findings: this.subtree() };
  }
}
