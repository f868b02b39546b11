import {
  EnumFormat,
  JsonObject,
  JsonProperty,
  JsonType,
  Serializer,
  deserialize,
  t,
} from 'classwire';
import { expectWire, make, refusedText, refusedValue } from '../support/wire';
import { writtenText } from '../support/written-text';

const KEYS = [
  '__proto__',
  'constructor',
  'prototype',
  'toString',
  'valueOf',
  'hasOwnProperty',
  'toJSON',
  'length',
  'then',
  '',
  'a"b',
  "a'b",
  'a\\b',
  'a\nb',
  '\u2028',
  '`${a}`',
  '*/',
  '$0',
  '"];throw 1;//',
  '\ud800',
];

const builtIn = Object.getOwnPropertyDescriptors(Object.prototype);
afterEach(() =>
  expect(Object.entries(Object.getOwnPropertyDescriptors(Object.prototype))).toEqual(
    Object.entries(builtIn),
  ),
);

describe.each(KEYS)('the key %j', (key) => {
  const withKey = (value: unknown) => JSON.stringify({ [key]: value });

  test('is an ordinary declared name', () => {
    class Holder {
      @JsonProperty(key, { type: [Number] }) value!: number[];
    }
    expectWire(Holder, make(Holder, { value: [1] }), withKey([1]));
    expect(refusedText(Holder, '{}')).toEqual([expect.stringContaining(' missing: ')]);
    const anyCase = new Serializer({ caseInsensitive: true, unknownKeys: 'error' });
    expect(anyCase.deserialize(JSON.stringify({ [key.toUpperCase()]: [1] }), Holder).value).toEqual(
      [1],
    );
  });

  test.each([
    ['a record', t.record(t.record(Date))],
    ['t.object', t.object({ [key]: t.object({ at: Date }) })],
    ['t.json', t.json()],
  ])('is an own key of %s', (_, type) => {
    const text = withKey({ at: '1970-01-01T00:00:00.000Z' });
    const serializer = new Serializer();
    for (const value of [
      serializer.deserialize(text, type),
      serializer.fromPlain(JSON.parse(text), type),
    ]) {
      expect(Object.getPrototypeOf(value)).toBe(Object.prototype);
      expect(Object.keys(value as object)).toEqual([key]);
      expect(serializer.serialize(value, type)).toBe(text);
      expect(JSON.stringify(serializer.toPlain(value, type))).toBe(text);
      expect(new TextDecoder().decode(serializer.serializeToBytes(value, type))).toBe(text);
    }
  });

  test('is absent from an object that only inherits it', () => {
    expectWire(t.object({ [key]: t.optional(Number) }), {}, '{}');
  });

  test('is a key of a map, a literal and the name of an enum member', () => {
    expectWire(t.map(String, t.literal(key)), new Map([[key, key]]), withKey(key));
    expectWire(t.enum({ [key]: 1 }, EnumFormat.Name), 1, JSON.stringify(key));
  });

  test('is merely unknown to a class that does not declare it', () => {
    class Account {
      @JsonType(String) name = 'a';
    }
    const text = withKey({ isAdmin: true, prototype: { isAdmin: true } });
    for (const settings of [{}, { coerce: true }, { fields: 'all' as const }]) {
      const account = new Serializer(settings).deserialize(text, Account);
      expect(Object.getPrototypeOf(account)).toBe(Account.prototype);
      expect(Reflect.ownKeys(account)).toEqual(['name']);
    }
    expect(refusedText(Account, text, new Serializer({ unknownKeys: 'error' }))).toEqual([
      expect.stringContaining(' unknown_key: '),
    ]);
  });
});

test('a member may be named like a method of Object', () => {
  class Odd {
    @JsonType(t.optional(String)) isPrototypeOf?: never;
  }
  expect(deserialize('{"isPrototypeOf":"x"}', Odd).isPrototypeOf).toBe('x');
  expectWire(Odd, new Odd(), '{}');
});

test.each(['__proto__', 'constructor', 'toString', 'toJSON', 'length', ''])(
  'the key %j is an ordinary discriminator',
  (key) => {
    @JsonObject({ discriminator: key, fallback: () => Other })
    abstract class Shape {}
    @JsonObject({ tag: 'dot' })
    class Dot extends Shape {}
    @JsonObject({ tag: 0 })
    class Blank extends Shape {}
    class Other extends Shape {}
    const tagged = (tag: unknown) => JSON.stringify({ [key]: tag });

    const text = `[${['dot', 0, 'star'].map(tagged)}]`;
    const shapes = deserialize(text, [Shape]);
    expect(shapes.map((it) => it.constructor)).toEqual([Dot, Blank, Other]);
    expect(writtenText(shapes, [Shape])).toBe(text);
    expect(writtenText(JSON.parse(text), [Shape])).toBe(text);

    const untagged = deserialize('{}', Shape);
    expect(untagged.constructor).toBe(Other);
    expect(writtenText(untagged, Shape)).toBe('{}');
    expect(refusedValue(Shape, {})).toEqual([expect.stringContaining('a tagged subclass')]);
    for (const issues of [refusedText(t.union(Dot, Blank), '[]'), refusedValue(Shape, [])]) {
      expect(issues).toEqual([expect.stringContaining('got an array')]);
    }
  },
);

test('a toJSON that hides on an array or a record never decides what is written', () => {
  const hiding = (container: object) =>
    Object.defineProperty(container, 'toJSON', { value: () => 'secret' });
  expect(writtenText(hiding(['a']), [String])).toBe('["a"]');
  expect(writtenText(hiding([1, 2]), t.tuple(Number, Number))).toBe('[1,2]');
  expect(writtenText(hiding({ a: 1 }), t.record(Number))).toBe('{"a":1}');
  expect(writtenText(hiding({ a: hiding([1]) }), t.json())).toBe('{"a":[1]}');
});
