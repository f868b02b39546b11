import { Serializer, fromPlain, t } from 'classwire';
import { readIssues } from '../../support/issues';

test.each([
  [t.set(Date), new Set(['1970-01-01']), new Set([new Date(0)])],
  [
    t.map(Number, Date),
    new Map<unknown, unknown>([
      [1, '1970-01-01'],
      ['2', new Date(0)],
    ]),
    new Map([
      [1, new Date(0)],
      [2, new Date(0)],
    ]),
  ],
  [t.map(Boolean, String), new Map([[true, 'a']]), new Map([[true, 'a']])],
  [t.union(String, t.map(String, Number), t.set(Number)), new Set([1]), new Set([1])],
  [t.union(t.set(Number), t.map(String, Number)), new Map([['a', 1]]), new Map([['a', 1]])],
])('fromPlain reads a Map or a Set into a new one: %#', (type, given, expected) => {
  for (const coerce of [false, true]) {
    const result = new Serializer({ coerce }).fromPlain(given, type);
    expect(result).toEqual(expected);
    expect(result).not.toBe(given);
  }
});

test('their contents are checked', () => {
  const map = new Map<unknown, unknown>([
    [1, 'a'],
    ['1', 'b'],
    [2, 3],
  ]);
  expect(readIssues(() => fromPlain(map, t.map(Number, String)))).toEqual([
    expect.stringContaining('repeated'),
    expect.stringContaining('expected a string, got a number'),
  ]);
  expect(readIssues(() => fromPlain(new Set([1]), t.set(String)))).toEqual([
    '$[0] type: expected a string, got a number',
  ]);
});

test('neither is taken where it is not due', () => {
  expect(readIssues(() => fromPlain(new Map(), t.set(String)))).toHaveLength(1);
  expect(readIssues(() => fromPlain(new Set(), t.map(String, String)))).toHaveLength(1);
});
