import {
  DefinitionError,
  RuleError,
  type TypeMismatchError,
  isStackOverflow,
} from '../../errors/errors';
import { notesOf } from '../../errors/issue';
import { isVerdict, partsOf } from '../../errors/verdicts';
import { pathToMember } from '../../model/members/wire-path';
import type { TypeModel } from '../../model/type-model';
import type { Draft, Fail } from '../failure';
import type { Run } from '../run';
import { ThrownMessages } from './thrown-messages';

/** A function of the user's that threw. */
interface Thrower {
  readonly who: string;
  readonly input: unknown;
  readonly type?: TypeModel;
  /** The object whose accessor it is. */
  readonly holder?: object;
}

function ofRule({ input, type, holder }: Thrower, error: RuleError): Draft {
  const { message, member, rule, params } = error;
  const steps = member === undefined ? [] : pathToMember(type, member, holder ?? input).reverse();
  const skipsStep = !!holder && member !== undefined;
  return { steps, code: 'constraint', message, rule, params, wordings: [message], skipsStep };
}

function* draftsOf(thrower: Thrower, error: unknown, run: Run): Generator<Draft> {
  if (error instanceof RuleError) return yield ofRule(thrower, error);
  const thrown = (run.thrown ??= new ThrownMessages()).note(error, thrower.input, thrower.holder);
  const common = { code: 'custom', cause: error } as const;
  if (!isVerdict(error)) {
    return yield { ...common, steps: [], message: `${thrower.who} threw`, thrown };
  }
  for (const issue of (error as TypeMismatchError).issues) {
    const { segments, message, rule, params } = issue;
    const words = notesOf(issue).isWorded
      ? { wordings: [message] }
      : { thrown, relayedFrom: segments.length };
    yield { ...common, steps: [...segments].reverse(), message, rule, params, ...words };
  }
}

/** Fails with the issues that an exception stands for, up to `maxIssues`. */
export function reportThrown(thrower: Thrower, error: unknown, run: Run): Fail {
  const parts = partsOf(error);
  for (const part of parts) {
    if (isStackOverflow(part) || part instanceof DefinitionError) throw part;
  }
  const failed: Draft[] = [];
  for (const part of parts) {
    if (run.halted) break;
    for (const draft of draftsOf(thrower, part, run)) {
      run.fail(draft.code, draft.message, draft);
      failed.push(...(run.pending as Draft[]));
      if (run.halted) break;
    }
  }
  return run.failWith(failed);
}
