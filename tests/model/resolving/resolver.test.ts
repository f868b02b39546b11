import {
  DefinitionError,
  JsonObject,
  JsonProperty,
  JsonType,
  Serializer,
  type TypeLike,
  UnresolvableClassError,
  UnsupportedTypeError,
  camelToSnake,
  deserialize,
  t,
} from 'classwire';
import { thrown } from '../../support/issues';

const read = (type: unknown) => () => deserialize('null', type as TypeLike);

test.each([
  [Object, 'Object is not mapped'],
  [Array, 'Array is not mapped'],
  [Map, 'Map is not mapped'],
  [Symbol, 'Symbol is not mapped'],
  ['string', 'Expected a class, [type] or t.*, got a string'],
  [null, 'Expected a class, [type] or t.*, got null'],
  [[], 'for several, use t.tuple or t.union'],
  [[String, Number], 'for several, use t.tuple or t.union'],
  [{ A: 0 }, 'Use t.enum(Enum) for an enum, and t.object({ ... }) for a shape'],
])('%p is no type', (type, message) => {
  expect(thrown(UnsupportedTypeError, read(type)).message).toContain(message);
});

test.each([
  ['at the root', undefined],
  ['in a list', [undefined]],
  ['from an arrow', () => undefined],
  ['as an enum', t.enum(undefined as never)],
])('undefined %s points to a circular import', (_, type) => {
  expect(thrown(UnresolvableClassError, read(type)).message).toContain('is an import circular?');
});

test('an error names the innermost class and member, once', () => {
  class Inner {
    @JsonType(undefined as never) broken = 0;
  }
  class Outer {
    @JsonType([Inner]) list: Inner[] = [];
  }
  expect(thrown(UnresolvableClassError, read(Outer)).message).toBe(
    'Inner.broken: The type is undefined: is an import circular? Use () => Class',
  );
});

test('a type that was used too early works once its class is defined', () => {
  const serializer = new Serializer();
  class Early {
    @JsonType([() => Late]) list: object[] = [];
  }
  expect(() => serializer.deserialize('{}', Early)).toThrow(
    'Early.list: A type is used before it is defined',
  );
  class Late {
    @JsonProperty() n = 0;
  }
  expect(serializer.deserialize('{"list":[{}]}', Early).list[0]).toBeInstanceOf(Late);
});

test('a type that is nothing but itself is refused', () => {
  const loop: TypeLike = t.lazy((): TypeLike => t.nullable(loop));
  expect(thrown(DefinitionError, read(loop)).message).toBe(
    'A type is defined as nothing but itself',
  );
});

test.each<[string, () => TypeLike, unknown]>([
  ['a list', () => [String], ['a']],
  ['an object', () => t.object({ a: t.tuple(Number) }), { a: [1] }],
  ['a refinement', () => t.refine(String, (it) => it.startsWith('a'), 'an a'), 'a'],
])('a generic class may hold a use of itself with %s', (_, fixed, note) => {
  for (const namingPolicy of [undefined, camelToSnake]) {
    @JsonObject({ namingPolicy })
    class Pair {
      @JsonType(t.param(0)) first: unknown;
      @JsonType(t.param(1)) second: unknown;
      @JsonType(t.optional(t.lazy(() => t.generic(Pair, t.param(0), fixed())))) noted?: object;
    }
    const data = { first: 1, second: true, noted: { first: 2, second: note } };
    expect(deserialize(JSON.stringify(data), t.generic(Pair, Number, Boolean))).toEqual(data);
  }
});

test('classes of one name stay apart, and a class named like a built-in is its own', () => {
  const define = (key: string) => {
    class Date {
      @JsonProperty(key) n = 0;
    }
    return Date;
  };
  expect(deserialize('[{"a":1,"b":2},{"a":1,"b":2}]', t.tuple(define('a'), define('b')))).toEqual([
    { n: 1 },
    { n: 2 },
  ]);
});

test.each([
  [t.int({ minimum: 1 } as object), 't.int has no option "minimum"'],
  [t.number({ min: 2, max: 1 }), 'The minimum 2 is above the maximum 1'],
  [t.array(String, { minItems: -1 }), 'minItems of t.array must be a whole number, 0 or more'],
  [t.literal(), 't.literal takes strings, finite numbers, booleans and null'],
  [t.literal(NaN), 't.literal takes strings, finite numbers, booleans and null'],
  [t.enum({}), 'An enum must be an object of strings and finite numbers'],
  [t.enum({ A: 1 }, 'Name' as never), 'An enum format must be one of "value", "name", "full"'],
  [t.enum({ A: 1 }, undefined, { fallback: 2 as 1 }), 'fallback of an enum must be one of 1'],
  [t.object([] as never), 'The shape of t.object must be an object of types'],
  [t.date(undefined, { timeZone: 'Mars/Olympus' }), 'Mars/Olympus'],
  [t.union(), 't.union needs a branch'],
])('wrong arguments of t are refused (%#)', (type, message) => {
  expect(thrown(DefinitionError, read(type)).message).toContain(message);
});

test('an exception from a naming policy or a fallback is a DefinitionError with its cause', () => {
  const cause = new ReferenceError('too early');
  const fail = (): never => {
    throw cause;
  };
  @JsonObject({ namingPolicy: fail })
  class Named {
    @JsonType(String) name = '';
  }
  @JsonObject({ fallback: fail })
  class Base {}
  expect(thrown(DefinitionError, () => deserialize('{}', Named))).toMatchObject({
    message: 'Named.name: The naming policy throws',
    cause,
  });
  expect(thrown(UnresolvableClassError, () => deserialize('{}', Base)).cause).toBe(cause);
});
