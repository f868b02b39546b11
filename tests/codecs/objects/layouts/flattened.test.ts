import {
  DefinitionError,
  JsonComplete,
  JsonCreator,
  JsonExtra,
  JsonFlatten,
  JsonIgnore,
  JsonObject,
  JsonProperty,
  JsonType,
  OmitOf,
  PartialOf,
  RuleError,
  Serializer,
  camelToSnake,
  deserialize,
  fromPlain,
  serialize,
  t,
} from 'classwire';
import { toStandardSchema } from 'classwire/schema';
import { readStream } from 'classwire/stream';
import { readIssues, thrown } from '../../../support/issues';
import { expectWire, make, refusedText, refusedValue } from '../../../support/wire';

class Point {
  @JsonType(Number) lat!: number;
}
class Address {
  @JsonProperty({ type: String, aliases: ['zip'] }) zipCode!: string;
  @JsonFlatten(t.optional(Point), { prefix: 'geo_' }) point?: Point;
  @JsonIgnore secret?: string;

  @JsonComplete
  check() {
    if (this.zipCode === '0') throw new RuleError('No such place', { member: 'zipCode' });
  }
}
class Order {
  @JsonType(Number) id!: number;
  @JsonFlatten(Address) home!: Address;
  @JsonFlatten(t.nullable(Address), { prefix: 'bill_' }) billing!: Address | null;
}
const address = (zipCode: string, lat?: number) =>
  make(Address, { zipCode, ...(lat && { point: make(Point, { lat }) }) });
const order = (billing: Address | null = null) =>
  make(Order, { id: 1, home: address('a'), billing });
const strict = new Serializer({ unknownKeys: 'error' });

test('keys stand in the parent, behind the prefixes of all levels', () => {
  const text = '{"id":1,"zipCode":"a","bill_zipCode":"b","bill_geo_lat":5}';
  expectWire(Order, order(address('b', 5)), text, strict);
});

test('the naming policy names the key, and the prefix stays as it is', () => {
  const snake = new Serializer({ namingPolicy: camelToSnake });
  expectWire(Order, order(address('b')), '{"id":1,"zip_code":"a","bill_zip_code":"b"}', snake);
});

test('without any of its keys a nullable member is null, and a required one names them', () => {
  expectWire(Order, order(), '{"id":1,"zipCode":"a"}');
  expect(refusedText(Order, '{"id":1,"zip_code":"a","bill_geo_lat":1}')).toEqual([
    '$.zipCode missing: expected a string; the key is missing, but there is "zip_code"',
    '$.bill_zipCode missing: expected a string; the key is missing',
  ]);
});

test('a default stands until one of the keys is sent', () => {
  class Pin {
    @JsonFlatten(Point) at = make(Point, { lat: 9 });
  }
  expect(deserialize('{}', Pin).at.lat).toBe(9);
  expect(deserialize('{"lat":1}', Pin).at.lat).toBe(1);
});

test('issues name the key that was sent, rules and writing included', () => {
  const loose = new Serializer({ caseInsensitive: true });
  expect(refusedText([Order], '[{"id":1,"zipCode":"0","BILL_ZIP":2}]', loose)).toEqual([
    '$[0].zipCode constraint: No such place',
    '$[0].BILL_ZIP type: expected a string, got a number',
  ]);
  expect(refusedValue(Order, order(address('b', 'x' as never)))).toEqual([
    '$.bill_geo_lat type: expected a number, got a string',
  ]);
});

test('more issues than go up one by one keep their paths', () => {
  class List {
    @JsonProperty({ type: [Number], path: ['a', 'b'] }) items!: number[];
  }
  class Outer {
    @JsonFlatten(List) list!: List;
  }
  const all = new Serializer({ maxIssues: 500 });
  const issues = readIssues(() => all.fromPlain({ a: { b: Array(150).fill('') } }, Outer));
  expect(issues.at(-1)).toBe('$.a.b[149] type: expected a number, got a string');
});

test('an object that would not read back is not written', () => {
  class Note {
    @JsonType(t.optional(String)) text?: string;
  }
  class Card {
    @JsonFlatten(t.optional(Note)) note?: Note;
  }
  expect(refusedValue(Card, make(Card, { note: new Note() }))).toEqual([
    '$ value: the flattened note has no key to write, and would read back as absent',
  ]);
});

test('unknownKeys and @JsonExtra count the keys as declared, and keep hidden ones out', () => {
  class Open extends Order {
    @JsonExtra rest: Record<string, unknown> = {};
  }
  expect(refusedText(Order, '{"id":1,"zip":"a","home":{}}', strict)).toEqual([
    '$.home unknown_key: the key is unknown',
  ]);
  const open = deserialize('{"id":1,"zip":"a","secret":"s","bill_secret":"s","x":1}', Open);
  expect([open.rest, open.home.secret]).toEqual([{ x: 1 }, undefined]);
  expect(refusedValue(Open, Object.assign(open, { rest: { geo_lat: 1 } }))).toEqual([
    '$.geo_lat value: rest holds a key that the class declares',
  ]);
});

