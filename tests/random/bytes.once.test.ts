import { serializeToBytes, t } from 'classwire';
import { RandomModel } from './model';
import { attempt, expectSame, spelled } from './outcome';
import { forRandom } from './run';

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
        const [expected, actual] = [viaText, direct].map((it) => attempt(world, it, failingCall));
        expectSame(actual.trace, expected.trace, type ? 'with a type' : 'without a type');
      }
      for (const [bytes, asReturned] of results)
        expectSame(spelled(bytes), asReturned, 'an earlier result');
    });
  },
);

/** Runs an action in the middle of a write, where it finds the usual buffer taken and gets a new one. */
function withNewBuffer<T>(action: () => T) {
  let result: T | undefined;
  serializeToBytes(0, t.custom(Number, { read: Number, write: () => ((result = action()), 0) }));
  return result;
}

test('a value is written whole wherever in it the buffer has to grow', () => {
  forRandom((dice, note) => {
    const model = new RandomModel(dice, note);
    if (!model.isValid) return;
    const { world, call, root } = model;
    const mapper = model.serializer({ prettyPrint: false }).for(t.tuple([Boolean], root.type));
    const { value } = model.value();
    const { result: text } = attempt(world, () => mapper.serialize([[], value], call));
    if (text === undefined) return;
    // Small items fill the buffer up to a power of two, where a long string would make room ahead.
    const room = 2 ** dice.pick([16, 16, 16, 13, 17]) - dice.below(Math.min(text.length, 2000));
    const padded = [Array(Math.floor(room / 'true,'.length)).fill(true), value];
    const bytes = withNewBuffer(() => mapper.serializeToBytes(padded, call)) as Uint8Array;
    expectSame(spelled(bytes), spelled(Buffer.from(mapper.serialize(padded, call))), 'the bytes');
  }, 0.5);
});
