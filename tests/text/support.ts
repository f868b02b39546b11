import fc from 'fast-check';
import { DecodeError } from '../../src/errors/errors';
import { type JsonInput, parseJson } from '../../src/text/parse';
import { runs } from '../support/effort';

export function parse(
  input: JsonInput,
  { relaxed = false, maxSize = 2 ** 28, maxDepth = 512, exact = false } = {},
) {
  return parseJson(input, { relaxed, maxSize, maxDepth }, exact);
}

/** The `DecodeError` as `line:column reason`, or `undefined` where the input is accepted. */
export function fault(...args: Parameters<typeof parse>) {
  try {
    parse(...args);
  } catch (error) {
    if (error instanceof DecodeError) return `${error.line}:${error.column} ${error.reason}`;
    throw error;
  }
}

export function engineAccepts(text: string) {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

const digits = (maxLength: number) =>
  fc.string({ unit: fc.constantFrom(...'0001599'), minLength: 1, maxLength, size: 'max' });

export const numberTexts = fc.oneof(
  fc.double({ noNaN: true, noDefaultInfinity: true }).map(String),
  fc.integer({ min: -100_000_020, max: -99_999_990 }).map(String),
  fc
    .tuple(
      fc.constantFrom('', '-'),
      fc.oneof(fc.constant('0'), digits(3), digits(23)).map((text) => String(BigInt(text))),
      fc.oneof(
        fc.constant(''),
        fc.oneof(digits(3), digits(18)).map((text) => `.${text}`),
        digits(3).map((text) => `.00000${text}`),
      ),
      fc.constantFrom('', '', '', '', 'e-7', 'E5', 'e+21', 'e0', 'e999'),
    )
    .map((parts) => parts.join('')),
);

const stringTexts = fc
  .array(fc.constantFrom('a', 'é', '😀', '1.50', '\\"', '\\\\', '\\u0022', '//', '/*', ',]', ':'), {
    maxLength: 4,
  })
  .map((parts) => `"${parts.join('')}"`);

const keyTexts = fc.oneof(stringTexts, fc.constantFrom('"a"', '"__proto__"', '"1"', '"0"'));

const commaSeparated = (items: string[][]) =>
  items.flatMap((item, index) => (index ? [',', ...item] : item));

/** A valid document, as its tokens. Keys repeat. */
export const tokenLists = fc.letrec<{ value: string[] }>((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(numberTexts, stringTexts, fc.constantFrom('true', 'false', 'null')).map((it) => [it]),
    fc.array(tie('value'), { maxLength: 4 }).map((items) => ['[', ...commaSeparated(items), ']']),
    fc
      .array(fc.tuple(keyTexts, tie('value')), { maxLength: 4 })
      .map((members) => members.map(([key, value]) => [key, ':', ...value]))
      .map((members) => ['{', ...commaSeparated(members), '}']),
  ),
})).value;

const edits = fc.tuple(
  fc.nat(),
  fc.nat(2),
  fc.constantFrom(...'[]{},:"\\/*-+.019eEtu \t\0', '', '1.50', '/**/', 'null'),
);

/** A one-line document after a few random edits: mostly invalid, and near to valid. */
export const damagedTexts = fc
  .tuple(tokenLists, fc.array(edits, { minLength: 1, maxLength: 3 }))
  .map(([tokens, changes]) =>
    changes.reduce((text, [place, removed, added]) => {
      const at = place % (text.length + 1);
      return text.slice(0, at) + added + text.slice(at + removed);
    }, tokens.join('')),
  );

export function forAll<T>(values: fc.Arbitrary<T>, numRuns: number, check: (value: T) => void) {
  fc.assert(fc.property(values, check), { seed: 8259, numRuns: runs(numRuns) });
}