test('a view hides all keys of a flattened member', () => {
  class User {
    @JsonType(Number) id = 1;
    @JsonFlatten(Point) @JsonProperty({ views: ['admin'] }) at = make(Point, { lat: 2 });
  }
  expect(serialize(new User())).toBe('{"id":1}');
  expect(serialize(new User(), User, { view: 'admin' })).toBe('{"id":1,"lat":2}');
  expect(deserialize('{"lat":5}', User).at.lat).toBe(2);
});

test('mapped classes keep the flattening', () => {
  expect(serialize(deserialize('{"bill_zip":"b"}', PartialOf(Order)))).toBe('{"bill_zipCode":"b"}');
  expect(serialize(order(), OmitOf(Order, ['home']))).toBe('{"id":1}');
});

test('populate changes the flattened object in place, or rebuilds a value object', () => {
  class Money {
    @JsonType(Number) readonly amount!: number;
    @JsonType(String) readonly unit!: string;
    @JsonCreator
    static of(members: Money) {
      return Object.freeze(make(Money, members));
    }
  }
  class Priced extends Order {
    @JsonFlatten(Money) price = Money.of({ amount: 1, unit: 'EUR' });
  }
  const target = make(Priced, order(address('b', 5)));
  const { billing } = target;
  strict.populate(target, { bill_geo_lat: 6, amount: 2 });
  expect(target.billing).toBe(billing);
  expect(serialize(target)).toBe(
    '{"id":1,"zipCode":"a","bill_zipCode":"b","bill_geo_lat":6,"amount":2,"unit":"EUR"}',
  );
  expect(readIssues(() => strict.populate(target, { bill_zipCode: '0' }))).toEqual([
    '$.bill_zipCode constraint: No such place',
  ]);
});

test('the parent keeps its identity, its tag and its version', () => {
  @JsonObject({
    tag: 'ring',
    version: 2,
    migrations: { 1: ({ y, ...rest }) => ({ ...rest, lat: y }) },
  })
  class Ring {
    @JsonFlatten(Point) at!: Point;
    @JsonType(t.optional(() => Ring)) next?: unknown;
  }
  const shared = new Serializer({ references: true });
  const ring = shared.deserialize('{"$id":"1","y":3,"next":{"$ref":"1"}}', Ring);
  expect(ring.next).toBe(ring);
  expect(shared.serialize(ring)).toBe(
    '{"@type":"ring","$version":2,"$id":"1","lat":3,"next":{"$ref":"1"}}',
  );
});

test('a union chooses by the keys on the wire, and finds a branch that they hide', () => {
  class Pin {
    @JsonFlatten(Point) at!: Point;
  }
  expect(fromPlain({ lat: 1 }, t.union(Order, Pin))).toBeInstanceOf(Pin);
  expect(fromPlain({ id: 1, zip: 'a' }, t.union(Pin, Order))).toBeInstanceOf(Order);
  expect(() => fromPlain({}, t.union(Point, Pin))).toThrow('can never be read');
});

test('what cannot be flattened is a definition error', () => {
  @JsonObject({ tag: 'a' })
  class Tagged {}
  @JsonObject({ version: 2 })
  class Versioned extends Point {}
  class Open extends Point {
    @JsonExtra rest: Record<string, unknown> = {};
  }
  const messageFor = (type: () => unknown) => {
    class Outer {
      @JsonType(String) zip = '';
      @JsonFlatten((() => type() ?? Outer) as never) inner: unknown;
    }
    return thrown(DefinitionError, () => deserialize('{}', Outer)).message;
  };
  expect(
    [Tagged, Versioned, Open, String, undefined, Address].map((it) => messageFor(() => it)),
  ).toEqual([
    'Outer.inner: @JsonFlatten cannot take Tagged, which has a tag',
    'Outer.inner: @JsonFlatten cannot take Versioned, which has a version. Give that to the outer class',
    'Outer.inner: @JsonFlatten cannot take Open, which has a @JsonExtra. Give that to the outer class',
    'Outer.inner: @JsonFlatten needs a mapped class without a converter',
    'Outer.inner: Outer is flattened into itself',
    'Outer: zip and inner.zipCode both have the key "zip"',
  ]);
});

test('a stream and a Standard Schema read the same keys', async () => {
  const items = [];
  for await (const item of readStream(['[{"id":1,', '"zip":"a"}]'], Order)) items.push(item);
  expect(items).toStrictEqual([order()]);
  const { validate } = toStandardSchema(Order)['~standard'];
  expect(await validate({ id: 1, zip: 'a', bill_zip: 2 })).toMatchObject({
    issues: [{ path: ['bill_zip'] }],
  });
});
