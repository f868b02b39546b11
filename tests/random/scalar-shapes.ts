import { Temporal } from 'temporal-polyfill';
import { DateFormat, EnumFormat, type TypeLike, serializeToBytes, t } from 'classwire';
import type { Dice } from './dice';
import { randomInteger, randomKey, randomNumber, randomString } from './leaves';
import { Box, Money, type Shape, type World } from './world';

export function leaf(
  source: string,
  type: TypeLike,
  kinds: string[],
  make: (dice: Dice) => unknown,
): Shape {
  return { source, type, kinds, features: [source.split('(')[0]], make: ({ dice }) => make(dice) };
}

export const STRING = leaf('String', String, ['string'], randomString);
export const NUMBER = leaf('Number', Number, ['number'], randomNumber);
const INTEGER = leaf('t.int()', t.int(), ['number'], randomInteger);
export const BOOLEAN = leaf('Boolean', Boolean, ['boolean'], (dice) => dice.chance(50));

function constrained({ dice }: World): Shape {
  const [builder, options, values] = dice.pick<['string' | 'number' | 'int', object, unknown[]]>([
    ['string', { minLength: 2, maxLength: 3 }, ['ab', 'a😀c', '😀😀😀']],
    ['string', { pattern: /^[a-c]+\d?$/ }, ['a', 'cab7']],
    ['string', { format: 'email' }, ['ada@example.com']],
    ['string', { format: 'uuid' }, ['123e4567-e89b-12d3-a456-426614174000']],
    ['string', { format: 'uri' }, ['urn:isbn:0451450523']],
    ['string', { format: 'http-url' }, ['https://example.com/a?b=1']],
    ['string', { format: 'hostname' }, ['db-1.example.com']],
    ['string', { format: 'ipv4' }, ['192.0.2.1']],
    ['string', { format: 'ipv6' }, ['2001:db8::1']],
    ['string', { format: 'idn-email' }, ['zoë@münchen.example']],
    ['string', { format: 'date' }, ['2024-02-29']],
    ['string', { format: 'time' }, ['08:30:00+01:00']],
    ['string', { format: 'date-time' }, ['2024-02-29T08:30:00Z']],
    ['string', { format: 'duration' }, ['P1DT12H']],
    ['string', { format: { name: 'short', test: (it: string) => it.length < 3 } }, ['', 'ab']],
    ['string', { trim: true, case: 'lower' }, ['a b', 'é']],
    ['string', { case: 'upper' }, [' A', 'É']],
    ['number', { exclusiveMin: -1, exclusiveMax: 2, multipleOf: 0.25 }, [0, -0.75, 1.5]],
    ['int', { min: 0, exclusiveMax: 100, multipleOf: 5 }, [0, 95]],
    ['number', { min: -1.5, max: 1.5 }, [0, -1.5, 1.5, 0.25]],
    ['int', { min: 1, max: 10 }, [1, 5, 10]],
  ]);
  const source = `t.${builder}(${JSON.stringify(options, (_, it) => it.source ?? it)})`;
  const kind = builder === 'string' ? 'string' : 'number';
  return {
    ...leaf(source, t[builder](options), [kind], (it) => it.pick(values)),
    features: ['constraint'],
  };
}

function literal({ dice }: World): Shape {
  const values = dice.times(1, 3, () =>
    dice.pick([randomKey(dice), dice.below(3), -0.5, true, false, null]),
  );
  const kinds = values.map((it) => (it === null ? 'null' : typeof it));
  return leaf(`t.literal(...${JSON.stringify(values)})`, t.literal(...values), kinds, (it) =>
    it.pick(values),
  );
}

const ENUMS: Record<string, string | number>[] = [
  { Off: 0, On: 1 },
  { Red: 'r', Green: 'g"\n', Blank: '' },
  { One: 1, Half: 0.5, Two: 'two', constructor: 'toString' },
  Object.fromEntries([...'ABCDEFGHIJ'].map((name, index) => [name, index * 10])),
];

/** With the arguments that `t.enum` and `@JsonEnum` both take. */
export function randomEnum({ dice, settings }: World) {
  const members = dice.pick(ENUMS);
  const values = Object.values(members);
  const format = dice.pick([undefined, EnumFormat.Value, EnumFormat.Name, EnumFormat.Full]);
  const options = dice.chance(25) ? { fallback: values[0] } : undefined;
  const used = format ?? settings.enumFormat;
  const wire = used === EnumFormat.Full ? ['object'] : used === EnumFormat.Name ? ['string'] : [];
  const shape = leaf(
    `t.enum(${JSON.stringify([members, format, options])})`,
    t.enum(members, format, options),
    [...wire, ...values.map((it) => typeof it)],
    (it) => it.pick(values),
  );
  return { shape, args: [members, format, options] as const };
}

const enumeration = (world: World) => randomEnum(world).shape;

const DAY = 86_400_000;

/** Each format with the finest step that it keeps, since a coarser one is an exception to law 1. */
export const DATE_FORMATS: [format: DateFormat | string, step: number, kind: string][] = [
  [DateFormat.Iso, 1, 'string'],
  [DateFormat.W3C, 1000, 'string'],
  [DateFormat.Rfc2822, 1000, 'string'],
  [DateFormat.DateOnly, DAY, 'string'],
  [DateFormat.UnixSeconds, 1000, 'number'],
  [DateFormat.UnixMillis, 1, 'number'],
  ['d/m/Y H:i', 60_000, 'string'],
  ['"Y" \\é m\\\\d', DAY, 'string'],
  ['yyyy-MM-dd HH:mm:ss.SSS', 1, 'string'],
];

