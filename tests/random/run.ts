import fc from 'fast-check';
import { runs } from '../support/effort';
import { Dice } from './dice';

// CLASSWIRE_RUNS=5000 CLASSWIRE_SEED=7 npx jest tests/random tests/schema

const USUAL_RUNS = 200;
const numRuns = Math.max(runs(USUAL_RUNS), numberIn('CLASSWIRE_RUNS') ?? 0);

/** The `share` for a check of what the runs reach together, which needs the usual number of them. */
export const UNSHORTENED = Math.max(1, USUAL_RUNS / numRuns);
const seed = numberIn('CLASSWIRE_SEED') ?? 1;

const SHRINK_MILLISECONDS = 10_000;

jest.setTimeout(60_000 + numRuns * 200);

function numberIn(variable: string) {
  const text = process.env[variable];
  if (text && !/^\d+$/.test(text)) throw new Error(`${variable} must be a whole number`);
  return text ? Number(text) : undefined;
}

type Check<Result> = (dice: Dice, note: (text: () => string) => void) => Result;

/**
 * Runs a check on random rolls, or on a `share` of the usual number. What the check passes to `note`
 * is shown if it fails.
 */
export function forRandom(check: Check<void>, share = 1) {
  report(fc.check(fc.property(draws(), attempts(check)), parameters(share)));
}

export async function forRandomAsync(check: Check<Promise<void>>, share = 1) {
  const attempt = attempts(check);
  const property = fc.asyncProperty(draws(), async (draw) => attempt(draw));
  report(await fc.check(property, parameters(share)));
}

const draws = () => fc.limitShrink(fc.gen(), 1500);
const parameters = (share: number) => ({
  seed,
  numRuns: Math.ceil(numRuns * share),
  unbiased: true,
});

function attempts(check: Check<unknown>) {
  let shrinkUntil = Infinity;
  return (draw: fc.GeneratorValue) => {
    if (Date.now() > shrinkUntil) return;
    const notes: (() => string)[] = [];
    const fail = (error: unknown) => {
      shrinkUntil = Math.min(shrinkUntil, Date.now() + SHRINK_MILLISECONDS);
      throw Object.assign(error as Error, { notes });
    };
    try {
      const result = check(new Dice((count) => draw(fc.nat, count - 1)), (it) => notes.push(it));
      return (result instanceof Promise ? result.catch(fail) : undefined) as void;
    } catch (error) {
      fail(error);
    }
  };
}

function report(result: fc.RunDetails<unknown>) {
  if (!result.failed) return;
  const error = result.errorInstance as Error & { notes: (() => string)[] };
  const notes = error.notes.map((text) => text().slice(0, 4000));
  throw new Error(
    [`Run ${result.numRuns} of CLASSWIRE_SEED=${seed}`, ...notes, error.stack].join('\n\n'),
  );
}
