import fc from 'fast-check';
import { holdsLongNumber, holdsLongNumberAt, needsDigits } from '../../src/text/long-numbers';
import { forAll, numberTexts } from './support';

const doubles = fc
  .tuple(fc.integer({ min: 1, max: 2 ** 31 - 1 }), fc.integer({ min: -14, max: 9 }))
  .map(([digits, power]) => digits * Math.PI * 10 ** power);
const printed = fc
  .tuple(doubles, fc.integer({ min: 15, max: 18 }))
  .map(([value, digits]) => value.toPrecision(digits));
const nearlyPrinted = fc
  .tuple(printed, fc.nat(9))
  .map(([text, digit]) => text.slice(0, -1) + digit);

it('finds a number at any offset exactly if it needs its digits', () => {
  forAll(
    fc.tuple(fc.oneof(numberTexts, printed, nearlyPrinted, doubles.map(String)), fc.nat(16)),
    20_000,
    ([number, offset]) => {
      const found = holdsLongNumber(`[${' '.repeat(offset)}${number}]`);
      if (found !== needsDigits(number)) throw new Error(`${number}: ${found}`);
    },
  );
});

it.each([
  '["1234567890123456789"]',
  '[0.30000000000000004,-65.613616999999977]',
  '[1e-200,1e999,19.90]',
])('leaves %s on the fast path', (text) => expect(holdsLongNumber(text)).toBe(false));

it.each([
  ['{"id":#,"meta":{"a":"]}"},"next":#}', false],
  ['{"id":1,"meta" : {"a":"\\"]}","b":[#]}}', true],
  ['{"meta":1,"list":[{"meta":-#}]}', true],
  ['{"m\\u0065ta":#}', true],
])('looks only at the values of the given keys in %s', (text, found) => {
  expect(holdsLongNumberAt(['meta'])(text.replaceAll('#', '9007199254740993'))).toBe(found);
});
