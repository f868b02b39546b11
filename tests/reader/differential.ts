import { deepStrictEqual, equal } from 'node:assert';
import type { JsonInput } from 'classwire';
import { formOf } from '../../src/reader/forms';
import { engineOf } from '../../src/serializer/serializer';
import { holdsLongNumber } from '../../src/text/long-numbers';
import type { Dice } from '../random/dice';
import { RandomModel } from '../random/model';
import { mutate } from '../random/mutate';
import { attempt } from '../random/outcome';
import { bothPaths } from './paths';
import { damage, respell } from './respell';

// Free of jest, so that a bundle can run it for millions of rounds.

export const tally = { rounds: 0, guided: 0, guidedIssues: 0 };

const decoder = new TextDecoder('utf-8', { fatal: true });

function isJson(input: JsonInput) {
  try {
    JSON.parse(typeof input === 'string' ? input : decoder.decode(input));
    return true;
  } catch {
    return false;
  }
}

interface Effort {
  readonly values: number;
  /** How often each value's text is changed in each way. */
  readonly variants: number;
  /** A longer text is left out. */
  readonly longest: number;
}

/** Reads inputs for one random model by both paths, and expects the same of each. */
export function compareOnRandomModel(
  dice: Dice,
  note: (text: () => string) => void,
  { values, variants, longest }: Effort,
) {
  const model = new RandomModel(dice, note);
  if (!model.isValid) return;
  const { call, root, world } = model;
  const isShallow = dice.chance(10);
  const serializer = model.serializer({
    codegen: true,
    ...(isShallow && { maxDepth: dice.between(1, 4) }),
    ...(dice.chance(5) && { maxSize: dice.between(20, 300) }),
    ...(dice.chance(10) && { unknownKeys: 'error' }),
  });
  const { guided, usual, wasGuided } = bothPaths(serializer, root.type, call);
  const compiled = engineOf(serializer).root(root.type, call);
  const hasForm = 'model' in formOf(compiled.model);
  const writer = model.serializer();
  const writeBack = (result: unknown) =>
    attempt(world, () => writer.serialize(result, root.type, call)).trace;
  let shown: JsonInput = '';
  note(() => `input: ${typeof shown === 'string' ? shown : Buffer.from(shown as Uint8Array)}`);

  const compare = (input: JsonInput) => {
    shown = input;
    const failingCall = dice.chance(10) ? dice.between(1, 6) : 0;
    const [expected, actual] = [usual, guided].map((read) => {
      const { trace, result, error } = attempt(world, () => read(input), failingCall);
      if (read === usual) equal(wasGuided(), false);
      // Only writing shows the digits that a `t.json()` has kept.
      return { trace, error, written: !error && compiled.holdsDigits && writeBack(result) };
    });
    const traces = [actual, expected].map((it) => JSON.stringify([it.trace, it.written]));
    if (traces[0] !== traces[1]) deepStrictEqual(JSON.parse(traces[0]), JSON.parse(traces[1]));
    if (wasGuided()) equal(isJson(input), true, 'The reader took what is no JSON');
    tally.rounds++;
    tally.guided += Number(wasGuided());
    tally.guidedIssues += Number(wasGuided() && !!actual.error);
    return !actual.error;
  };
  const either = (text: string) => (dice.chance(50) ? text : Buffer.from(text));
  const some = () => ({
    spaces: dice.chance(40),
    order: dice.chance(40),
    escapes: dice.chance(20),
  });

  for (let made = 0; made < (hasForm ? values : 1); made++) {
    const { value } = model.value();
    const good = attempt(world, () => writer.serialize(value, root.type, call)).result ?? 'null';
    if (good.length > longest) continue;
    // In plain data, the levels under an ignored key count too.
    const isExcused =
      isShallow || good.includes('"$ref"') || (compiled.holdsDigits && holdsLongNumber(good));
    for (const changes of [{}, { spaces: true }, { order: true }, some()]) {
      const fits = compare(either(respell(good, dice, changes)));
      if (fits && good !== 'null' && !isExcused) equal(wasGuided(), hasForm, 'The path');
    }
    for (let count = 0; count < (hasForm ? variants : 1); count++) {
      compare(either(respell(mutate(good, world), dice, some())));
      compare(either(respell(good, dice, { ...some(), keys: true })));
      compare(damage(respell(good, dice, { ...some(), keys: dice.chance(50) }), dice));
    }
  }
}
