import type { ValidationPipeOptions } from '@nestjs/common';
import type * as Library from 'class-validator';
import type { Dice } from '../../random/dice';
import { wholeErrors } from '../support';
import { GROUPS, type LegacyMember, type LegacyWorld, type MoreDecorators } from './classes';
import { snapshot } from './snapshot';
import { randomOptions } from './values';

type Maker = (options: Library.ValidationOptions) => PropertyDecorator;

const MESSAGES = [
  '$property of $target is $value, not $constraint1',
  '',
  (about: Library.ValidationArguments) => `$property ${snapshot(about)}`,
];

const later = (turns: number, answer: unknown): Promise<unknown> =>
  turns ? Promise.resolve().then(() => later(turns - 1, answer)) : Promise.resolve(answer);

/** Each gets the number of calls so far, which makes it a validator with state. */
const ANSWERS: ((value: unknown, calls: number) => unknown)[] = [
  () => true,
  () => 'yes',
  (value) => value !== null,
  (_, calls) => calls % 5,
  () => later(0, true),
  (value) => later(2, typeof value !== 'number'),
  (value, calls) => (value ? later(0, calls % 4) : true),
];

/** Decorators of class-validator for random members. Most suit the member, so that input can pass. */
export function randomRules(dice: Dice, rules: typeof Library): MoreDecorators {
  function builtIns({ type }: LegacyMember): Maker[] {
    const anyType: Maker[] = [rules.IsDefined, rules.Allow, (it) => rules.NotEquals(5, it)];
    const byType = new Map<unknown, Maker[]>([
      [String, [rules.IsString, rules.IsNotEmpty, (it) => rules.Length(0, 6, it)]],
      [Number, [rules.IsInt, (it) => rules.IsNumber({}, it), (it) => rules.Min(0, it)]],
      [Boolean, [rules.IsBoolean, (it) => rules.IsIn([true, false, 'false'], it)]],
      [Date, [rules.IsDate, (it) => rules.IsDateString({}, it)]],
    ]);
    return [...anyType, ...(byType.get(type) ?? [rules.IsObject])];
  }

  function custom(world: LegacyWorld): Maker {
    const [id, answer] = [world.source.length, dice.pick(ANSWERS)];
    const validate = (value: unknown, about: unknown) => {
      world.calls.push(`validate ${id} ${snapshot([value, about])}`);
      return answer(value, world.calls.filter((it) => /^validate/.test(it)).length) as never;
    };
    const name = dice.pick(['first', 'second', 'isString', 'isDefined', '']);
    const defaultMessage = () => `$property breaks ${id} with $constraint2`;
    if (dice.chance(60)) {
      const validator = { validate, ...(dice.chance(70) && { defaultMessage }) };
      return (it) => rules.ValidateBy({ name, validator, constraints: [1, ['$&', 2]] }, it);
    }
    class Custom {
      validate = validate;
      defaultMessage = defaultMessage;
    }
    dice.times(0, 2, () => rules.ValidatorConstraint({ name, async: dice.chance(30) })(Custom));
    return (it) => rules.Validate(Custom, ['x'], it);
  }

  function condition(world: LegacyWorld) {
    const [id, key] = [world.source.length, dice.pick(['a', 'b', undefined])];
    return (object: Record<string, unknown>, value: unknown) => {
      world.calls.push(`condition ${id} ${snapshot(value)}`);
      return (key ? object[key] : value) as boolean;
    };
  }

  return (member, world) => {
    const makers: Maker[] = dice.times(0, 2, () =>
      dice.chance(35) ? custom(world) : dice.pick(builtIns(member)),
    );
    if (dice.chance(65)) makers.push(rules.IsOptional);
    if (dice.chance(15)) {
      const test = condition(world);
      makers.push((it) => rules.ValidateIf(test, it));
    }
    if (dice.chance(world.classOf(member.type) ? 85 : 4)) makers.push(rules.ValidateNested);
    if (dice.chance(3)) makers.push(rules.ValidateNested, rules.ValidatePromise);
    return makers.map((make) => {
      const options = {
        each: dice.chance(member.container === 'one' ? 10 : 85),
        ...(dice.chance(20) && { message: dice.pick(MESSAGES) }),
        ...(dice.chance(20) && { context: { [dice.pick(['x', 'y'])]: dice.below(9) } }),
        ...(dice.chance(12) && { groups: dice.times(0, 2, () => dice.pick(GROUPS)) }),
        ...(dice.chance(12) && { always: dice.chance(70) }),
        ...(dice.chance(10) && { validateIf: condition(world) }),
      };
      world.source.push(`  @${make.name || String(make)} ${snapshot(options)}`);
      return make(options);
    });
  };
}

export function randomPipeOptions(dice: Dice, world: LegacyWorld): ValidationPipeOptions {
  const flags = (percent: number, names: string[]) =>
    Object.fromEntries(
      names.filter(() => dice.chance(percent)).map((it) => [it, !dice.chance(15)]),
    );
  return {
    ...flags(55, ['transform', 'whitelist']),
    ...flags(25, ['forbidNonWhitelisted', 'stopAtFirstError', 'always', 'strictGroups']),
    ...flags(12, ['skipMissingProperties', 'skipNullProperties', 'skipUndefinedProperties']),
    ...flags(12, ['forbidUnknownValues', 'dismissDefaultMessages', 'disableErrorMessages']),
    ...(dice.chance(15) && { groups: dice.times(0, 2, () => dice.pick(GROUPS)) }),
    ...(dice.chance(30) && { validationError: flags(60, ['target', 'value']) }),
    ...(dice.chance(30) && { transformOptions: randomOptions(dice, world) }),
    ...(dice.chance(10) && { errorHttpStatusCode: 422 }),
    ...(dice.chance(60) && { exceptionFactory: wholeErrors }),
  };
}
