import { readFileSync } from 'node:fs';
import { ExactNumber } from '../../src/text/exact-number';
import { dataPath, describeWithData } from '../support/public-data';
import { damagedTexts, fault, forAll, numberTexts, parse, tokenLists } from './support';

const exact = { exact: true };

function needsText(text: string) {
  const value = Number(text);
  const significant = text.replace(/e.*|\D/gi, '').replace(/^0+/, '');
  const unsafe = Number.isInteger(value) && !Number.isSafeInteger(value);
  return String(value) !== text || significant.length > 15 || unsafe;
}

/** Compares as text, so that key order and an own `__proto__` count. */
function expectExactReading(text: string) {
  const marked = text.replace(/"(?:[^"\\]|\\.)*"|(-?\d[\d.eE+-]*)/g, (token, number) =>
    number && needsText(number) ? `{"exact":"${number}"}` : token,
  );
  const actual = JSON.stringify(parse(text, exact), (_key, value) =>
    value instanceof ExactNumber ? { exact: value.text } : value,
  );
  expect(actual).toBe(JSON.stringify(JSON.parse(marked)));
}

it.each('19.90 1.0 -0 1e3 1e+21 1e999 0.0000001 9007199254740993 0.1234567890123456'.split(' '))(
  'keeps the text of %s',
  (text) => expect(parse(text, exact)).toStrictEqual(new ExactNumber(text)),
);

it.each([0, 10, -19.9, 1e-7, 0.000001, 123456789012345, 0.00123456789012345, -1e8, -100000002])(
  'leaves %d a number, also beside an exact one',
  (value) => {
    const data = parse(`[${value},1.0,${value}]`, exact);
    expect(data).toStrictEqual([value, new ExactNumber('1.0'), value]);
  },
);

it('tells the two kinds apart for any number', () => {
  forAll(numberTexts, 10_000, expectExactReading);
});

it('treats strings, duplicate keys and __proto__ as JSON.parse does', () => {
  expectExactReading('{"a":1.0,"__proto__":2.0,"1":"\\\\","0":"\\"3.0","a":4.0,"b":5.0,"b":6}');
  forAll(tokenLists, 2000, (tokens) => expectExactReading(tokens.join('')));
});

it.each(['--1.50', '1e-1.50', '1.50.5', '1.50e', '[1.50-1.50]', '-01.50', '"\\x 1.50', '+1.50'])(
  'does not make %s valid',
  (text) => expect(fault(text, exact)).toBeDefined(),
);

it('gives the same errors as the ordinary reading', () => {
  forAll(damagedTexts, 5000, (text) => expect(fault(text, exact)).toBe(fault(text)));
});

it('reads on after long stretches of every kind of token', () => {
  const stretches = ['0,', '"a",', '1.50,', '-1.5,'].map((item) => item.repeat(2500));
  expectExactReading(`[${stretches.join('')}"${'\\" 1.0'.repeat(2500)}",1.0]`);
});

it('reads data nested a million deep', () => {
  let data = parse(`${'['.repeat(1e6)}1.0${']'.repeat(1e6)}`, { ...exact, maxDepth: Infinity });
  while (Array.isArray(data)) data = data[0];
  expect(data).toStrictEqual(new ExactNumber('1.0'));
});

it('works together with relaxed', () => {
  const data = parse('[/* " 2.0 */ 1.0,]', { exact: true, relaxed: true });
  expect(data).toStrictEqual([new ExactNumber('1.0')]);
});

describeWithData('the benchmark documents', () => {
  it.each(['twitter', 'canada', 'citm_catalog'])('%s keeps its numbers', (name) => {
    expectExactReading(readFileSync(dataPath('bench', `${name}.json`), 'utf8'));
  });
});
