import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import {
  DateFormat,
  EnumFormat,
  JsonExtra,
  JsonObject,
  JsonType,
  type Ref,
  Serializer,
  type SerializerSettings,
  type TypeLike,
  camelToSnake,
  t,
} from 'classwire';
import { make } from '../support/wire';

// Nothing here may change: see README.md in this folder.

@JsonObject({ discriminator: 'kind', fallback: () => OtherShape })
abstract class Shape {}
@JsonObject({ tag: 'circle' })
class Circle extends Shape {
  @JsonType(Number) radius!: number;
}
@JsonObject({ tag: 4 })
class Square extends Shape {
  @JsonType(Number) side!: number;
}
class OtherShape extends Shape {
  @JsonType(String) kind!: string;
  @JsonExtra rest = {};
}
@JsonObject({ tag: 'label' })
class Label {
  @JsonType(String) text!: string;
}

@JsonObject({
  version: 3,
  migrations: {
    1: ({ name }) => ({ fullName: name }),
    2: ({ fullName }) => ({ names: String(fullName).split(' ') }),
  },
})
class Person {
  @JsonType([String]) names!: string[];
}

class Town {
  @JsonType(String) name!: string;
  @JsonType(t.optional(() => Town)) twin?: Ref<Town>;
}
const [bath, alkmaar] = [make(Town, { name: 'Bath' }), make(Town, { name: 'Alkmaar' })];
bath.twin = alkmaar;
alkmaar.twin = bath;

enum Level {
  Low,
  High,
}
const Colour = { Red: 'r', Blue: 'b' } as const;

const MILLISECOND = new Date('2024-03-10T08:05:09.123Z');
const SECOND = new Date('2024-03-10T08:05:09Z');
const BYTES = Uint8Array.of(0, 104, 251, 255);

/** By file: the type, the value that it holds, and the settings that it was written with. */
const FILES: Record<string, [TypeLike, unknown, SerializerSettings?]> = {
  tags: [
    t.tuple(Shape, Shape, Label),
    [make(Circle, { radius: 1.5 }), make(Square, { side: 2 }), make(Label, { text: 'é' })],
  ],
  'fallback-tags': [[Shape], [make(OtherShape, { kind: 'star', rest: { points: 5 } })]],
  'version-none': [Person, make(Person, { names: ['Ada', 'King'] })],
  'version-2': [Person, make(Person, { names: ['Ada', 'King'] })],
  'version-3': [Person, make(Person, { names: ['Ada', 'King'] })],
  references: [
    t.map(Number, Town),
    new Map([
      [2, bath],
      [1, alkmaar],
      [3, bath],
    ]),
    { references: true },
  ],
  dates: [
    t.object({
      iso: Date,
      expandedYear: Date,
      zoned: t.date(DateFormat.Iso, { timeZone: 'Asia/Tokyo' }),
      w3c: t.date(DateFormat.W3C),
      rfc2822: t.date(DateFormat.Rfc2822),
      dateOnly: t.date(DateFormat.DateOnly),
      unixSeconds: t.date(DateFormat.UnixSeconds),
      unixMillis: t.date(DateFormat.UnixMillis),
      php: t.date('d/m/Y H:i:s', { timeZone: 'Europe/Paris' }),
      unicode: t.date('yyyy-MM-dd HH:mm:ss'),
    }),
    {
      iso: MILLISECOND,
      expandedYear: new Date('+012345-01-01T00:00:00Z'),
      zoned: MILLISECOND,
      w3c: SECOND,
      rfc2822: SECOND,
      dateOnly: new Date('2024-03-10T00:00:00Z'),
      unixSeconds: SECOND,
      unixMillis: MILLISECOND,
      php: SECOND,
      unicode: SECOND,
    },
  ],
  'date-object': [Date, MILLISECOND, { dateTimeAsString: false }],
  enums: [
    t.object({
      byValue: t.tuple(t.enum(Level), t.enum(Colour)),
      byName: t.tuple(t.enum(Level, EnumFormat.Name), t.enum(Colour, EnumFormat.Name)),
      inFull: t.tuple(t.enum(Level, EnumFormat.Full), t.enum(Colour, EnumFormat.Full)),
    }),
    { byValue: [1, 'b'], byName: [1, 'b'], inFull: [1, 'b'] },
    { namingPolicy: camelToSnake },
  ],
  maps: [
    t.tuple(
      t.map(String, Number),
      t.map(Number, String),
      t.map(t.enum(Level, EnumFormat.Name), Number),
      t.map(Date, Number),
      t.map(BigInt, Number),
    ),
    [
      new Map([['a', 1]]),
      new Map([[-1.5, 'a']]),
      new Map([[1, 2]]),
      new Map([[SECOND, 3]]),
      new Map([[4n, 5]]),
    ],
  ],
  sets: [t.tuple(t.set(String), t.set(Date)), [new Set(['b', 'a']), new Set([SECOND])]],
  bytes: [
    t.tuple(t.bytes(), t.bytes('base64url'), t.bytes('hex'), t.bytes('latin1')),
    [BYTES, BYTES, BYTES, BYTES],
  ],
  'exact-numbers': [
    t.tuple(BigInt, t.bigint({ as: 'number' }), [t.numberText()]),
    [-9007199254740993n, 9007199254740993n, ['19.90', '1E+400', '-0']],
  ],
};

const folder = join(__dirname, '0.1.0');

test.each(Object.keys(FILES))('%s still reads', (name) => {
  const [type, value, settings] = FILES[name];
  const bytes = readFileSync(join(folder, `${name}.stored`));
  expect(new Serializer(settings).deserialize(bytes, type)).toStrictEqual(value);
});

test('references still give shared objects', () => {
  const bytes = readFileSync(join(folder, 'references.stored'));
  const towns = new Serializer({ references: true }).deserialize(bytes, t.map(Number, Town));
  expect(
    new Set([towns.get(1)?.twin, towns.get(2), towns.get(2)?.twin?.twin, towns.get(3)]).size,
  ).toBe(1);
});

test('no file is left unread', () => {
  expect(readdirSync(folder).sort()).toEqual(
    Object.keys(FILES)
      .map((name) => `${name}.stored`)
      .sort(),
  );
});
