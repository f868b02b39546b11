import { type TypeLike, deserialize, serialize, t } from 'classwire';
import { expectWire, refusedText, refusedValue } from '../../support/wire';

test.each<[TypeLike, unknown]>([
  [String, ''],
  [t.string(), 'a"\\\n\u2028é😀\ud800'],
  [Number, -1.5e-7],
  [t.number(), Number.MAX_VALUE],
  [t.int(), Number.MIN_SAFE_INTEGER],
  [Boolean, false],
  [t.boolean(), true],
  [t.null(), null],
  [t.literal('a', 0, false, null), 0],
  [t.literal('a', 0, false, null), null],
  [t.literal(1, 2, 3, 4, 5, 6, 7, 8, 9), 9],
])('a scalar is itself at the root, in a list and as a member (%#)', (type, value) => {
  expectWire(type, value, JSON.stringify(value));
  expectWire(
    t.object({ a: type, b: [type] }),
    { a: value, b: [value] },
    JSON.stringify({ a: value, b: [value] }),
  );
});

test.each<[TypeLike, unknown, string]>([
  [String, 1, 'type: expected a string, got a number'],
  [String, ['a'], 'type: expected a string, got an array'],
  [Number, '1', 'type: expected a number, got a string'],
  [Number, null, 'type: expected a number, got null'],
  [t.int(), 1.5, 'type: expected an integer, got a fraction'],
  [t.int(), 2 ** 53, 'value: expected a safe integer, got a larger one; t.bigint() holds any'],
  [Boolean, 0, 'type: expected a boolean, got a number'],
  [Boolean, 'true', 'type: expected a boolean, got a string'],
  [t.null(), {}, 'type: expected null, got an object'],
  [t.literal('a', 'b'), 'A', 'value: expected one of "a", "b", got "A"'],
  [t.literal(1), '1', 'type: expected 1, got a string'],
  [t.literal(true), false, 'value: expected true, got false'],
])('a wrong scalar is refused in both directions (%#)', (type, value, issue) => {
  const holder = t.object({ a: type, b: [type] });
  const data = { a: value, b: [value] };
  const issues = [`$.a ${issue}`, `$.b[0] ${issue}`];
  expect(refusedText(holder, JSON.stringify(data))).toEqual(issues);
  expect(refusedValue(holder, data)).toEqual(issues);
});

test('12.0 and 1e2 are integers', () => {
  expect(deserialize('[12.0,1e2]', [t.int()])).toEqual([12, 100]);
});

test('a number must be finite', () => {
  expect(refusedText(Number, '1e999')).toEqual(['$ value: expected a finite number, got Infinity']);
  expect(refusedValue([Number], [NaN, -Infinity])).toEqual([
    '$[0] value: expected a finite number, got NaN',
    '$[1] value: expected a finite number, got -Infinity',
  ]);
});

test('-0 is written as 0', () => {
  expect(serialize(-0, Number)).toBe('0');
});

test('a boxed primitive is refused', () => {
  expect(refusedValue(String, Object('a'))).toEqual([
    '$ type: expected a string, got an instance of String',
  ]);
});
