import { DateFormat, EnumFormat, Serializer, type TypeLike, t } from 'classwire';
import { refusedText } from '../../support/wire';

const loose = new Serializer({ coerce: true });

enum Level {
  Low,
  High,
}

test.each<[string, TypeLike, unknown]>([
  ['1', Boolean, true],
  ['"0"', Boolean, false],
  ['"19.95"', Number, 19.95],
  ['".25"', Number, 0.25],
  ['"1e-10"', Number, 1e-10],
  ['"1E+21"', Number, 1e21],
  ['9007199254740991', String, '9007199254740991'],
  ['1', t.literal('1'), '1'],
  ['"60"', t.date(DateFormat.UnixSeconds), new Date(60_000)],
  ['"Extreme"', t.enum(Level, EnumFormat.Value, { fallback: Level.High }), Level.High],
  ['7', t.enum(Level, EnumFormat.Name, { fallback: Level.High }), Level.High],
])('coerce reads %s', (text, type, value) => {
  expect(loose.deserialize(text, type)).toStrictEqual(value);
});

test.each<[string, TypeLike]>([
  ['".x"', Number],
  ['null', [t.nullable(Number)]],
  ['true', t.literal('true')],
  ['["1"]', t.numberText()],
  ['true', t.enum(Level, EnumFormat.Value, { fallback: Level.High })],
])('coerce still refuses %s', (text, type) => {
  expect(refusedText(type, text, loose)).toEqual([expect.stringMatching(/^\$ type: /)]);
});

test('without coerce, a timestamp in quotes is refused', () => {
  expect(refusedText(t.date(DateFormat.UnixSeconds), '"60"')).toEqual([
    expect.stringMatching(/^\$ type: .*, got a string$/),
  ]);
});

test('a number becomes a string with all its digits where the model keeps them', () => {
  const type = t.object({ id: String, total: BigInt });
  expect(loose.deserialize('{"id":12345678901234567890,"total":1}', type).id).toBe(
    '12345678901234567890',
  );
});

test.each<[string, TypeLike]>([
  ['a nullable string', t.nullable(String)],
  ['a literal', t.literal('', 'a')],
  ['an enum', t.enum({ None: '', Some: 'a' })],
])('a blank is a value for %s that has it', (_, type) => {
  expect(loose.deserialize('{"a":""}', t.object({ a: type }))).toEqual({ a: '' });
});

test('a row that keeps its values behind getters is read', () => {
  class Row {
    get age() {
      return '36';
    }
  }
  expect(loose.fromPlain(new Row(), t.object({ age: Number }))).toEqual({ age: 36 });
});

test('a number is no object', () => {
  expect(refusedText(t.object({ a: t.optional(Number) }), '1', loose)).toEqual([
    '$ type: expected an object, got a number',
  ]);
});

describe('the fallback of an enum', () => {
  const full = t.enum(Level, EnumFormat.Full, { fallback: Level.Low });

  test.each(['{"name":"High","value":0}', '{"name":1,"value":1}', '{}'])(
    'does not stand in for the malformed %s',
    (text) => {
      expect(refusedText(full, text)).toEqual([expect.stringMatching(/matches no member$/)]);
    },
  );

  test('does not stand in for an object where a name is due', () => {
    const named = t.enum(Level, EnumFormat.Name, { fallback: Level.Low });
    expect(refusedText(named, '{"name":"Extreme"}')).toEqual([
      '$ type: expected one of "Low", "High", got an object',
    ]);
  });
});
