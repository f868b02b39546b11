import {
  EnumFormat,
  JsonObject,
  JsonProperty,
  JsonType,
  Serializer,
  type Type,
  type TypeLike,
  deserialize,
  fromPlain,
  serialize,
  t,
} from 'classwire';
import { expectWire, refusedText, refusedValue } from '../../support/wire';

enum Level {
  Low,
  High,
}
const hex = t.custom(String, {
  read: (text) => parseInt(text, 16),
  write: (value: number) => value.toString(16),
});

/** Each row is a type, a value of it, its text, and a value that is near but of another type. */
const shapes: [string, TypeLike, unknown, string, unknown][] = [
  ['a tuple', t.tuple(Number, String), [1, 'a'], '[1,"a"]', [1, 2]],
  ['a tuple and a shorter list', t.tuple(Number, String), [1, 'a'], '[1,"a"]', [1]],
  ['a tuple and text', t.tuple(String), ['a'], '["a"]', 'a'],
  ['a set', t.set(Number), new Set([1]), '[1]', ['a']],
  ['a record', t.record(Number), { a: 1 }, '{"a":1}', 1],
  ['a map', t.map(String, Number), new Map([['a', 1]]), '{"a":1}', 1],
  ['a map with numbers as keys', t.map(Number, Number), new Map([[1, 1]]), '{"1":1}', { a: 1 }],
  ['pairs', t.map(Boolean, Number), new Map([[true, 1]]), '[[true,1]]', [[1, 1]]],
  ['a nullable type and null', t.nullable(Number), null, 'null', 'a'],
  ['a nullable type', t.nullable(Number), 1, '1', 'a'],
  ['a lazy type', t.lazy(() => t.int()), 1, '1', 0.5],
  ['an object', t.object({ a: Number }), { a: 1 }, '{"a":1}', {}],
  ['an object and a number', t.object({ a: t.optional(Number) }), {}, '{}', 1],
];

describe.each(shapes)('a branch that holds %s', (_, held, value, text, near) => {
  // The second branch takes what the first leaves, and shows it by its key `at`.
  const type = t.union(t.object({ held, at: Date }), t.object({ held: t.json(), at: String }));
  const at = '1970-01-01T00:00:00.000Z';

  test('is chosen for what fits', () => {
    expectWire(type, { held: value, at: new Date(0) }, `{"held":${text},"at":"${at}"}`);
  });

  test('is passed over for what does not', () => {
    expectWire(type, { held: near, at }, JSON.stringify({ held: near, at }));
  });
});

test('a set is written by the branch that fits its items', () => {
  expectWire(
    t.union(t.set(Number), t.set(Date)),
    new Set([new Date(0)]),
    '["1970-01-01T00:00:00.000Z"]',
  );
});

test('the length of an array chooses its branch on reading', () => {
  const type = t.union(t.array(Date, { maxItems: 1 }), [String]);
  expect(deserialize('["1970-01-01"]', type)).toEqual([new Date(0)]);
  expect(deserialize('["1970-01-01","1970-01-01"]', type)).toEqual(['1970-01-01', '1970-01-01']);
});

test.each([[1], ['a'], [null], [[1]], [{ a: 1 }]])(
  't.json takes %j after an earlier branch',
  (value) => {
    expectWire(t.union(Boolean, t.json()), value, JSON.stringify(value));
  },
);

test('a converter inside a branch is judged by its wire type', () => {
  const type = t.union(t.object({ id: hex }), t.object({ id: Number }));
  expect(deserialize('[{"id":"ff"},{"id":7}]', [type])).toEqual([{ id: 255 }, { id: 7 }]);
});

test('a branch whose absent key is optional wins by coming first', () => {
  const type = t.union(t.object({ at: Date, note: t.optional(String) }), t.object({ at: String }));
  expect(deserialize('{"at":"1970-01-01"}', type)).toEqual({ at: new Date(0) });
});

test('a trailing undefined fits the optional item of a tuple', () => {
  expect(serialize([1, undefined], t.union([String], t.tuple(Number, t.optional(Number))))).toBe(
    '[1]',
  );
});

test('a value with a wrong item gets the issue of the one branch of its kind', () => {
  expect(refusedValue(t.union(String, t.nullable([Number])), ['a'])).toEqual([
    '$[0] type: expected a number, got a string',
  ]);
});

test('a look-alike that contains itself is a cycle, not an endless search', () => {
  const node: Type = t.lazy(() => t.union(t.object({ next: node }), Number));
  const value: { next?: object } = {};
  value.next = value;
  expect(refusedValue(node, value)).toEqual([expect.stringMatching(/^\$\.next cycle: /)]);
});

test('a branch in the current version is judged by its members', () => {
  @JsonObject({ version: 2, migrations: { 1: ({ title }) => ({ name: title }) } })
  class Note {
    @JsonType(String) name!: string;
  }
  const type = t.union(Note, t.object({ name: Number }));
  expect(fromPlain({ $version: 2, name: 'a' }, type)).toBeInstanceOf(Note);
  expect(fromPlain({ title: 'a' }, type)).toEqual({ name: 'a' });
  expect(fromPlain({ $version: 2, name: 1 }, type)).toStrictEqual({ name: 1 });
});

test('a full enum is a branch that reads objects', () => {
  expectWire(
    t.union(String, t.enum(Level, EnumFormat.Full)),
    Level.High,
    '{"name":"High","value":1}',
  );
});

