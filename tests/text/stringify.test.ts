import { ExactNumber } from '../../src/text/exact-number';
import { stringifyJson } from '../../src/text/stringify';
import { forAll, numberTexts, parse } from './support';

const price = new ExactNumber('19.90');

it.each([false, true])('writes ordinary data as JSON.stringify does (exact: %s)', (exact) => {
  const data = { a: [1, '#~1', null], b: { c: '\ud800' }, d: undefined };
  expect(stringifyJson(data, 0, exact)).toBe(JSON.stringify(data));
  expect(stringifyJson(data, 4, exact)).toBe(JSON.stringify(data, null, 4));
});

it('writes an exact number bare, at the root too', () => {
  expect(stringifyJson(price, 0, true)).toBe('19.90');
  expect(stringifyJson({ a: [price] }, 1, true)).toBe('{\n "a": [\n  19.90\n ]\n}');
});

it.each(['#~1.0', '#~', '"#~1"', '\\"#~', '19.90'])(
  'leaves the string and key %j alone',
  (text) => {
    const quoted = JSON.stringify(text);
    expect(stringifyJson({ [text]: [text, price, { text }] }, 0, true)).toBe(
      `{${quoted}:[${quoted},19.90,{"text":${quoted}}]}`,
    );
  },
);

it('writes any number as it was read', () => {
  forAll(numberTexts, 1000, (text) => {
    expect(stringifyJson(parse(`[${text}]`, { exact: true }), 0, true)).toBe(`[${text}]`);
  });
});
