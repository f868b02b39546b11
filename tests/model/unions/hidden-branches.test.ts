import {
  DateFormat,
  EnumFormat,
  JsonExtra,
  JsonObject,
  JsonProperty,
  JsonType,
  Serializer,
  type Type,
  type TypeLike,
  deserialize,
  serialize,
  t,
  tryDeserialize,
} from 'classwire';

enum Level {
  Low,
  High,
}
class Named {
  @JsonType(String) name!: string;
}
@JsonObject({ unknownKeys: 'error' })
class StrictlyNamed {
  @JsonType(String) name!: string;
  @JsonType(t.optional(String)) title?: string;
}
@JsonObject({ version: 1 })
class Versioned {
  @JsonType(String) name!: string;
}
class Open {
  @JsonType(String) name!: string;
  @JsonExtra @JsonType(t.record(Number)) rest: Record<string, number> = {};
}
class Computed {
  @JsonType(Number) get size() {
    return 1;
  }
}
@JsonObject({ tag: 'a' })
class First {
  @JsonProperty() n = 0;
}
@JsonObject({ tag: 'a' })
class Second {
  @JsonProperty() s = '';
}
@JsonObject({ discriminator: 'kind', tag: 'a' })
class Third {
  @JsonProperty() s = '';
}
@JsonObject({ discriminator: 'kind' })
abstract class Shape {}
@JsonObject({ tag: 'dot' })
class Dot extends Shape {}
@JsonObject({ tag: 'line' })
class Line extends Shape {}
@JsonObject({ discriminator: 'kind', tag: 'line' })
class Queue {}

const nested = (leaf: TypeLike): Type => {
  const type: Type = t.lazy(() => t.object({ leaf, children: [type] }));
  return type;
};
const named = t.object({ name: String });
const safeLevel = t.enum(Level, EnumFormat.Value, { fallback: Level.Low });

test.each<[string, TypeLike, TypeLike]>([
  ['null behind a nullable type', t.nullable(Number), t.null()],
  ['an optional date behind a string', String, t.optional(Date)],
  ['a bigint in text behind a string', String, BigInt],
  ['a bigint behind another', BigInt, t.bigint({ as: 'number' })],
  ['a timestamp behind an integer', t.int(), t.date(DateFormat.UnixSeconds)],
  ['a number behind the text of one', t.numberText(), Number],
  ['the text of a number behind a number', Number, t.numberText()],
  ['bytes behind a string', String, t.bytes()],
  ['a URL behind a string', String, t.url()],
  ['true behind a boolean', Boolean, t.literal(true)],
  ['an array behind a set', t.set(String), [Date]],
  ['a tuple behind an array', [String], t.tuple(String, Date)],
  ['a map behind a record', t.record(Number), t.map(String, t.int())],
  ['a list of unions behind a list that takes each branch', [String], [t.union(Date, t.url())]],
  ['a list behind a list of unions', [t.union(Number, String)], [Date]],
  ['a class behind another with its tag', First, Second],
  ['a family behind a class with one of its tags', Queue, Shape],
  ['an object behind a strict class that has all its keys', StrictlyNamed, named],
  ['an object behind a class that reads no key', Computed, named],
  ['a recursive type behind a wider one', nested(String), nested(Date)],
])('%s can never be read', (_, first, second) => {
  expect(() => tryDeserialize('null', t.union(first, second))).toThrow(
    /^Branch 2 of t\.union .* can never be read/,
  );
});

test.each<[string, TypeLike, TypeLike, unknown]>([
  ['a nullable string behind a string', String, t.nullable(String), null],
  ['a string behind a nullable number', t.nullable(Number), String, 'a'],
  ['a bare bigint behind a string', String, t.bigint({ as: 'number' }), 1n],
  ['a bigint in text behind a number', Number, BigInt, 1n],
  ['a fraction behind a bigint', BigInt, Number, 0.5],
  ['a number behind one with a minimum', t.number({ min: 1 }), Number, 0],
  ['a number behind one with a maximum', t.number({ max: 1 }), Number, 2],
  ['literals behind an integer that takes only one', t.int(), t.literal(1, 0.5), 0.5],
  ['literals behind one of them', t.literal('a'), t.literal('a', 'b'), 'b'],
  ['a boolean behind true', t.literal(true), Boolean, false],
  ['a boolean behind false', t.literal(false), Boolean, true],
  ['a string behind one with a least length', t.string({ minLength: 2 }), String, 'a'],
  ['a string behind a pattern', t.string({ pattern: /b/ }), String, 'a'],
  ['a string behind a format', t.string({ format: 'uuid' }), String, 'a'],
  ['mixed literals behind a numeric enum with a fallback', safeLevel, t.literal(1, 'a'), 'a'],
  [
    'an object behind a full enum with a fallback',
    t.enum(Level, EnumFormat.Full, { fallback: Level.Low }),
    t.object({ id: Number }),
    { id: 1 },
  ],
  ['a tuple that differs in one item', t.tuple(Number, Number), t.tuple(Number, String), [1, 'a']],
  [
    'a tuple with an optional item',
    t.tuple(Number, Number),
    t.tuple(Number, t.optional(Number)),
    [1],
  ],
  ['a mixed tuple behind an array', [Number], t.tuple(Number, String), [1, 'a']],
  ['an array behind one with a least length', t.array(Number, { minItems: 1 }), [Number], []],
  [
    'an array behind one with a greatest length',
    t.array(Number, { maxItems: 1 }),
    [Number],
    [1, 2],
  ],
  ['a list of unions behind a list of one branch', [Number], [t.union(Number, String)], ['a']],
  ['a record behind a record of another type', t.record(Number), t.record(String), { a: 'b' }],
  ['pairs behind a record', t.record(Number), t.map(Boolean, Number), new Map([[true, 1]])],
  [
    'a mixed object behind a record',
    t.record(Number),
    t.object({ a: Number, b: String }),
    { a: 1, b: 'b' },
  ],
  [
    'a versioned class behind a record',
    t.record(String),
    Versioned,
    Object.assign(new Versioned(), { name: 'a' }),
  ],
  [
    'a class with extra keys behind a record',
    t.record(String),
    Open,
    Object.assign(new Open(), { name: 'a', rest: { b: 1 } }),
  ],
  [
    'a wider object behind a strict class',
    StrictlyNamed,
    t.object({ name: String, age: Number }),
    { name: 'a', age: 1 },
  ],
  [
    'a wider object behind a class with narrow extra keys',
    Open,
    t.object({ name: String, ok: Boolean }),
    { name: 'a', ok: true },
  ],
  ['an optional key behind a required one', named, t.object({ name: t.optional(String) }), {}],
  ['the same tag under another key', First, Third, new Third()],
  ['a class behind its own family', Shape, Line, new Line()],
  ['a family behind one of its classes', Dot, Shape, new Line()],
  [
    'a recursive type behind a different one',
    nested(String),
    nested(Number),
    { leaf: 1, children: [] },
  ],
])('%s reads back', (_, first, second, value) => {
  const type = t.union(first, second);
  expect(deserialize(serialize(value, second), type)).toStrictEqual(value);
});

test('a class with an $id is not hidden by a record that has no room for it', () => {
  const serializer = new Serializer({ references: true });
  class Point {
    @JsonProperty() x = 1;
  }
  expect(
    serializer.deserialize('{"$id":"1","x":1}', t.union(t.record(Number), Point)),
  ).toStrictEqual(new Point());
});

test('the branches of a nested union are checked as those of the outer one', () => {
  expect(() => deserialize('1', t.union(Named, t.union(Number, Named)))).toThrow(
    /^Branch 3 of t\.union/,
  );
});
