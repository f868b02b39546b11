import { RandomModel } from './model';
import { attempt, expectSame } from './outcome';
import { forRandom } from './run';

/** One character for each byte, so that a difference can be read and no bad byte is repaired. */
function spelled(bytes: Uint8Array) {
  return Buffer.from(bytes).toString('latin1');
}

test.each([
  ['good', 0],
  ['partly wrong', 6],
])(
  'serializeToBytes gives the UTF-8, the errors and the calls of serialize on %s values',
  (_, wrongPercent) => {
    forRandom((dice, note) => {
      const model = new RandomModel(dice, note);
      if (!model.isValid) return;
      const { world, call, root } = model;
      const limits = dice.chance(8) ? { maxDepth: dice.between(1, 4) } : {};
      const serializer = model.serializer({ ...limits, codegen: !dice.chance(5) });
      const results: [Uint8Array, string][] = [];
      for (const type of [root.type, root.type, root.type, undefined]) {
        const { value } = model.value(wrongPercent);
        const failingCall = dice.chance(10) ? dice.between(1, 4) : 0;
        const viaText = () => spelled(Buffer.from(serializer.serialize(value, type, call)));
        const direct = () => {
          const bytes = serializer.serializeToBytes(value, type, call);
          results.push([bytes, spelled(bytes)]);
          return spelled(bytes);
        };
        // The first sight of a class looks for `toJSON`, which may be a member's getter.
        if (!type) attempt(world, viaText);
        const [expected, actual] = [viaText, direct].map((it) => attempt(world, it, failingCall));
        expectSame(actual.trace, expected.trace, type ? 'with a type' : 'without a type');
      }
      for (const [bytes, asReturned] of results)
        expectSame(spelled(bytes), asReturned, 'an earlier result');
    });
  },
);
