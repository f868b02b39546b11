import {
  JsonObject,
  JsonType,
  type Type,
  type TypeLike,
  deserialize,
  serialize,
  t,
} from 'classwire';
import { expectWire, refusedValue } from '../support/wire';

type Container = [string, (item: TypeLike) => Type, (item: unknown) => unknown];

const containers: Container[] = [
  ['a set', (item) => t.set(item), (item) => new Set([item])],
  ['a tuple', (item) => t.tuple(item), (item) => [item]],
  ['a record', (item) => t.record(item), (item) => ({ a: item })],
  ['the value of a map', (item) => t.map(String, item), (item) => new Map([['a', item]])],
  ['the key of a map', (item) => t.map(item, Number), (item) => new Map([[item, 1]])],
];

describe.each(containers)('inside %s', (_, typeOf, wrap) => {
  test('a bare bigint keeps all its digits', () => {
    const type = typeOf(t.bigint({ as: 'number' }));
    const value = wrap(12345678901234567891n);
    expect(deserialize(serialize(value, type), type)).toEqual(value);
  });

  test('an instance that holds itself is a cycle', () => {
    class Node {
      @JsonType(typeOf(() => Node)) held: unknown;
    }
    const node = new Node();
    node.held = wrap(node);
    expect(refusedValue(Node, node)).toEqual([expect.stringMatching(/^\$\.held\S+ cycle: /)]);
  });
});

test('a bare bigint in a tagged subclass keeps all its digits', () => {
  @JsonObject({ discriminator: 'kind' })
  abstract class Entry {}
  @JsonObject({ tag: 'sum' })
  class Sum extends Entry {
    @JsonType(BigInt) total = 12345678901234567891n;
  }
  expect(deserialize('{"kind":"sum","total":12345678901234567891}', Entry)).toStrictEqual(
    new Sum(),
  );
});

describe('a t.param', () => {
  class Box {
    @JsonType(t.object({ item: t.param(0) })) inner: { item: unknown } = { item: null };
    @JsonType(t.refine(t.param(0), () => true, '')) checked: unknown;
  }

  test('is filled inside t.object and t.refine', () => {
    const box = Object.assign(new Box(), { inner: { item: 1n }, checked: 2n });
    expectWire(t.generic(Box, BigInt), box, '{"inner":{"item":"1"},"checked":"2"}');
  });

  test('that is not filled can still hold a cycle', () => {
    const box = new Box();
    box.checked = box;
    expect(refusedValue(Box, box)).toEqual([expect.stringMatching(/^\$\.checked cycle: /)]);
  });

  test('that is not filled is a branch for whatever the others leave', () => {
    class Result {
      @JsonType(t.union(Date, t.param(0))) value: unknown = [1];
    }
    expect(serialize(new Result())).toBe('{"value":[1]}');
  });
});

test('a generic class that passes ever larger types to itself is refused', () => {
  class Growing {
    @JsonType(t.optional(() => t.generic(Growing, [t.param(0)]))) next?: unknown;
  }
  expect(() => deserialize('{}', t.generic(Growing, String))).toThrow(
    'Growing passes ever larger types to itself',
  );
});