describe('tagged classes', () => {
  @JsonObject({ tag: 'cat' })
  class Cat {
    @JsonProperty() lives = 9;
  }
  @JsonObject({ tag: 'dog' })
  class Dog {}
  @JsonObject({ discriminator: 'kind', tag: 'fish' })
  class Fish {}

  test('are told apart inside a nullable union that is itself a branch', () => {
    const type = t.union(t.nullable(t.union(Cat, Dog)), t.json());
    expect(refusedText(type, '{"@type":"cat","lives":"9"}')).toEqual([
      '$.lives type: expected a number, got a string',
    ]);
  });

  test('choose the branch that holds them', () => {
    const type = t.union([Cat], [Dog], [t.nullable(Number)]);
    expectWire(type, [new Dog()], '[{"@type":"dog"}]');
    expectWire(type, [null], '[null]');
  });

  test('do not ask a number for its tag', () => {
    expect(refusedText(t.union(Cat, Dog), '1')).toEqual([
      '$ type: expected an object for Cat or Dog, got a number',
    ]);
  });

  test('do not name one key where they have two', () => {
    expect(refusedText(t.union(Cat, Fish), '{}')).toEqual([
      '$ type: expected an object for Cat or Fish, got an object that fits none of them',
    ]);
  });
});

test('text is not quoted where a branch of its kind is more than a list of values', () => {
  const type = t.union(t.literal('none'), t.string({ minLength: 12 }));
  expect(refusedText(type, '"hunter2"')).toEqual([
    '$ type: expected "none" or a string, got a string that fits none of them',
  ]);
});

test('under unknownKeys: error, a branch is passed over for a key that it lacks', () => {
  const type = t.union(t.object({ a: Number }), t.object({ a: Number, b: Number }));
  expectWire(type, { a: 1 }, '{"a":1}', new Serializer({ unknownKeys: 'error' }));
  expect(new Serializer({ unknownKeys: 'error' }).deserialize('{"a":1,"b":2}', type)).toEqual({
    a: 1,
    b: 2,
  });
});

test('a tag in a nested union beats an earlier branch that fits by shape', () => {
  @JsonObject({ tag: 'cat' })
  class Cat {}
  @JsonObject({ tag: 'dog' })
  class Dog {}
  const type = t.union(t.object({ age: Number }), t.nullable(t.union(Cat, Dog)));
  expect(deserialize('{"@type":"dog","age":1}', type)).toStrictEqual(new Dog());
});

describe('a versioned branch', () => {
  @JsonObject({ version: 2, migrations: { 1: ({ name }) => ({ name: `#${name}` }) } })
  class Room {
    @JsonType(String) name!: string;
  }

  test('wins by coming first when it is current and fits', () => {
    const type = t.union(Room, t.object({ name: String }));
    expect(fromPlain({ $version: 2, name: 'a' }, type)).toBeInstanceOf(Room);
  });

  test('is not ruled out by the types of an older version', () => {
    const type = t.union(Room, t.object({ id: Number }));
    expect(fromPlain({ name: 7 }, type)).toEqual({ name: '#7' });
  });
});

test('a value is not written by an object branch that it lacks a member of, or is no object for', () => {
  const type = t.union(t.object({ a: t.optional(Number), b: Date }), t.object({ a: Number }));
  expect(serialize({ b: new Date(0) }, type)).toBe('{"b":"1970-01-01T00:00:00.000Z"}');
  expect(serialize({ a: 1 }, type)).toBe('{"a":1}');
  expect(serialize(1, t.union(t.object({ a: t.optional(Number) }), Number))).toBe('1');
});

test('t.json leaves a Date to a later branch', () => {
  const type = t.union(t.object({ at: t.json(), n: Number }), t.object({ at: Date }));
  expect(serialize({ at: new Date(0), n: 1 }, type)).toBe('{"at":"1970-01-01T00:00:00.000Z"}');
});

describe('stored data in a union', () => {
  @JsonObject({ version: 2, migrations: { 1: ({ name }) => ({ title: name }) } })
  class Book {
    @JsonType(String) title!: string;
  }
  class Label {
    @JsonType(String) name!: string;
  }

  test.each([t.union(Book, Label), t.union(Label, Book)])(
    'goes to a class with versions if it names one (%#)',
    (type) => {
      expect(deserialize('[{"$version":1,"name":"a"},{"name":"b"}]', [type])).toStrictEqual([
        Object.assign(new Book(), { title: 'a' }),
        Object.assign(new Label(), { name: 'b' }),
      ]);
    },
  );

  test('goes to a class if it has an $id, though an earlier record would also fit', () => {
    const type = [t.union(t.record(String), Label)];
    const label = Object.assign(new Label(), { name: 'a' });
    const text = '[{"$id":"1","name":"a"},{"$ref":"1"},{"name":"a"}]';
    const serializer = new Serializer({ references: true });
    expect(serializer.serialize([label, label, { name: 'a' }], type as TypeLike)).toBe(text);
    expect(serializer.deserialize(text, type as TypeLike)).toStrictEqual([
      label,
      label,
      { name: 'a' },
    ]);
  });

  test('follows a $ref that an earlier record would also fit', () => {
    class Cat {
      @JsonProperty() lives = 9;
    }
    const serializer = new Serializer({ references: true });
    const pets = serializer.for([t.union(t.record(String), Cat)]);
    const cat = new Cat();
    const [first, second, record] = pets.deserialize(pets.serialize([cat, cat, { $ref: 'a' }]));
    expect(first).toStrictEqual(cat);
    expect(second).toBe(first);
    expect(record).toStrictEqual({ $ref: 'a' });
    const [early, late] = pets.deserialize('[{"$ref":"1"},{"$id":"1","lives":2}]');
    expect(early).toBe(late);
  });
});
