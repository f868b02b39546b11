import type { Issue, Serializer } from 'classwire';
import { RandomModel } from './model';
import { mutate } from './mutate';
import { attempt, expectSame, spelled } from './outcome';
import { forRandom } from './run';
import { exactSnapshot } from './snapshot';

let mockGeneratedCalls = 0;

// Counts the calls to generated code, which shows which engine ran.
jest.mock('../../src/codegen/evaluate', () => {
  const actual = jest.requireActual('../../src/codegen/evaluate');
  const counted = {
    apply: (...args: Parameters<typeof Reflect.apply>) => (
      mockGeneratedCalls++,
      Reflect.apply(...args)
    ),
  };
  return {
    ...actual,
    evaluate: (...args: unknown[]) => new Proxy(actual.evaluate(...args), counted),
  };
});

/** Gives a function that runs an action on both engines, and expects the same of each. */
function bothEngines(model: RandomModel) {
  const { dice, world } = model;
  const limits = dice.chance(10) ? { maxDepth: dice.between(1, 4) } : {};
  const messages = dice.chance(20)
    ? (it: Issue) => `${it.rule ?? it.code}: ${it.message}`
    : undefined;
  const [loop, generated] = [false, true].map((codegen) =>
    model.serializer({ ...limits, messages, codegen }),
  );
  return <T>(what: string, action: (serializer: Serializer) => T) => {
    const failingCall = dice.chance(20) ? dice.between(1, 6) : 0;
    mockGeneratedCalls = 0;
    const expected = attempt(world, () => action(loop), failingCall);
    expect(mockGeneratedCalls).toBe(0);
    const actual = attempt(world, () => action(generated), failingCall);
    // These are called only from the member loop of a class.
    if (actual.calls.some((it) => /^(constructor|creator|hook)/.test(it)))
      expect(mockGeneratedCalls).toBeGreaterThan(0);
    expectSame(actual.trace, expected.trace, what);
    return { ...actual, generatedCalls: mockGeneratedCalls };
  };
}

test.each([
  ['good', 0],
  ['partly wrong', 8],
])('the engines write %s values alike, and leave them unchanged', (_, wrongPercent) => {
  forRandom((dice, note) => {
    const model = new RandomModel(dice, note);
    if (!model.isValid) return;
    const { call, root } = model;
    const { value, features } = model.value(wrongPercent);
    const before = exactSnapshot(value);
    const compare = bothEngines(model);
    const { error, generatedCalls } = compare('serialize', (it) =>
      it.serialize(value, root.type, call),
    );
    const holdsClass = features.has('legacy dialect') || features.has('standard dialect');
    if (holdsClass && !error && !model.world.overlaps) expect(generatedCalls).toBeGreaterThan(0);
    compare('serializeToBytes', (it) => spelled(it.serializeToBytes(value, root.type, call)));
    compare('toPlain', (it) => it.toPlain(value, root.type, call));
    compare('without a type', (it) => it.serialize(value, undefined, call));
    expectSame(exactSnapshot(value), before, 'the value');
  });
});

test('the engines read good and mutated input alike, and leave it unchanged', () => {
  forRandom((dice, note) => {
    const model = new RandomModel(dice, note);
    if (!model.isValid) return;
    const { call, root, world } = model;
    const { value } = model.value();
    const writer = model.serializer();
    const good = attempt(world, () => writer.serialize(value, root.type, call)).result ?? 'null';
    const compare = bothEngines(model);
    for (const text of [good, mutate(good, world), mutate(good, world)]) {
      note(() => `input: ${text}`);
      const data = JSON.parse(text);
      const before = exactSnapshot(data);
      compare('deserialize', (it) => it.deserialize(text, root.type, call));
      compare('fromPlain', (it) => it.fromPlain(data, root.type, call));
      if (/^C\d+$/.test(root.source)) {
        compare('populate', (it) => {
          const mapper = it.for(root.type);
          return mapper.populate(mapper.deserialize(good, call) as never, data, call);
        });
      }
      expectSame(exactSnapshot(data), before, 'the input');
    }
  });
});
