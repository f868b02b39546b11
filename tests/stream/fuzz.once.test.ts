import { readFileSync, readdirSync } from 'node:fs';
import { Serializer, t } from 'classwire';
import { readStream } from 'classwire/stream';
import fc from 'fast-check';
import { dataPath, describeWithData } from '../support/public-data';
import { damagedTexts, engineAccepts, fault, tokenLists } from '../text/support';
import { runs } from '../support/effort';
import { collect, cut, outcome, read as readCut, utf16be, utf16le, utf8 } from './support';

/** `t.json()` refuses a number that overflows, which is no matter of syntax. */
const finite = (text: string) => !/e[+]?\d{3}|e\d*\.?\d{3}/i.test(text);

const json = t.json();

const RUNS = Number(process.env.CLASSWIRE_FUZZ_RUNS ?? runs(30));

/** Chunks of one cut at every place anyway. A longer run, when asked for, tries every pair of chunks too. */
const mostCuts = process.env.CLASSWIRE_FUZZ_RUNS ? Infinity : 8;
const read: typeof readCut = (input, type, options) =>
  readCut(input, type, { ...options, mostCuts });

function forAll<T>(values: fc.Arbitrary<T>, check: (value: T) => Promise<void>) {
  return fc.assert(fc.asyncProperty(values, check), { seed: 7464, numRuns: RUNS });
}

const encodings = fc.constantFrom<(text: string) => string | Uint8Array>(
  (text) => text,
  utf8,
  utf16le,
  (text) => utf16be(`\ufeff${text}`),
);

const spaced = (...gaps: string[]) =>
  fc
    .tuple(tokenLists, fc.infiniteStream(fc.constantFrom('', '', '', ...gaps)))
    .map(([tokens, gap]) => tokens.map((token) => token + gap.next().value).join(''))
    .filter(finite);

/** Long strings and numbers take other ways through the scanner than short ones. */
const longTokens = fc.oneof(
  fc
    .string({ unit: fc.constantFrom(...'aa é😀"\\\n]'), minLength: 25 })
    .map((it) => JSON.stringify(it)),
  fc.constantFrom(`0.${'12'.repeat(40)}e-5`, `-${'9'.repeat(70)}.25`),
);

const values = fc.oneof(
  { weight: 4, arbitrary: spaced(' ', '\t', '\n', '\r\n', '\r') },
  longTokens,
);
const few = <T>(item: fc.Arbitrary<T>) => fc.array(item, { maxLength: 3 });

const JUNK = [
  ...'[]{},:"\\/*\'-.0e\n\r é😀',
  'NaN',
  '-Infinity',
  'None',
  '```',
  '<a',
  '//',
  '/*',
  '*/',
];

/** Damaged text over several lines, with the usual faults. */
const faulty = fc.oneof(
  damagedTexts,
  fc.tuple(values, fc.nat(), fc.constantFrom(...JUNK)).map(([text, place, junk]) => {
    const characters = [...text];
    characters.splice(place % (characters.length + 1), place % 2, junk);
    return characters.join('');
  }),
);

/** The `DecodeError` of a stream, in the form of `fault`. */
const faultOf = (error = '') =>
  /Invalid JSON at line (\d+), column (\d+): (.*)/
    .exec(error)
    ?.slice(1)
    .join(' ')
    .replace(' ', ':');

test('an array gives what JSON.parse gives, in any encoding and at every chunk boundary', () =>
  forAll(fc.tuple(few(values), encodings), async ([items, encode]) => {
    const text = `[${items.join(',')}]`;
    expect(await read(encode(text), json)).toEqual({ items: JSON.parse(text) });
  }));

test('an inner array is found among keys and values that look like it', () =>
  forAll(fc.tuple(values, few(values), values), async ([before, items, after]) => {
    const text = `{"a":${before},"b":[${before},{"":${after},"\\u0061":[${items}]}],"c":${after}}`;
    const expected = JSON.parse(text).b[1].a;
    expect(await read(text, json, { at: 'b.1.a' })).toEqual({ items: expected });
  }));

test('each line gives what JSON.parse gives, or is skipped where that fails', () => {
  const line = fc.oneof(spaced(' '), damagedTexts.filter(finite), fc.constant(' '));
  const endings = fc.constantFrom('\n', '\r\n', '\n\n', '\r');
  return forAll(fc.tuple(few(line), endings), async ([lines, ending]) => {
    const result = await read(lines.join(ending), json, { format: 'lines', skip: true });
    const good = lines.filter(engineAccepts);
    expect(result.items).toEqual(good.map((text) => JSON.parse(text)));
    expect(result.skipped).toHaveLength(lines.filter((text) => text.trim()).length - good.length);
  });
});

