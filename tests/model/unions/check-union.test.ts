import {
  DateFormat,
  DefinitionError,
  EnumFormat,
  JsonObject,
  JsonProperty,
  JsonType,
  Serializer,
  type TypeLike,
  deserialize,
  t,
  tryDeserialize,
} from 'classwire';
import { thrown } from '../../support/issues';

enum Level {
  Low,
  High,
}
class Named {
  @JsonType(String) name!: string;
}
class Aged extends Named {
  @JsonType(Number) age!: number;
}

const hidden: [string, TypeLike, TypeLike][] = [
  ['a date behind a string', String, Date],
  ['a literal behind a string', String, t.literal('a')],
  ['a nullable date behind a nullable string', t.nullable(String), t.nullable(Date)],
  ['an integer behind a number', Number, t.int()],
  ['a timestamp behind a number', Number, t.date(DateFormat.UnixSeconds)],
  ['an enum behind an integer', t.int(), t.enum(Level)],
  ['an integer behind a bigint', BigInt, t.int()],
  ['a bare bigint behind a number', Number, t.bigint({ as: 'number' })],
  ['a boolean behind both its literals', t.literal(true, false), Boolean],
  ['a literal behind its enum', t.enum(Level, EnumFormat.Name), t.literal('Low')],
  ['a date behind an enum with a fallback', t.enum(Level, 'name', { fallback: Level.Low }), Date],
  ['anything behind t.json', t.json(), Named],
  ['a list of dates behind a list of strings', [String], [Date]],
  ['a set behind an array', [String], t.set(String)],
  ['a tuple behind a wider one', t.tuple(Number, String), t.tuple(t.int(), Date)],
  ['a record behind a map', t.map(String, Number), t.record(Number)],
  ['a class behind a record', t.record(t.json()), Named],
  ['a subclass behind its base', Named, Aged],
  ['a class behind an object that needs nothing', t.object({ a: t.optional(String) }), Named],
  ['a string behind a refined one', t.refine(String, (it) => it === 'a', 'a'), String],
  ['a repeated branch', Boolean, Boolean],
];

test.each(hidden)('%s can never be read', (_, first, second) => {
  expect(() => deserialize('null', t.union(first, second))).toThrow(
    /^Branch 2 of t\.union .* can never be read, because branch 1/,
  );
});

@JsonObject({ tag: 'a' })
class Tagged {
  @JsonProperty() n = 0;
}

test.each<[string, TypeLike, TypeLike, unknown, unknown]>([
  ['a string behind a date', Date, String, 'soon', 'soon'],
  ['a number behind an integer', t.int(), Number, 0.5, 0.5],
  ['an integer behind an enum', t.enum(Level), t.int(), 7, 7],
  ['a fraction behind an integer', t.int(), t.literal(0.5), 0.5, 0.5],
  [
    'a date behind a constrained string',
    t.string({ maxLength: 2 }),
    Date,
    '1970-01-01',
    new Date(0),
  ],
  ['a longer tuple', t.tuple(Number), t.tuple(Number, Number), [1, 2], [1, 2]],
  ['a record behind a map of numbers', t.map(Number, Number), t.record(Number), { a: 1 }, { a: 1 }],
  ['a class behind a narrow record', t.record(Number), Named, { name: '' }, expect.any(Named)],
  [
    'a base behind its subclass',
    Aged,
    Named,
    { name: '' },
    expect.not.objectContaining({ age: undefined }),
  ],
  ['a tagged class behind t.json', t.json(), Tagged, { '@type': 'a' }, expect.any(Tagged)],
])('%s can be read', (_, first, second, data, value) => {
  expect(deserialize(JSON.stringify(data), t.union(first, second))).toEqual(value);
});

test('the error names the member, both branches and the remedy, also from tryDeserialize', () => {
  class Event {
    @JsonType(t.union(Number, String, Date)) when: number | string | Date = 0;
  }
  expect(thrown(DefinitionError, () => tryDeserialize('{}', Event)).message).toBe(
    'Event.when: Branch 3 of t.union (a date as "2024-03-10T08:00:00Z") can never be read, because ' +
      'branch 2 (a string) fits all of its values. Put the narrower branch first, or give each class a tag of its own',
  );
});

test('a branch is judged under every spelling that an earlier one reads', () => {
  class Counted {
    @JsonProperty({ aliases: ['n'], optional: true, type: Number }) count?: number;
  }
  expect(deserialize('{"n":"x"}', t.union(Counted, t.object({ n: String })))).toEqual({ n: 'x' });
  expect(
    new Serializer({ caseInsensitive: true }).deserialize(
      '{"COUNT":"x"}',
      t.union(Counted, t.object({ COUNT: String })),
    ),
  ).toEqual({ COUNT: 'x' });
  expect(() => deserialize('{}', t.union(Counted, t.object({ n: Number })))).toThrow(
    'can never be read',
  );
});
