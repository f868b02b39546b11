import type { ClassTransformOptions } from 'class-transformer';
import type { Dice } from '../../random/dice';
import {
  ALIASES,
  GROUPS,
  type LegacyClass,
  type LegacyMember,
  type LegacyWorld,
  NAMES,
  TAG,
} from './classes';

type Plain = Record<string, unknown>;

const JSON_SCALARS = ['text', ' 12 ', '', 'false', '2024-03-10T08:00:00Z', 0, 5, -1.5, true, null];
const STRAY_KEYS = [...NAMES, ...ALIASES, TAG, 'stray', '__proto__', 'then', 'valueOf'];

function define(object: object, key: string, value: unknown) {
  Object.defineProperty(object, key, {
    value,
    writable: true,
    enumerable: true,
    configurable: true,
  });
}

export function randomOptions(dice: Dice, world: LegacyWorld): ClassTransformOptions | undefined {
  if (!dice.chance(80)) return undefined;
  const anyClass = () => dice.pick(world.classes).type;
  const targetMap = () => ({ target: anyClass(), properties: { [dice.pick(NAMES)]: anyClass() } });
  return {
    ...(dice.chance(15) && { strategy: dice.pick(['excludeAll', 'exposeAll'] as const) }),
    ...(dice.chance(15) && { excludeExtraneousValues: true }),
    ...(dice.chance(35) && { enableImplicitConversion: true }),
    ...(dice.chance(25) && { exposeDefaultValues: true }),
    ...(dice.chance(25) && { exposeUnsetFields: dice.pick([false, undefined]) }),
    ...(dice.chance(15) && { excludePrefixes: dice.times(0, 2, () => dice.pick(['_', 'y_'])) }),
    ...(dice.chance(30) && { groups: dice.times(0, 2, () => dice.pick(GROUPS)) }),
    ...(dice.chance(25) && { version: dice.below(4) }),
    ...(dice.chance(6) && { ignoreDecorators: true }),
    ...(dice.chance(8) && { enableCircularCheck: true }),
    ...(dice.chance(6) && { targetMaps: dice.times(0, 3, targetMap) }),
  };
}

/**
 * Values that mostly fit their classes. Both libraries change their input, so make one for each,
 * with dice from `replay()`.
 */
export class LegacyValues {
  /** `json` is what a request holds, `plain` may hold anything, and `instances` is a handler's result. */
  constructor(
    private readonly dice: Dice,
    private readonly world: LegacyWorld,
    private readonly form: 'json' | 'plain' | 'instances',
    private readonly wrongPercent = 15,
  ) {}

  object({ type, members }: LegacyClass, depth = 0): Plain {
    const { dice } = this;
    const isInstance = this.form === 'instances' && !dice.chance(this.wrongPercent);
    const object = (isInstance ? new type() : {}) as Plain;
    for (const member of dice.chance(15) ? members.toReversed() : members) {
      if (dice.chance(depth > 2 ? 90 : 20)) continue;
      const key = this.form === 'instances' ? member.name : member.key;
      define(object, key, depth > 4 ? null : this.member(member, depth + 1));
    }
    while (dice.chance(this.wrongPercent))
      define(object, dice.pick(STRAY_KEYS), this.any(depth + 1));
    return object;
  }

  any(depth = 0): unknown {
    const { dice } = this;
    if (depth > 4 || !dice.chance(45)) return dice.pick(JSON_SCALARS);
    const some = () => dice.times(0, 2, () => this.any(depth + 1));
    const entries = () => some().map((it) => [dice.pick(STRAY_KEYS), it] as const);
    const inJson = [
      some,
      () => Object.fromEntries(entries()),
      () => this.object(dice.pick(this.world.classes), depth + 1),
    ];
    const beyondJson = [
      () => dice.pick([undefined, NaN, -0, 10n]),
      () => new Date(dice.below(1000)),
      () => Buffer.from('bytes'),
      () => new Set(some()),
      () => new Map<unknown, unknown>([...entries(), [1, 'one']]),
      () => Object.assign(Object.create(null), Object.fromEntries(entries())),
      () => Object.assign(some(), { 3: 'after a gap' }),
      () => () => (this.world.calls.push('own function'), new Map([['k', 1]])),
      () => ({ constructor: dice.pick([null, Array, 'text', this.world.root.type]), a: 1 }),
      () => dice.pick([/x/, new Uint8Array(2), new URL('http://localhost/')]),
    ];
    return dice.pick(this.form === 'json' ? inJson : [...inJson, ...beyondJson])();
  }

  private member(member: LegacyMember, depth: number): unknown {
    const { dice } = this;
    if (dice.chance(this.wrongPercent)) return this.any(depth);
    if (member.container === 'one') return this.item(member, depth);
    const items = dice.times(0, 3, () => this.item(member, depth));
    const isBuilt = this.form === 'instances';
    if (member.container !== 'map') {
      return isBuilt && member.container === 'set' ? new Set(items) : items;
    }
    const entries = items.map((it) => [dice.pick(STRAY_KEYS), it] as const);
    return isBuilt ? new Map(entries) : Object.fromEntries(entries);
  }

  private item({ type, subTypes }: LegacyMember, depth: number): unknown {
    const { dice, form } = this;
    if (dice.chance(this.wrongPercent / 2)) return this.any(depth);
    const subtype = subTypes && dice.pick(subTypes);
    const nested = this.world.classOf(subtype?.value ?? type);
    if (nested) {
      const object = this.object(nested, depth);
      if (subtype && form !== 'instances' && !dice.chance(15)) define(object, TAG, subtype.name);
      return object;
    }
    if (type === Number) return dice.pick([0, 1, 5, -1.5]);
    if (type === Boolean) return dice.chance(50);
    if (type === Date) return form === 'instances' ? new Date(9) : '2024-03-10T08:00:00Z';
    if (type === Buffer && form === 'instances') return Buffer.from('bytes');
    return type === Object ? this.any(depth) : dice.pick(['text', ' padded ', '']);
  }
}
