import { isIPv4, isIPv6 } from 'node:net';
import { fullFormats } from 'ajv-formats/dist/formats';
import { encode } from 'node:punycode';
import fc from 'fast-check';
import { t, tryDeserialize } from 'classwire';

const CASES = {
  'http-url': [
    [
      'https://example.com',
      'HTTP://u:p@localhost:65535/a?b[]=1#c',
      'http://[::1]:80',
      'http://a_b.c.',
      'http://1.2.3.4?a',
    ],
    [
      'example.com',
      'ftp://a.b',
      'http://',
      'http:///a',
      'http:a.b',
      'http://u@',
      'http://:80',
      'http://a..b',
      'http://a:b',
      'http://a:65536',
      'http://1.2.3.256',
      'http://[a]',
      'http://a/ b',
      'http://a\\@b',
      'http://a\n',
    ],
  ],
  hostname: [
    ['a', '3com.example', 'x'.repeat(63), 'a.'.repeat(126) + 'a'],
    ['', 'a.', 'a_b', '-a', 'a-.b', 'ä.de', 'x'.repeat(64), 'a.'.repeat(126) + 'ab'],
  ],
  ipv4: [
    ['0.0.0.0', '255.255.255.255'],
    ['1.2.3', '1.2.3.4.', '01.2.3.4', '1.2.3.256', '1.2.3.4\n'],
  ],
  ipv6: [
    ['::', '2001:DB8::1', '::ffff:1.2.3.4'],
    ['1.2.3.4', '1::2::3', '[::1]', 'fe80::1%eth0', ':1'],
  ],
  'idn-email': [
    [
      'zoë@münchen.example',
      '"a @b"@example.com',
      'a@[IPv6:::1]',
      'a@[1.2.3.4]',
      `${'é'.repeat(32)}@a.b`,
    ],
    [
      'zoë',
      '@a.b',
      'a@b',
      'a..b@a.b',
      'a b@a.b',
      '"zoë@a.b"',
      'a@-ü.de',
      'a@a\u3000b.de',
      '\ud800@a.b',
      `${'é'.repeat(33)}@a.b`,
    ],
  ],
  date: [
    ['2024-02-29', '0000-02-29', '2000-02-29'],
    ['1900-02-29', '2024-04-31', '2024-13-01', '2024-1-01'],
  ],
  time: [
    ['00:00:00z', '23:59:59.123456789-23:59', '00:59:60+01:00', '18:59:60-05:00'],
    ['08:30Z', '08:30:00', '24:00:00Z', '23:59:60+02:00', '08:30:00+0100', '08:30:00.Z'],
  ],
  'date-time': [
    ['2024-02-29t08:30:00Z'],
    ['2024-02-29 08:30:00Z', '2023-02-29T08:30:00Z', '2024-02-29'],
  ],
  duration: [
    ['P3W', 'P1Y0M3DT4H', 'PT90M'],
    ['P', 'P1DT', 'P1W1D', 'PT1H5S', 'PT1.5S', '-PT1S'],
  ],
};

type Name = keyof typeof CASES;
const NAMES = Object.keys(CASES) as Name[];

function checker(format: Name) {
  const type = t.string({ format });
  return (text: string) => tryDeserialize(JSON.stringify(text), type).ok;
}

test.each(NAMES)('%s takes what its grammar allows, and no more', (format) => {
  const [good, bad] = CASES[format];
  expect([...good, ...bad].filter(checker(format))).toEqual(good);
});

test.each([
  ['münchen', true],
  ['straße', true],
  ['日本語・テスト', true],
  ['col·legi', true],
  ['می\u200cروم', true],
  ['क्\u200dक', true],
  ['a·b', false],
  ['ä・b', false],
  ['ä\u200db', false],
  ['\u0301a', false],
  ['ä☃', false],
  ['ab--ä', false],
  ['ب\u0661\u06f1', false],
])('the international label %s is %s, as it is and in Punycode', (label, verdict) => {
  expect(checker('hostname')(`xn--${encode(label)}.example`)).toBe(verdict);
  expect(checker('idn-email')(`a@${label}.example`)).toBe(verdict);
});

test.each(['xn--9', 'xn---a', `xn--${'9'.repeat(58)}a`])('%s is no Punycode', (label) => {
  expect(checker('hostname')(label)).toBe(false);
});

function byAjv(name: keyof typeof fullFormats) {
  const format = fullFormats[name] as RegExp | { validate: (text: string) => boolean };
  return (text: string) => (format instanceof RegExp ? format.test(text) : format.validate(text));
}

/** The good cases, each with one character replaced, added or removed. */
function nearMisses(format: Name) {
  const edit = fc.tuple(
    fc.constantFrom(...CASES[format][0]),
    fc.nat(),
    fc.nat(1),
    fc.constantFrom('', ...'012369:.-+TMa'),
  );
  return fc.sample(edit, { seed: 1, numRuns: 400 }).map(([text, place, cut, added]) => {
    const at = place % text.length;
    return text.slice(0, at) + added + text.slice(at + cut);
  });
}

test.each<[Name, (text: string) => boolean]>([
  ['ipv4', isIPv4],
  ['ipv6', isIPv6],
  ['ipv4', byAjv('ipv4')],
  ['ipv6', byAjv('ipv6')],
  ['date', byAjv('date')],
  ['hostname', (text) => byAjv('hostname')(text) && !text.endsWith('.')],
  // ajv-formats also takes an offset without its colon or minutes.
  ['date-time', (text) => byAjv('date-time')(text) && /(z|[+-]\d\d:\d\d)$/i.test(text)],
])('%s agrees with another implementation', (format, oracle) => {
  const texts = nearMisses(format);
  expect(texts.filter(checker(format))).toEqual(texts.filter((it) => oracle(it)));
});

test.each(['time', 'duration'] as const)('all that %s takes passes ajv-formats', (format) => {
  const taken = nearMisses(format).filter(checker(format));
  expect(taken.length).toBeGreaterThan(20);
  expect(taken.filter(byAjv(format))).toEqual(taken);
});

test.each(NAMES)('%s gives its verdict on a very long text', (format) => {
  const texts = ['http://', 'P', '00:00:00.'].map((start) => `${start}${'1'.repeat(2e5)} `);
  expect(texts.filter(checker(format))).toEqual([]);
});
