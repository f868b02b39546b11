import { RuleError } from '../../errors/errors';
import { isAggregate } from '../../errors/verdicts';
import { synchronous } from '../../errors/promises';
import type { OwnFormat } from '../../declarations/t';
import { LONGEST_HASHED } from '../collections/crowding';
import type { Run } from '../run';

export type Verdict = { readonly passed: boolean } | { readonly error: unknown };

/** Whether the exception is the test's way to say no. */
export function isRefusal(error: unknown): boolean {
  const all: unknown[] = isAggregate(error) ? error.errors : [error];
  return all.length > 0 && all.every((it) => it instanceof RuleError);
}

function ask({ name, test }: OwnFormat, text: string): Verdict {
  try {
    return { passed: !!synchronous(test(text), `The test of the format ${name}`) };
  } catch (error) {
    return { error };
  }
}

/** For a union, which asks before its branch reads. The verdict is kept, so that the test runs once. */
export function verdictAhead(format: OwnFormat, text: string, run: Run): Verdict {
  const work = (): Verdict => ask(format, text);
  return text.length > LONGEST_HASHED ? work() : run.once(format, text, work);
}

export function verdictOn(format: OwnFormat, text: string, run: Run): Verdict {
  return (run.memos?.get(format)?.get(text) as Verdict | undefined) ?? ask(format, text);
}
