import {
  EnumFormat,
  JsonDateTime,
  Serializer,
  type TypeLike,
  deserialize,
  fromPlain,
  t,
} from 'classwire';
import { refusedText, refusedValue } from '../../support/wire';

test('a number out of range is told which bound it broke', () => {
  expect(refusedText([t.number({ min: 0, max: 9 })], '[-1,10]')).toEqual([
    '$[0] constraint: expected at least 0',
    '$[1] constraint: expected at most 9',
  ]);
});

test('the items of a list are held to a bound that stands alone', () => {
  expect(refusedText([t.number({ max: 9 })], '[10]')).toEqual([
    '$[0] constraint: expected at most 9',
  ]);
});

test('a negative bigint may have 10,000 digits, and no more', () => {
  const longest = `-${'9'.repeat(10_000)}`;
  expect(fromPlain(longest, BigInt) === BigInt(longest)).toBe(true);
  const issues = ['$ value: expected an integer of at most 10000 digits'];
  expect(refusedValue(BigInt, -(10n ** 10_000n))).toEqual(issues);
  expect(refusedText(BigInt, `"${longest}9"`)).toEqual(issues);
});

test('a number is not written as t.numberText, which holds text', () => {
  expect(refusedValue(t.numberText(), 1)).toEqual([
    '$ type: expected the text of a number, got a number',
  ]);
});

test('base64 has no padding before its end', () => {
  expect(refusedText(t.bytes(), '"AQ==AQID"')).toEqual([
    '$ value: expected base64 text, got other text',
  ]);
});

test('a Date in a row becomes the text of a date that is kept as text', () => {
  class Event {
    @JsonDateTime('d/m/Y', { as: 'string' }) day = '';
  }
  expect(fromPlain({ day: new Date(0) }, Event).day).toBe('01/01/1970');
});

test('of enum names that differ only in case, the exact one wins, and else the first', () => {
  const type = t.enum({ mb: 1, MB: 8 }, EnumFormat.Name);
  expect(new Serializer({ caseInsensitive: true }).deserialize('["MB","Mb"]', [type])).toEqual([
    8, 1,
  ]);
});

test('an enum name is never a number, in any case', () => {
  const type = t.enum({ One: 1 }, EnumFormat.Name);
  expect(refusedText(type, '1', new Serializer({ caseInsensitive: true }))).toEqual([
    '$ type: expected "One", got a number',
  ]);
});

test('an enum keeps a member whose value is the name of another', () => {
  expect(deserialize('["B","A"]', [t.enum({ A: 'B', B: 'A' })])).toEqual(['B', 'A']);
});

test.each<[string, TypeLike]>([
  ['an array of 1', t.tuple(String)],
  ['a plain object', t.record(String)],
])('text is not %s', (label, type) => {
  expect(refusedText(type, '"a"')).toEqual([`$ type: expected ${label}, got a string`]);
});
