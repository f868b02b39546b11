import { readFileSync, readdirSync } from 'node:fs';
import { type JsonInput, Serializer, t } from 'classwire';
import { WINDOW_SIZE } from '../../src/reader/window';
import { Dice } from '../random/dice';
import { runs } from '../support/effort';
import { dataPath, describeWithData } from '../support/public-data';
import { bothPaths } from './paths';

const dice = new Dice(() => 19).replay()();

/** Gives a function that expects one outcome of both paths, and tells whether the reader's ran. */
function comparing(type: unknown) {
  const { guided, usual, wasGuided } = bothPaths(new Serializer(), type);
  return (input: JsonInput) => {
    const [expected, actual] = [usual, guided].map((read) => {
      try {
        return read(input);
      } catch (error) {
        return `${error}`;
      }
    });
    expect(actual).toEqual(expected);
    return wasGuided();
  };
}

const Scalar = t.nullable(t.union(String, Number, Boolean));
const scalars = comparing(t.array(Scalar));
const skipped = comparing(t.object({ other: t.optional(Number) }));
const plain = comparing(t.object({ value: t.json() }));

const between = (start: string, middle: Uint8Array, end: string) =>
  Buffer.concat([Buffer.from(start), middle, Buffer.from(end)]);

describe('numbers', () => {
  const digits = (low: number, high: number) =>
    dice.times(low, high, () => dice.below(10)).join('');

  function expectRounding(texts: string[]) {
    const { guided, wasGuided } = bothPaths(new Serializer(), t.array(Number));
    const numbers = guided(`[${texts}]`) as number[];
    expect(texts.filter((it, index) => !Object.is(numbers[index], Number(it)))).toEqual([]);
    expect(wasGuided()).toBe(true);
  }

  test('of any length are rounded as the engine does', () => {
    expectRounding('0 -0 -0.0 0e0 999999999 2147483648 4294967296 5e-324 1e-400 1E+308'.split(' '));
    const number = () =>
      dice.pick(['', '-']) +
      dice.pick(['0', dice.between(1, 9) + digits(0, dice.pick([3, 26]))]) +
      dice.pick(['', `.${'0'.repeat(dice.pick([0, 0, 1, 7]))}${digits(1, 24)}`]) +
      (dice.chance(5) ? `e${dice.between(-40, 40)}` : '');
    expectRounding(Array.from({ length: runs(80_000) }, number));
  });

  test('halfway between two doubles, or next to that, are too', () => {
    const near = () => {
      const places = dice.between(0, 8);
      const odd = 2n ** 53n + BigInt(digits(15, 15)) * 2n + 1n;
      const scaled = odd * 5n ** BigInt(places) + BigInt(dice.between(-1, 1));
      return places ? `${scaled}`.replace(new RegExp(`\\d{${places}}$`), '.$&') : `${scaled * 64n}`;
    };
    expectRounding(Array.from({ length: runs(20_000) }, near));
  });

  test.each('- 01 -01 00 1. .5 -.5 1.e1 1e 1e+ +1 1.2.3 1.2345. 0x1 1_0 --1 1-'.split(' '))(
    '%s is refused',
    (text) => expect([scalars(`[${text}]`), skipped(`{"a":${text}}`)]).toEqual([false, false]),
  );
});

