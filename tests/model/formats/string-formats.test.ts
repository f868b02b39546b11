import { isIPv6 } from 'node:net';
import fc from 'fast-check';
import { deserialize, fromPlain, t, tryDeserialize } from 'classwire';
import { refusedText } from '../../support/wire';

const UUID = '123e4567-e89b-12d3-a456-426614174000';
const addressOf = (length: number) => '@example.com'.padStart(length, 'a');

type Case = ['email' | 'uuid' | 'uri', string];

test.each<Case>([
  ['email', 'a@b.c'],
  ['email', 'first.middle.last+tag@mail.example.org'],
  ['email', 'ada@163.com'],
  ['email', 'ada@example.1-23'],
  ['email', 'ada@example.xn--p1ai'],
  ['email', addressOf(254)],
  ['uuid', UUID.toUpperCase()],
  ['uri', 'https://example.com/a%20b%C3%A9?q=1#top'],
  ['uri', 's3://bucket/key'],
  ['uri', 'http://user:p@ss@[::1]:8080/'],
  ['uri', 'http://[::ffff:192.0.2.1]'],
  ['uri', 'http://[fe80::1%25eth0]'],
  ['uri', 'http://[v7.a:b]'],
  ['uri', 'http://example.com/[?a[]=1#]'],
  ['uri', 'file:///etc/hosts'],
  ['uri', 'urn:a:b:['],
  ['uri', 'mongodb://a:1,[::1]:2/db'],
])('the format %s takes %s', (format, text) => {
  expect(fromPlain(text, t.string({ format }))).toBe(text);
});

test.each<Case>([
  ['email', 'ada@example.com and more'],
  ['email', 'ada@-example.com'],
  ['email', 'ada@example-.com'],
  ['email', 'ada@example.com-'],
  ['email', 'ada..lovelace@example.com'],
  ['email', addressOf(255)],
  ['uuid', `0${UUID}`],
  ['uri', ' https://example.com'],
  ['uri', 'https://example.com/a b'],
  ['uri', 'https://example.com/100%'],
  ['uri', 'https://example.com/%2x'],
  ['uri', 'https://example.com/%zz'],
  ['uri', 'http://['],
  ['uri', 'http://]'],
  ['uri', 'http://[]'],
  ['uri', 'http://[::1/]'],
  ['uri', 'http://[::1]x'],
  ['uri', 'http://a[b].com'],
  ['uri', 'http://[example.com]'],
  ['uri', 'http://user@[::g]:80'],
  ['uri', 'http://2001:db8::1/'],
  ['uri', 'http://[::1%25]'],
  ['uri', 'mongodb://a:1,['],
])('the format %s refuses %s', (format, text) => {
  expect(refusedText(t.string({ format }), JSON.stringify(text))).toEqual([
    `$ constraint: expected a string with the format ${format}`,
  ]);
});

test('a host in brackets is an address just where Node takes it for one', () => {
  const group = fc.constantFrom(
    '0',
    'a',
    'FFFF',
    '1',
    'b2',
    '',
    '',
    '12345',
    '1.2.3.4',
    '1.2.3',
    '1.2.3.256',
    '01.2.3.4',
  );
  const uri = t.string({ format: 'uri' });
  const isUri = (text: string) => tryDeserialize(`"${text}"`, uri).ok;
  const addresses = fc
    .sample(fc.array(group, { maxLength: 9 }), { seed: 1, numRuns: 2000 })
    .map((it) => it.join(':'));
  addresses.push('1:2:3:4:5:6:7:8', '1:2:3:4:5:6:7::', '1:2:3:4::5:6:7:8', '1:2:3:4:5:6:1.2.3.4');
  expect(addresses.filter(isIPv6).length).toBeGreaterThan(20);
  expect(addresses.filter((it) => isUri(`http://[${it}]/`))).toEqual(addresses.filter(isIPv6));
});

test.each(['[', ':', 'a,', '@', '%25', '1:'])('a host of a million %s gets its verdict', (part) => {
  const text = `http://[${part.repeat(1e6)}[`;
  expect(() => fromPlain(text, t.string({ format: 'uri' }))).toThrow('the format uri');
});

test('a pattern given as text matches by code point', () => {
  expect(deserialize('"😀"', t.string({ pattern: '^.$' }))).toBe('😀');
});

test('a regular expression keeps its flags', () => {
  expect(deserialize('"A"', t.string({ pattern: /^a$/i }))).toBe('A');
});
