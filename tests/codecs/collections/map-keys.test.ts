import {
  EnumFormat,
  JsonDateTime,
  JsonType,
  type Type,
  type TypeLike,
  deserialize,
  t,
} from 'classwire';
import { expectWire, refusedText, refusedValue } from '../../support/wire';

enum Level {
  Low,
  High,
}
const Code = { Text: '1', Number: 2 } as const;

test.each<[string, TypeLike, unknown, string]>([
  ['a lazy string', t.lazy(() => t.string()), 'a', '{"a":0}'],
  ['digits in a mixed enum', t.enum(Code), '1', '{"1":0}'],
  ['a number in a mixed enum', t.enum(Code), 2, '{"2":0}'],
  ['digits in a refined mixed enum', t.refine(t.enum(Code), () => true, ''), '1', '{"1":0}'],
  ['a number in a refined mixed enum', t.refine(t.enum(Code), () => true, ''), 2, '{"2":0}'],
  [
    'a number in a mixed enum with a fallback',
    t.enum(Code, EnumFormat.Value, { fallback: '1' }),
    2,
    '{"2":0}',
  ],
  [
    'a number in a lazy mixed enum with a fallback',
    t.lazy(() => t.enum(Code, EnumFormat.Value, { fallback: '1' })),
    2,
    '{"2":0}',
  ],
  [
    'a refined full enum',
    t.refine(t.enum(Level, EnumFormat.Full), () => true, ''),
    Level.High,
    '{"High":0}',
  ],
  ['mixed literals', t.literal('1', 1), 1, '[[1,0]]'],
  ['a string or null', t.literal('a', null), null, '[[null,0]]'],
  ['the text of a number', t.numberText(), '1.5', '[[1.5,0]]'],
])('a key that is %s reads back', (_, type, key, text) => {
  expectWire(t.map(type, Number), new Map([[key, 0]]), text);
});

test('a date that is kept as text is a key of an object', () => {
  class Diary {
    @JsonDateTime('Y-m-d', { as: 'string' }) @JsonType(t.map(String, Number)) days = new Map([
      ['2024-03-10', 1],
    ]);
  }
  expectWire(Diary, new Diary(), '{"days":{"2024-03-10":1}}');
});

test('a full enum keeps its fallback as a key', () => {
  const key = t.enum(Level, EnumFormat.Full, { fallback: Level.Low });
  expect(deserialize('{"Extreme":1}', t.map(key, Number))).toEqual(new Map([[Level.Low, 1]]));
});

test('keys of an enum that share a text are written as pairs', () => {
  const map = new Map<unknown, number>([
    ['1', 0],
    [1, 0],
  ]);
  expectWire(t.map(t.enum({ Text: '1', Number: 1 }), Number), map, '[["1",0],[1,0]]');
});

test('a full enum keeps its refinement as a key', () => {
  const key = t.refine(t.enum(Level, EnumFormat.Full), (it) => it === Level.Low, 'too high');
  expect(refusedText(t.map(key, Number), '{"Low":1,"High":1}')).toEqual([
    '$.High constraint: as the key, too high',
  ]);
});

test('an object in place of a key is an issue, even one that has no text', () => {
  expect(refusedValue(t.map(String, Number), new Map([[Object.create(null), 0]]))).toEqual([
    expect.stringMatching(/ type: as the key, expected a string, got an object$/),
  ]);
});

test.each<[string, TypeLike]>([
  ['an object', t.map(String, Number)],
  ['an array of [key, value] pairs', t.map(Date, Number)],
])('a map that is %s says so', (label, type) => {
  expect(refusedText(t.object({ map: type }), '{}')).toEqual([
    `$.map missing: expected ${label}; the key is missing`,
  ]);
});

test('a list is no map with strings as keys', () => {
  expect(refusedText(t.map(String, Number), '[1]')).toEqual([
    '$ type: expected an object, got an array',
  ]);
});

test('a map whose key is the type being defined is written as pairs', () => {
  const tree: Type = t.lazy(() => t.map(tree, Number));
  expectWire(tree, new Map([[new Map(), 1]]), '[[[],1]]');
});
