import { ValidationPipe as StockPipe } from '@nestjs/common';
import { ValidationPipe, fallbacks } from 'classwire/compat';
import * as codegen from '../../../src/codegen/evaluate';
import type { Dice } from '../../random/dice';
import { forRandomAsync } from '../../random/run';
import { LegacyWorld } from '../random/classes';
import { randomPipeOptions, randomRules } from '../random/rules';
import { snapshot } from '../random/snapshot';
import { LegacyValues } from '../random/values';
import { answerOf, inThisRun } from '../support';

jest.mock('../../../src/codegen/evaluate', () => {
  const actual = jest.requireActual('../../../src/codegen/evaluate');
  return { canGenerate: jest.fn(), evaluate: jest.fn(actual.evaluate) };
});

const { TransformOperationExecutor } = jest.requireActual(
  'class-transformer/cjs/TransformOperationExecutor',
);
const stockTransforms = jest.spyOn(TransformOperationExecutor.prototype, 'transform');

function makerOfValues(dice: Dice, world: LegacyWorld) {
  const [replay, form] = [dice.replay(), dice.chance(15) ? 'plain' : 'json'] as const;
  return () => {
    const own = replay();
    own.below(1);
    const values = new LegacyValues(own, world, form, own.pick([0, 5, 20]));
    return own.chance(6) ? values.any() : values.object(world.root);
  };
}

/** Newer releases of Nest read nested members and ask their conditions again, in search of buffers. */
const withoutRereads = (calls: string[], answer: string) =>
  calls.filter((it) => !it.startsWith('get ') && !(/^cond/.test(it) && /^refused/.test(answer)));

describe.each(
  inThisRun(1, [
    ['class-validator', 'generated'],
    ['class-validator', 'loop'],
    ['class-validator-0.14', 'generated'],
  ]),
)('with %s, on the %s engine', (name, engine) => {
  const rules = jest.requireActual(name);
  const { ValidationExecutor } = jest.requireActual(`${name}/cjs/validation/ValidationExecutor`);
  const stockValidations = jest.spyOn(ValidationExecutor.prototype, 'execute');

  test("random requests get the answers of Nest's pipe, with the same calls", async () => {
    jest.mocked(codegen.canGenerate).mockReturnValue(engine === 'generated');
    jest.mocked(codegen.evaluate).mockClear();
    const count = { all: 0, fast: 0, accepted: 0, refused: 0, threw: 0 };
    await forRandomAsync(async (dice, note) => {
      const world = new LegacyWorld(dice, randomRules(dice, rules));
      note(() => world.source.join('\n'));
      for (let round = 0; round < 6; round++) {
        // Declarations that come after a class's first use count from then on.
        if (dice.chance(15)) world.addMember(dice.pick(world.classes));
        const options = { ...randomPipeOptions(dice, world), validatorPackage: rules };
        const make = makerOfValues(dice, world);
        const shown = `${snapshot({ ...options, validatorPackage: name })}\n${snapshot(make())}`;
        note(() => shown);
        const outcome = async (Pipe: typeof StockPipe) => {
          const [input, pipe] = [make(), new Pipe(options)];
          // After its first argument, our pipe takes Nest's steps from memory.
          if (round % 2) await answerOf(pipe, {}, { type: 'body', metatype: class {} });
          const calls: string[] = (world.calls = []);
          for (const spy of [stockValidations, stockTransforms]) spy.mockClear();
          const answer = await answerOf(pipe, input, { type: 'body', metatype: world.root.type });
          world.calls = [];
          return { answer, calls: withoutRereads(calls, answer), input: snapshot(input) };
        };
        const expected = await outcome(StockPipe);
        // Nest finds a nested buffer before any validator runs, and a plan when it gets there.
        const isRefusedEarly =
          /^refused/.test(expected.answer) && !stockValidations.mock.calls.length;
        const actual = await outcome(ValidationPipe);
        expect(actual).toEqual(isRefusedEarly ? { ...expected, calls: actual.calls } : expected);
        const isTransformedByStock = stockTransforms.mock.calls.some(([, , type]) =>
          world.classOf(type),
        );
        count.all++;
        count[expected.answer.split(' ')[0] as 'accepted']++;
        if (!stockValidations.mock.calls.length && !isTransformedByStock) count.fast++;
      }
    });
    // The others have no object for a body.
    expect(count.fast / count.all).toBeGreaterThan(0.9);
    expect(count.accepted / count.all).toBeGreaterThan(0.25);
    expect(count.refused / count.all).toBeGreaterThan(0.2);
    expect(fallbacks()).toEqual([]);
    expect(jest.mocked(codegen.evaluate).mock.calls.length > 0).toBe(engine === 'generated');
  });
});