export function randomDate(dice: Dice, step: number, isIso: boolean) {
  const day =
    isIso && dice.chance(15) ? dice.between(-1e8 + 1, 1e8 - 1) : dice.between(-9000, 40_000);
  return new Date(day * DAY + dice.below(DAY / step) * step);
}

/** A date in the format of the settings. */
export function plainDate({ settings }: World): Shape {
  const asObject = settings.dateTimeAsString === false;
  const isIso = !settings.dateTimeFormat && !asObject;
  const kinds = ['date', asObject ? 'object' : 'string'];
  return leaf('Date', Date, kinds, (it) => randomDate(it, isIso ? 1 : 1000, isIso));
}

function date(world: World): Shape {
  const { dice } = world;
  if (dice.chance(50)) return plainDate(world);
  const [format, step, kind] = dice.pick(DATE_FORMATS);
  const type = t.date(format, { timeZone: 'UTC' });
  return leaf(`t.date(${JSON.stringify(format)})`, type, ['date', kind], (it) =>
    randomDate(it, step, format === DateFormat.Iso),
  );
}

export function bigint(as: 'string' | 'number'): Shape {
  const shape = leaf(
    `t.bigint(${as})`,
    t.bigint({ as }),
    ['string', 'number'],
    (it) => BigInt(randomInteger(it)) * it.pick([1n, 1n, 9007199254740993n]),
  );
  return { ...shape, features: [`bigint as ${as}`] };
}

const NUMBER_TEXTS = [
  '1',
  '19.90',
  '0.1',
  '-0',
  '0.0',
  '1e3',
  '1E+2',
  '9007199254740993',
  '0.1000000000000000055',
];

export function bytes(encoding: 'base64' | 'base64url' | 'hex' | 'latin1'): Shape {
  return leaf(`t.bytes(${encoding})`, t.bytes(encoding), ['string'], (it) =>
    Uint8Array.from(it.times(0, 5, () => it.below(256))),
  );
}

const URLS = [
  'https://example.com/',
  'https://example.com/ä?ids[]=1#a|b',
  'mailto:ada@example.com',
];

export const URL_SHAPE = leaf('t.url()', t.url(), ['string'], (it) => new URL(it.pick(URLS)));
const TEMPORAL_TEXTS = {
  Instant: ['1970-01-01T00:00:00Z', '2024-03-10T08:00:00.123456789Z'],
  PlainDate: ['2024-02-29', '0001-01-01'],
  PlainTime: ['00:00:00', '23:59:59.999999999'],
  PlainDateTime: ['2024-03-10T02:30:00', '1999-12-31T23:59:59.5'],
  ZonedDateTime: ['2024-10-27T02:30:00+01:00[Europe/Paris]', '2024-03-10T08:00:00+00:00[UTC]'],
  Duration: ['PT0S', '-P1Y2M3W4DT5H6M7.008S'],
};

export function temporal({ dice }: World): Shape {
  const name = dice.pick(Object.keys(TEMPORAL_TEXTS) as (keyof typeof TEMPORAL_TEXTS)[]);
  const type = Temporal[name];
  const shape = leaf(`Temporal.${name}`, type, ['string'], (it) =>
    type.from(it.pick(TEMPORAL_TEXTS[name])),
  );
  return { ...shape, features: ['Temporal'] };
}

export const MONEY = leaf('Money', Money, ['number'], (it) => new Money(randomInteger(it)));

/** The shape behind a converter. Some call the serializer again in the middle of a write. */
export function converted(world: World, wire: Shape): Shape {
  const reenters = world.dice.chance(30);
  return {
    source: `t.custom(${wire.source})`,
    type: t.custom(wire.type, {
      read: (held) => (world.called('converter: read'), new Box(held)),
      write: (box) => {
        world.called('converter: write');
        if (reenters) serializeToBytes('written in the middle of another call');
        return box.held as never;
      },
    }),
    kinds: [...wire.kinds, 'converter'],
    features: reenters ? ['t.custom', 'converter that serializes'] : ['t.custom'],
    make: (maker) => new Box(maker.make(wire)),
  };
}

const SCALARS: ((world: World) => Shape)[] = [
  () => STRING,
  () => STRING,
  () => STRING,
  () => NUMBER,
  () => NUMBER,
  () => INTEGER,
  () => BOOLEAN,
  () => leaf('t.null()', t.null(), ['null'], () => null),
  constrained,
  constrained,
  constrained,
  literal,
  enumeration,
  date,
  ({ dice }) => bigint(dice.pick(['string', 'number'])),
  () => leaf('t.numberText()', t.numberText(), ['string', 'number'], (it) => it.pick(NUMBER_TEXTS)),
  ({ dice }) => bytes(dice.pick(['base64', 'base64url', 'hex', 'latin1'])),
  () => URL_SHAPE,
  () => MONEY,
  temporal,
];

export function randomScalar(world: World): Shape {
  return world.dice.pick(SCALARS)(world);
}

export function randomMapKey(world: World): Shape {
  const key = leaf('String', String, ['string'], randomKey);
  return world.dice.pick([() => key, () => INTEGER, enumeration, randomScalar])(world);
}
