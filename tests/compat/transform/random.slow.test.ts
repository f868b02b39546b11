import * as library from 'class-transformer';
import { fallbacks } from 'classwire/compat';
import { transformerFor } from '../../../src/compat/transform/transformer';
import * as codegen from '../../../src/codegen/evaluate';
import type { Dice } from '../../random/dice';
import { forRandom } from '../../random/run';
import { LegacyWorld } from '../random/classes';
import { inThisRun } from '../support';
import { snapshot } from '../random/snapshot';
import { LegacyValues, randomOptions } from '../random/values';

jest.mock('../../../src/codegen/evaluate', () => {
  const actual = jest.requireActual('../../../src/codegen/evaluate');
  return { canGenerate: jest.fn(), evaluate: jest.fn(actual.evaluate) };
});

const { TransformOperationExecutor } = jest.requireActual(
  'class-transformer/cjs/TransformOperationExecutor',
);
const stockSteps = jest.spyOn(TransformOperationExecutor.prototype, 'transform');
const ours = transformerFor(library);

/** Often enough for the shapes of a value to get their generated code. */
const WARM_UP = 16;

type Library = Pick<typeof ours, 'plainToInstance' | 'classToPlain'>;

const directions = {
  plainToInstance: (it: Library, type: unknown, value: unknown, options?: object) =>
    it.plainToInstance(type, value, options),
  classToPlain: (it: Library, _: unknown, value: unknown, options?: object) =>
    it.classToPlain(value, options),
};

function makerOfValues(dice: Dice, world: LegacyWorld, isReading: boolean) {
  const form = isReading ? dice.pick(['json', 'plain'] as const) : 'instances';
  const replay = dice.replay();
  return () => {
    const own = replay();
    own.below(1);
    const values = new LegacyValues(own, world, form);
    if (own.chance(10)) return values.any();
    const one = () => values.object(world.root);
    return own.chance(15) ? own.times(0, 3, one) : one();
  };
}

describe.each(inThisRun(1, ['generated', 'loop']))('on the %s engine', (engine) => {
  test.each(Object.entries(directions))(
    '%s gives, throws, calls and changes what class-transformer does',
    (name, call) => {
      jest.mocked(codegen.canGenerate).mockReturnValue(engine === 'generated');
      jest.mocked(codegen.evaluate).mockClear();
      const count = { all: 0, fast: 0, accepted: 0 };
      forRandom((dice, note) => {
        const world = new LegacyWorld(dice);
        note(() => world.source.join('\n'));
        let options = randomOptions(dice, world);
        let make = makerOfValues(dice, world, name === 'plainToInstance');
        const outcome = (it: Library) => {
          const input = make();
          const result = world.record(() => call(it, world.root.type, input, options));
          return { ...result, value: snapshot(result.value), input: snapshot(input) };
        };
        for (let round = 0; round < 4; round++) {
          const shown = `${snapshot(options)}\n${snapshot(make())}`;
          note(() => shown);
          const expected = outcome(library as Library);
          stockSteps.mockClear();
          expect(outcome(ours)).toEqual(expected);
          if (engine === 'generated' && round % 2 === 0) {
            const inputs = Array.from({ length: WARM_UP }, make);
            world.record(() => inputs.forEach((it) => call(ours, world.root.type, it, options)));
            expect(outcome(ours)).toEqual(expected);
          }
          count.all++;
          if (stockSteps.mock.calls.length === 0) count.fast++;
          if (!('error' in expected)) count.accepted++;
          // The plans of this round are there when the next one starts.
          if (dice.chance(40)) world.addMember(dice.pick(world.classes));
          else if (dice.chance(50)) options = randomOptions(dice, world);
          else make = makerOfValues(dice, world, name === 'plainToInstance');
        }
      });
      expect(count.fast).toBe(count.all);
      expect(fallbacks()).toEqual([]);
      expect(count.accepted).toBeGreaterThan(count.all * 0.7);
      const generated = jest.mocked(codegen.evaluate).mock.calls.length;
      if (engine === 'loop') expect(generated).toBe(0);
      else expect(generated).toBeGreaterThan(count.all / 8);
    },
  );
});
