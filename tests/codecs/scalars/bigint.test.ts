import { JsonType, deserialize, fromPlain, serialize, t, toPlain } from 'classwire';
import { readIssues, writeIssues } from '../../support/issues';
import { writtenText } from '../../support/written-text';

const bare = t.bigint({ as: 'number' });

test.each([0n, -1n, 9007199254740993n, -(10n ** 400n) + 1n])(
  '%p is written as a string or bare, and either type reads both',
  (value) => {
    expect([writtenText(value, BigInt), writtenText(value, bare)]).toEqual([
      `"${value}"`,
      `${value}`,
    ]);
    for (const type of [BigInt, bare])
      expect(deserialize(`["${value}",${value}]`, [type])).toEqual([value, value]);
  },
);

test('a bare integer is exact from bytes, beside numbers that stay ordinary', () => {
  class Tweet {
    @JsonType(BigInt) id!: bigint;
    @JsonType(Number) score!: number;
    @JsonType(t.json()) meta: unknown;
  }
  const bytes = new TextEncoder().encode(
    '{"id":9007199254740993,"score":1.50,"meta":[2.0,9007199254740993]}',
  );
  expect({ ...deserialize(bytes, Tweet) }).toEqual({
    id: 9007199254740993n,
    score: 1.5,
    meta: [2, 9007199254740992],
  });
});

test('a bare integer may have any spelling', () => {
  expect(deserialize('[12.0,1e3,1.5E+30,1200e-2,-0]', [BigInt])).toEqual([
    12n,
    1000n,
    15n * 10n ** 29n,
    12n,
    0n,
  ]);
});

test.each(['""', '" 1"', '"+1"', '"01"', '"0x10"', '"1.0"', '"1e3"', '"1n"'])(
  'the text %s is refused',
  (text) => {
    expect(readIssues(() => deserialize(text, BigInt))).toEqual([
      '$ value: expected the digits of an integer, got other text',
    ]);
  },
);

test.each(['1.5', '9007199254740993.5', '1e-1'])('the fraction %s is refused', (text) => {
  expect(readIssues(() => deserialize(text, BigInt))).toEqual([
    '$ type: expected an integer, got a fraction',
  ]);
});

test('there are at most 10,000 digits, both ways', () => {
  const tooLong = ['$ value: expected an integer of at most 10000 digits'];
  const largest = 10n ** 10_000n - 1n;
  expect(deserialize(serialize(-largest, bare), bare)).toBe(-largest);
  for (const text of [`"${largest + 1n}"`, `${largest + 1n}`, `${largest / 10n}e2`])
    expect(readIssues(() => deserialize(text, BigInt))).toEqual(tooLong);
  expect(writeIssues(() => serialize(largest + 1n))).toEqual(tooLong);
});

test('plain data may hold a bigint or a safe integer, but not a number that may be rounded', () => {
  expect(fromPlain([2n ** 64n, 2 ** 53 - 1], [BigInt])).toEqual([2n ** 64n, 2n ** 53n - 1n]);
  expect(readIssues(() => fromPlain([2 ** 53, NaN], [BigInt]))).toEqual([
    '$[0] value: expected an exact number, got one that may already be rounded; read it from the JSON text',
    '$[1] value: expected a finite number, got NaN',
  ]);
});

test('toPlain refuses a bare number that it cannot hold', () => {
  expect(toPlain(5n, bare)).toBe(5);
  expect(writeIssues(() => toPlain([2n ** 53n + 1n], [bare]))).toEqual([
    '$[0] value: plain data cannot hold this number exactly; use serialize',
  ]);
});

test('only a bigint is written', () => {
  expect(writeIssues(() => serialize([1, '1'], [BigInt]))).toEqual([
    '$[0] type: expected a bigint, got a number',
    '$[1] type: expected a bigint, got a string',
  ]);
});

test('a union takes it where a safe integer will not do', () => {
  const type = [t.union(t.int(), bare)] as const;
  expect(deserialize('[1,9007199254740993]', type)).toEqual([1, 9007199254740993n]);
  expect(writtenText([1, 9007199254740993n], type)).toBe('[1,9007199254740993]');
});

test('an exponent goes as far as that of a double, so that short text makes no huge bigint', () => {
  expect(deserialize('1e308', BigInt)).toBe(10n ** 308n);
  for (const text of ['1e309', '1e10000', '1e999999999', '0e-9999']) {
    expect(readIssues(() => deserialize(text, BigInt))).toEqual([
      '$ value: expected an integer with an exponent of at most 308',
    ]);
  }
});