describe('strings', () => {
  test('of every length hold each kind of character at each place', () => {
    const texts = ['a', '"', '\\', '\n', '\0', '\x7f', 'é', 'ÿ', 'Ģ', '日', '😀', '\ufffd'].flatMap(
      (it) =>
        Array.from({ length: 37 * 37 }, (_, n) => 'x'.repeat(n % 37) + it + '!'.repeat(n / 37)),
    );
    const text = JSON.stringify(['', ...texts, 'é\n'.repeat(40_000), '😀'.repeat(40_000)]);
    const inputs = [text, Buffer.from(text)];
    expect([...inputs.map(scalars), skipped(`{"a":${text}}`)]).toEqual([true, true, true]);
  });

  test('keep half a surrogate pair', () => {
    expect(scalars('["\ud800","a\udc00","\\ud800\\u0041"]')).toBe(true);
  });

  test('a character whose low byte is a mark of JSON is not taken for one', () => {
    const texts = ['[Ģa"]', '["aĢ]', '[1Ĭ2]', '[ı]', '[1Ġ]', '["\\Ů"]', '["\\u004ı"]'];
    expect(texts.filter(scalars)).toEqual([]);
  });

  test('are refused unless they are UTF-8, also where they are skipped', () => {
    const leads = [0x1f, 0x80, 0xc1, 0xc2, 0xdc, 0xe0, 0xe1, 0xed, 0xef, 0xf0, 0xf4, 0xf5, 0xf8];
    const seconds = [0x41, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc2];
    const tails = [[], [0x80], [0xbf, 0xbf], [0x41, 0x80]];
    for (const codes of leads.flatMap((a) =>
      seconds.flatMap((b) => tails.map((c) => [a, b, ...c])),
    )) {
      const bytes = Buffer.from(codes);
      const isSound = codes[0] >= 32 && !bytes.toString().includes('\ufffd');
      const paths = [scalars(between('["', bytes, '"]')), skipped(between('{"a":"', bytes, '"}'))];
      expect([codes, paths]).toEqual([codes, [isSound, isSound]]);
    }
  });
});

describe('the edges of the window', () => {
  const Row = t.object({
    name: String,
    values: [Scalar],
    more: t.json(),
    byKey: t.record([Number]),
  });
  const rows = comparing(t.array(Row));
  const ROW =
    '{"name":"é\\u00e9😀","x":{"y":[1,"z"]},"values":[-12.5e1,true,null],"more":[{"a":"日"}],"byKey":{"k":[1]}}';
  const offsets = Array.from({ length: Buffer.byteLength(ROW) + 3 }, (_, index) => index);
  const some = offsets.filter((it) => it % Math.ceil(4 / runs(4)) ** 2 === 0);
  const both = (text: string) => [rows(text), rows(Buffer.from(text))];

  test('a cut anywhere is refused, though the window still holds the rest', () => {
    const bytes = Buffer.from(`[${ROW}]`);
    for (const length of bytes.keys()) {
      expect([rows(bytes), rows(bytes.subarray(0, length))]).toEqual([true, false]);
    }
  });

  test('it slides at any place of a row, and a row may lie across its end', () => {
    const half = ' '.repeat(WINDOW_SIZE / 2);
    for (const offset of some) {
      const first = `[${half.slice(offset)}${ROW},${half.slice(ROW.length * 2)}${ROW},${ROW}]`;
      expect(both(first)).toEqual([true, true]);
    }
  });

  test('what cannot slide in time is handed over', () => {
    const space = ' '.repeat(WINDOW_SIZE);
    for (const offset of some) both(`[${ROW},${space.slice(ROW.length + offset)}${ROW}]`);
    expect(scalars(`["${'a'.repeat(WINDOW_SIZE)}"]`)).toBe(false);
    expect(scalars(`[1]${space.slice(3)}x`)).toBe(false);
    expect(scalars(`[1]${space.slice(3)}`)).toBe(true);
  });

  test('so is a large input whose start JSON.parse would have read faster', () => {
    expect(scalars(`[${`"${'a'.repeat(40)}",`.repeat(WINDOW_SIZE / 40)}0]`)).toBe(false);
  });

  test('a skipped value may be of any size', () => {
    expect(skipped(`{"a":[${`${ROW},`.repeat(50_000)}0],"other":1}`)).toBe(true);
  });
});

describeWithData('the public cases of syntax', () => {
  test.each(['accept', 'reject', 'encodings'])('those in %s read alike in any place', (folder) => {
    const names = readdirSync(dataPath('json-syntax', folder));
    expect(names.length).toBeGreaterThan(0);
    for (const name of names) {
      const bytes = readFileSync(dataPath('json-syntax', folder, name));
      const member = between('{"value":', bytes, '}');
      for (const input of [bytes, bytes.toString()]) {
        const paths = [scalars(input), skipped(input)];
        if (folder === 'reject') expect([name, paths]).toEqual([name, [false, false]]);
      }
      for (const input of [member, member.toString()]) {
        plain(input);
        const isGuided = skipped(input);
        if (folder !== 'encodings') expect([name, isGuided]).toEqual([name, folder === 'accept']);
      }
    }
  });
});
