import {
  JsonExtra,
  JsonObject,
  JsonProperty,
  JsonType,
  Serializer,
  type TypeLike,
  fromPlain,
  t,
  toPlain,
} from 'classwire';
import { expectWire, refusedValue } from '../../../support/wire';

test.each<[string, TypeLike, unknown, object]>([
  ['an optional member', t.optional(Number), undefined, {}],
  ['null under skipNull', t.nullable(Number), null, { skipNull: true }],
  ['[] under skipEmptyArray', [Number], [], { skipEmptyArray: true }],
])('plain data has no key for %s, wherever it stands', (_, gap, value, settings) => {
  const serializer = new Serializer(settings);
  const data = { a: 1, gap: value, b: 2 };
  expect(
    Object.keys(serializer.toPlain(data, t.object({ gap, a: Number, b: Number })) as object),
  ).toEqual(['a', 'b']);
  expect(
    Object.keys(serializer.toPlain(data, t.object({ a: Number, gap, b: Number })) as object),
  ).toEqual(['a', 'b']);
});

test('an undefined value of a record is left out, and stays in the record itself', () => {
  const type = t.record(t.optional(Number));
  const record = { a: 1, b: undefined };
  expect(toPlain(record, type)).toStrictEqual({ a: 1 });
  expect(fromPlain(record, type)).toStrictEqual({ a: 1 });
  expect(new Serializer().serialize(record, type)).toBe('{"a":1}');
  expect(Object.keys(record)).toEqual(['a', 'b']);
});

test('an optional member with the key __proto__ is an ordinary key of plain data', () => {
  class Item {
    @JsonProperty('__proto__', { optional: true }) parent = 1;
  }
  expect(Object.getOwnPropertyDescriptor(toPlain(new Item()), '__proto__')).toEqual({
    value: 1,
    writable: true,
    enumerable: true,
    configurable: true,
  });
});

test('an integer key comes before the tag, in text and in bytes', () => {
  @JsonObject({ tag: 'row' })
  class Row {
    @JsonProperty() name = 'a';
    @JsonProperty('1') first = 1;
  }
  expectWire(Row, new Row(), '{"1":1,"@type":"row","name":"a"}');
});

test('a number too large for an index keeps its place among the keys', () => {
  class Row {
    @JsonProperty() name = 'a';
    @JsonProperty('4294967295') beyond = 2;
    @JsonProperty('4294967294') last = 1;
  }
  expectWire(Row, new Row(), '{"4294967294":1,"name":"a","4294967295":2}');
});

test.each<[string, TypeLike]>([
  ['an optional list', t.optional([Number])],
  ['any JSON', t.json()],
  ['a union with a list', t.union(String, [Number])],
])('skipEmptyArray leaves out [] in %s', (_, list) => {
  expect(new Serializer({ skipEmptyArray: true }).serialize({ list: [] }, t.object({ list }))).toBe(
    '{}',
  );
});

test('skipNull and skipEmptyArray go by the value, not by what a converter writes', () => {
  const serializer = new Serializer({ skipNull: true, skipEmptyArray: true });
  const text = t.custom(t.nullable([String]), {
    read: (list) => list?.join('') ?? '',
    write: (it: string) => [...it],
  });
  expect(serializer.tryDeserialize('{}', t.object({ text }))).toMatchObject({
    error: { issues: [{ path: '$.text', code: 'missing' }] },
  });
});

test('a getter of the extra keys that throws is an issue', () => {
  class Bag {
    @JsonExtra @JsonType(t.record(Number)) get rest(): Record<string, number> {
      throw new Error('closed');
    }
  }
  expect(refusedValue(Bag, new Bag())).toEqual(['$ custom: the getter threw "closed"']);
});

test('a key that is undefined in a row is neither unknown nor extra', () => {
  class Bag {
    @JsonExtra rest: Record<string, unknown> = {};
  }
  expect(fromPlain({ a: undefined }, Bag).rest).toStrictEqual({});
  expect(
    new Serializer({ unknownKeys: 'error' }).fromPlain(
      { a: 1, b: undefined },
      t.object({ a: Number }),
    ),
  ).toStrictEqual({ a: 1 });
});
