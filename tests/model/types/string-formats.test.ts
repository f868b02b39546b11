import { deserialize, fromPlain, t } from 'classwire';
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
])('the format %s refuses %s', (format, text) => {
  expect(refusedText(t.string({ format }), JSON.stringify(text))).toEqual([
    `$ constraint: expected a string with the format ${format}`,
  ]);
});

test('a pattern given as text matches by code point', () => {
  expect(deserialize('"😀"', t.string({ pattern: '^.$' }))).toBe('😀');
});

test('a regular expression keeps its flags', () => {
  expect(deserialize('"A"', t.string({ pattern: /^a$/i }))).toBe('A');
});
