import { DateFormat, JsonDateTime, JsonEnum } from 'classwire';
import { specs } from './instances';
import { Maker } from './maker';
import {
  BOOLEAN,
  DATE_FORMATS,
  MONEY,
  NUMBER,
  STRING,
  URL_SHAPE,
  bigint,
  bytes,
  leaf,
  temporal,
  plainDate,
  randomDate,
  randomEnum,
} from './scalar-shapes';
import { JSON_SHAPE, arrayOf, mapOf, nullableOf, randomShape, recordOf, setOf } from './shapes';
import type { Shape, World } from './world';

/** A member's type, and how the member comes by it. */
export interface Typing {
  readonly shape: Shape;
  /** No `@JsonType` or `type` option states it. */
  readonly isImplied?: boolean;
  /** `@JsonEnum` or `@JsonDateTime`. */
  readonly decorator?: unknown;
  /** Makes the initial value that shows the type. */
  readonly initial?: () => unknown;
  /** What it exercises, and how a failure shows it. */
  readonly features: readonly string[];
}

function byJsonEnum(world: World): Typing {
  const { shape, args } = randomEnum(world);
  return { shape, isImplied: true, decorator: JsonEnum(...args), features: ['@JsonEnum'] };
}

/** Text that each format reads, also in spellings that it would not write. */
const DATE_TEXTS: [format: DateFormat | string, ...texts: string[]][] = [
  [DateFormat.Iso, '2024-03-10T08:00:00.000Z', '2024-03-10', '2024-03-10 08:00+0200'],
  [DateFormat.W3C, '2024-03-10T08:00:00+00:00', '2024-03-10T08:00Z'],
  [DateFormat.Rfc2822, 'Sun, 10 Mar 2024 08:00:00 +0000', '1 Mar 2024 08:00 GMT'],
  [DateFormat.DateOnly, '2024-02-29', '1969-12-31'],
  ['d/m/Y H:i', '29/02/2024 23:59'],
];

const ZONES = [
  ['UTC', 0],
  ['+05:30', 330],
  ['-08:00', -480],
] as const;

/** One date whose format is the member's own. Its type, if stated, is a bare `Date` or `String`. */
function memberDate(world: World): Typing {
  const { dice } = world;
  if (dice.chance(20)) {
    const decorator = dice.pick([JsonDateTime, JsonDateTime()]);
    return { shape: plainDate(world), decorator, features: ['@JsonDateTime without a format'] };
  }
  if (dice.chance(35)) {
    const [format, ...texts] = dice.pick(DATE_TEXTS);
    return {
      shape: leaf(`String(as ${JSON.stringify(format)})`, String, ['string'], (it) =>
        it.pick(texts),
      ),
      decorator: JsonDateTime(format, { as: 'string' }),
      features: ['@JsonDateTime as text'],
    };
  }
  const [[format, step, kind], [timeZone, minutes]] = [dice.pick(DATE_FORMATS), dice.pick(ZONES)];
  const source = `Date(as ${JSON.stringify(format)} in ${timeZone})`;
  return {
    // A day starts at the zone's midnight.
    shape: leaf(
      source,
      Date,
      ['date', kind],
      (it) => new Date(+randomDate(it, step, format === DateFormat.Iso) - minutes * 60_000),
    ),
    decorator: JsonDateTime(format, { timeZone }),
    features: ['@JsonDateTime with a format'],
  };
}

function byJsonDateTime(world: World): Typing {
  const date = memberDate(world);
  if (!world.dice.chance(40)) return { ...date, isImplied: true };
  const shape = world.dice.pick([arrayOf, nullableOf, recordOf, setOf])(date.shape);
  return { ...date, shape, features: [...date.features, '@JsonDateTime beside a type'] };
}

type Inference = [feature: string, shape: Shape, initial: () => unknown];

function inference(world: World, orJson: boolean, depth: number): Inference {
  const { dice } = world;
  if (depth && dice.chance(30)) {
    const [, item, initial] = inference(world, orJson, depth - 1);
    return dice.pick<Inference>([
      ['collection', arrayOf(item), () => Array.from({ length: 2 }, initial)],
      ['collection', setOf(item), () => new Set([initial()])],
      ['collection', mapOf(STRING, item), () => new Map([['a', initial()]])],
    ]);
  }
  if (orJson && dice.chance(30)) {
    return dice.pick<Inference>([
      ['JSON', JSON_SHAPE, () => null],
      ['JSON', JSON_SHAPE, () => undefined],
      ['JSON', recordOf(JSON_SHAPE), () => ({ a: 1 })],
    ]);
  }
  const prototypeOf = ({ type }: Shape) => (type as { prototype: object }).prototype;
  const classes = world.slots.filter((it) => specs.has(prototypeOf(it)));
  if (classes.length && dice.chance(35)) {
    const slot = dice.pick(classes);
    return ['class', slot, () => Object.create(prototypeOf(slot))];
  }
  const shape = dice.pick([
    STRING,
    NUMBER,
    BOOLEAN,
    plainDate(world),
    bigint('string'),
    bytes('base64'),
    URL_SHAPE,
    temporal(world),
    MONEY,
  ]);
  const replay = dice.replay();
  return ['scalar', shape, () => new Maker(world, replay(), 0).make(shape)];
}

/** The type that an initial value shows. Only a field without a decorator falls back on any JSON. */
export function byInitialValue(world: World, isBare = false): Typing {
  const [feature, shape, initial] = inference(world, isBare, 2);
  return {
    shape,
    isImplied: true,
    initial,
    features: [`${isBare ? 'bare' : 'inferred'} ${feature}`],
  };
}

export function randomTyping(world: World): Typing {
  const { dice } = world;
  if (!dice.chance(22)) return { shape: randomShape(world, 2), features: [] };
  return dice.pick([byInitialValue, byInitialValue, byJsonDateTime, byJsonDateTime, byJsonEnum])(
    world,
  );
}
