import { LimitError, Serializer, type Type, type TypeLike, t } from 'classwire';
import { thrown } from '../support/issues';
import { refusedText, refusedValue } from '../support/wire';

type Container = [string, (item: TypeLike) => Type, (item: unknown) => unknown, string];

const containers: Container[] = [
  ['an array', (item) => t.array(item), (item) => [item], '[0]'],
  ['a tuple', (item) => t.tuple(item), (item) => [item], '[0]'],
  ['a record', (item) => t.record(item), (item) => ({ a: item }), '.a'],
  ['an object', (item) => t.object({ a: item }), (item) => ({ a: item }), '.a'],
];

describe.each(containers)('%s', (_, typeOf, wrap, step) => {
  test('is one level of maxDepth', () => {
    const type = typeOf(typeOf(Number));
    const value = wrap(wrap(1));
    expect(new Serializer({ maxDepth: 2 }).toPlain(value, type)).toEqual(value);
    const short = new Serializer({ maxDepth: 1 });
    for (const action of [() => short.fromPlain(value, type), () => short.toPlain(value, type)])
      expect(thrown(LimitError, action).message).toContain(`at $${step}`);
  });

  test('in a recursive union stops at maxDepth, long before the stack runs out', () => {
    const type: Type = t.lazy(() => t.union(typeOf(type), typeOf(Boolean), Number));
    let value: unknown = 1;
    for (let level = 0; level < 20_000; level++) value = wrap(value);
    const serializer = new Serializer({ maxDepth: 3 });
    for (const action of [
      () => serializer.fromPlain(value, type),
      () => serializer.toPlain(value, type),
    ])
      expect(thrown(LimitError, action).message).toBe(
        `The data is nested deeper than maxDepth (3) at $${step.repeat(3)}`,
      );
  });
});

test.each<[string, (item: TypeLike) => Type, unknown]>([
  ['a record', (item) => t.record(item), { a: 1, b: 1, c: 1 }],
  [
    'a map',
    (item) => t.map(String, item),
    new Map([
      ['a', 1],
      ['b', 1],
      ['c', 1],
    ]),
  ],
])('no converter runs in %s once maxIssues is reached', (_, typeOf, value) => {
  const fail = jest.fn((): number => {
    throw new Error('no');
  });
  const type = typeOf(t.custom(Number, { read: fail, write: fail }));
  const two = new Serializer({ maxIssues: 2 });
  expect(refusedText(type, '{"a":1,"b":1,"c":1}', two)).toHaveLength(2);
  expect(refusedValue(type, value, two)).toHaveLength(2);
  // Two calls for each of the two reading and three writing methods.
  expect(fail).toHaveBeenCalledTimes(10);
});

test('the items of a list are checked when it is too short, and spared when it is too long', () => {
  const type = t.array(Number, { minItems: 2, maxItems: 2 });
  expect(refusedText(type, '["a"]')).toEqual([
    '$ constraint: expected at least 2 items, got 1',
    '$[0] type: expected a number, got a string',
  ]);
  expect(refusedText(type, '["a",1,1]')).toEqual(['$ constraint: expected at most 2 items, got 3']);
});

test('a map is one level of maxDepth for its values', () => {
  const type = t.map(String, [Number]);
  const short = new Serializer({ maxDepth: 1 });
  expect(() => short.fromPlain({ a: [] }, type)).toThrow('maxDepth (1) at $.a');
  expect(() => short.toPlain(new Map([['a', []]]), type)).toThrow('maxDepth (1) at $.a');
});