describe.each([
  ['among the items', (text) => `[0,${text}]`, undefined],
  ['outside the path', (text) => `{"items":[],"other":${text}}`, 'items'],
])('damage %s', (_, wrap, at) => {
  test('is refused exactly where JSON.parse refuses it', () =>
    forAll(faulty.filter(finite).map(wrap), async (text) => {
      const { error } = await read(text, json, { at });
      expect(error === undefined).toBe(engineAccepts(text));
    }));

  test.each([false, true])('has the place and cause of a whole read, relaxed: %s', (relaxed) => {
    const serializer = new Serializer({ relaxed });
    return forAll(faulty.filter(finite).map(wrap), async (text) => {
      // Without `relaxed`, a stream stops at a comment, and does not read on to judge it.
      fc.pre(relaxed || !/\/[/*]/.test(text.replace(/"(?:[^"\\]|\\.)*"/g, '')));
      const { error } = await read(text, json, { at, serializer });
      const plain = (reason?: string) => reason?.replace(/; (relaxed: true|read JSON Lines).*/, '');
      expect(plain(faultOf(error))).toBe(plain(fault(text, { relaxed })));
    });
  });
});

test('comments anywhere change nothing under relaxed', () => {
  const serializer = new Serializer({ relaxed: true });
  return forAll(few(spaced('/**/', '/* ]"\n**/', '// ],"\r\n')), async (items) => {
    const text = `/* [ */[${items.map((item) => `${item},`).join('')}]// end`;
    const expected = serializer.deserialize(text, [t.json()]);
    expect(await read(text, json, { serializer })).toEqual({ items: expected });
  });
});

test('every proper start of a document is cut short, and gives only items that are whole', () =>
  forAll(few(values), async (items) => {
    const text = `[${items.join(',')}]`;
    const all = JSON.parse(text).map((it) => JSON.stringify(it));
    const wrong: unknown[] = [];
    for (let end = 1; end < text.length; end++) {
      const { items: got, error } = await outcome(readStream([text.slice(0, end)], json));
      if (
        !String(error).includes('cut short') ||
        got.some((it, at) => JSON.stringify(it) !== all[at])
      )
        wrong.push({ end, got, error });
    }
    expect(wrong).toEqual([]);
  }));

test.each(['array', 'lines'] as const)(
  'bad bytes and a small maxSize do not depend on the chunks: %s',
  (format) => {
    const serializer = new Serializer({ maxSize: 12 });
    const bad = fc.array(fc.tuple(fc.nat(), fc.constantFrom(0x80, 0xd8, 0xdc, 0xe9, 0xf0, 0xff)), {
      maxLength: 3,
    });
    const cases = fc.tuple(
      few(faulty.map((text) => [...text].slice(0, 16).join(''))),
      bad,
      fc.constantFrom(utf8, utf16le, utf16be),
    );
    return forAll(cases, async ([items, changes, encode]) => {
      const bytes = encode(format === 'array' ? `[${items}]` : `0\n${items.join('\n')}`);
      for (const [place, byte] of changes) bytes[place % bytes.length] = byte;
      const result = await read(bytes, json, { format, serializer, skip: true });
      expect(JSON.stringify(result.items)).not.toContain('\ufffd');
    });
  },
);

describeWithData('the public data', () => {
  const files = (folder: string) =>
    readdirSync(dataPath('json-syntax', folder)).map((name) =>
      readFileSync(dataPath('json-syntax', folder, name), 'utf8'),
    );

  test('every accepted document is an item', async () => {
    for (const text of files('accept')) {
      const items = await collect(readStream(cut(utf8(`[${text}]`), 1), json));
      expect(items).toEqual([JSON.parse(text)]);
    }
  });

  test('every rejected document is refused outside the path', async () => {
    for (const text of files('reject')) {
      const chunks = cut(utf8(`{"a":[],"b":${text}}`), 1);
      const { error } = await outcome(readStream(chunks, json, { at: 'a' }));
      expect(error).toHaveProperty('name', 'DecodeError');
    }
  });

  test("twitter's statuses stream as they parse", async () => {
    const bytes = readFileSync(dataPath('bench', 'twitter.json'));
    const items = await collect(readStream(cut(bytes, 1021), json, { at: 'statuses' }));
    expect(items).toEqual(JSON.parse(bytes.toString()).statuses);
  });
});
