import { JsonType, type TypeLike, deserialize, t, tryDeserialize } from 'classwire';
import { refusedText } from '../../support/wire';

class Point {
  @JsonType(Number) x = 0;
}

class Sealed {
  readonly #code: string;
  constructor(code: string) {
    this.#code = code;
  }
  toString() {
    return this.#code;
  }
}

const sealed = t.custom(String, { read: (it) => new Sealed(it), write: String });
const unique = (item: TypeLike) => t.array(item, { unique: true });
const long = 'a'.repeat(40_000);

test.each<[string, TypeLike, string, string]>([
  ['numbers', Number, '[0,-0.0]', '[1,2]'],
  [
    'JSON',
    t.json(),
    '[{"a":1,"b":[2]},{"b":[2.0],"a":1}]',
    '[1,"1",true,"true",null,[],{},[1],[[1]],{"0":1}]',
  ],
  [
    'long numbers',
    t.json(),
    '[9007199254740993,9007199254740993.0]',
    '[9007199254740993,9007199254740992]',
  ],
  [
    'long numbers inside',
    t.json(),
    '[[9007199254740993],[9007199254740993]]',
    '[[9007199254740993],[9007199254740992]]',
  ],
  ['number texts', t.numberText(), '[1.50,15e-1]', '[0.1,0.10000000000000000001]'],
  ['bigints', BigInt, '["1",1]', '[9007199254740993,9007199254740992]'],
  ['normalised text', t.string({ case: 'lower' }), '["a","A"]', '["a","b"]'],
  ['long text', String, `["${long}","${long}"]`, `["${long}b","${long}c"]`],
  [
    'dates',
    Date,
    '["2024-01-01T01:00:00+01:00","2024-01-01T00:00:00Z"]',
    '["2024-01-01","2024-01-02"]',
  ],
  ['instances', Point, '[{"x":0,"other":1},{}]', '[{"x":1},{"x":2}]'],
  ['maps', t.map(String, Point), '[{"a":{}},{"a":{"x":0}}]', '[{"a":{}},{"b":{}}]'],
  ['values with hidden state', sealed, '["a","a"]', '["a","b"]'],
])('unique compares %s by value', (_, item, repeated, distinct) => {
  expect(() => deserialize(repeated, unique(item))).toThrow('item 1 repeats item 0');
  expect(tryDeserialize(distinct, unique(item)).ok).toBe(true);
});

test('the issue is at the array, and names both items', () => {
  expect(refusedText(t.object({ tags: unique(String) }), '{"tags":["a","b","c","b"]}')).toEqual([
    '$.tags constraint: expected distinct items, but item 3 repeats item 1',
  ]);
});

test('a union gives a list with a repeat to its next branch', () => {
  const type = t.union(unique(String), t.array(t.string({ case: 'upper' })));
  expect(deserialize('[["a","b"],["a","a"]]', [type])).toEqual([
    ['a', 'b'],
    ['A', 'A'],
  ]);
});

test('a value is looked at as often under many unique arrays as under one', () => {
  const looks = (levels: number) => {
    let count = 0;
    const counted = t.custom(Number, {
      read: () => ({
        get a() {
          return count++;
        },
      }),
      write: () => 0,
    });
    let [type, text]: [TypeLike, string] = [unique(counted), '[1,2]'];
    for (let level = 0; level < levels; level++) [type, text] = [unique(type), `[${text},[]]`];
    deserialize(text, type);
    return count;
  };
  expect([looks(0), looks(20)]).toEqual([2, 2]);
});
