import {
  DefinitionError,
  EncodeError,
  JsonType,
  Serializer,
  TypeMismatchError,
  deserialize,
  fromPlain,
  serialize,
  t,
  toPlain,
} from 'classwire';
import { readIssues, thrown, writeIssues } from '../../support/issues';
import { writtenText } from '../../support/written-text';

describe('a converter that flips a value', () => {
  const read = jest.fn((wire: boolean) => !wire);
  const write = jest.fn((value: boolean) => !value);
  const flipped = t.custom(Boolean, { read, write });
  class Lamp {
    @JsonType(flipped) off = true;
    @JsonType(Number) watts = 5;
  }
  beforeEach(() => jest.clearAllMocks());

  test.each([
    ['the root', flipped, true, false],
    ['a member', Lamp, new Lamp(), { off: false, watts: 5 }],
    ['an array', [flipped], [true], [false]],
    ['a set', t.set(flipped), new Set([true]), [false]],
    ['a record', t.record(flipped), { a: true }, { a: false }],
    ['the key of a map', t.map(flipped, Number), new Map([[true, 1]]), [[false, 1]]],
    [
      'a union',
      t.union(t.object({ a: flipped, b: Number }), t.object({ a: flipped })),
      { a: true },
      { a: false },
    ],
    ['a refinement', t.nullable(t.refine(flipped, (it) => it, 'expected true')), true, false],
  ])('runs once each way in %s', (_, type, value, wire) => {
    for (const serializer of [
      new Serializer(),
      new Serializer({ references: true, prettyPrint: true }),
    ]) {
      jest.clearAllMocks();
      expect(serializer.fromPlain(serializer.toPlain(value, type), type)).toStrictEqual(value);
      expect(serializer.deserialize(serializer.serialize(value, type), type)).toStrictEqual(value);
      expect(serializer.deserialize(serializer.serializeToBytes(value, type), type)).toStrictEqual(
        value,
      );
      expect([read.mock.calls.length, write.mock.calls.length]).toEqual([3, 3]);
    }
    expect(toPlain(value, type)).toEqual(wire);
  });

  test('runs once when a sibling fails', () => {
    const serializer = new Serializer();
    const bad = { off: true, watts: 'x' };
    expect(() => serializer.fromPlain(bad, Lamp)).toThrow(TypeMismatchError);
    expect(() => serializer.populate(new Lamp(), bad)).toThrow(TypeMismatchError);
    expect(() => serializer.serialize(bad, Lamp)).toThrow(EncodeError);
    expect(() => serializer.serializeToBytes(bad, Lamp)).toThrow(EncodeError);
    expect([read.mock.calls.length, write.mock.calls.length]).toEqual([2, 2]);
  });

  test('does not run on a value of the wrong wire type, nor on a default', () => {
    expect(readIssues(() => deserialize('{"off":1}', Lamp))).toEqual([
      expect.stringMatching(/^\$\.off type: /),
    ]);
    expect(deserialize('{}', Lamp).off).toBe(true);
    expect(read).not.toHaveBeenCalled();
  });
});

describe('t.custom', () => {
  test('has the last word, also on null', () => {
    const blank = t.custom(t.nullable(String), {
      read: (wire) => wire ?? '',
      write: (text) => text || null,
    });
    const skipping = new Serializer({ skipNull: true });
    const type = t.object({ note: blank });
    expect(writtenText({ note: '' }, type, skipping)).toBe('{"note":null}');
    expect(skipping.deserialize('{"note":null}', type)).toEqual({ note: '' });
  });

  test('writes only what its wire type declares, and changes nothing that it is given', () => {
    const rows = Object.freeze([Object.freeze({ id: 1n, secret: 'x' })]);
    const type = t.custom([t.object({ id: BigInt })], { read: String, write: () => rows as never });
    expect(writtenText('', type)).toBe('[{"id":"1"}]');
  });

  test('must give its wire type', () => {
    const wrong = t.custom(String, { read: Number, write: (value) => value as never });
    expect(writeIssues(() => serialize([1], [wrong]))).toEqual([
      '$[0] type: expected a string, got a number',
    ]);
  });

  test('needs both functions', () => {
    expect(
      thrown(DefinitionError, () => deserialize('1', t.custom(Number, { read: String } as never)))
        .message,
    ).toContain('The write of t.custom');
  });
});

describe('an exception from a converter', () => {
  function messageFor(input: unknown, words: string) {
    const cause = new Error(words);
    const fail = () => {
      throw cause;
    };
    const type = t.custom(t.json(), { read: fail, write: fail });
    const [reading] = thrown(TypeMismatchError, () => fromPlain([input], [type])).issues;
    expect(reading).toMatchObject({ path: '$[0]', code: 'custom', cause });
    expect(thrown(EncodeError, () => serialize([input], [type])).issues).toEqual([reading]);
    return reading.message;
  }

  test.each([
    ['a string', 'hunter2', 'bad: hunter2'],
    ['a string that begins with another', ['ada', 'ada1815'], 'bad: ada1815'],
    ['a string as JSON spells it', 'hun"ter', 'bad: hun\\"ter'],
    ['a number', { card: 4111111111111111 }, 'bad: 4111111111111111'],
    [
      'the last of many',
      Array.from({ length: 2000 }, (_, n) => ({ key: `key-${n}-` })),
      'bad: key-1999-',
    ],
  ])('is quoted without %s of the input', (_, input, words) => {
    expect(messageFor(input, words)).toBe('the converter threw "bad: …"');
  });

  test('cannot forge a line in a log', () => {
    expect(messageFor(1, 'a\nb')).toBe('the converter threw "a\\nb"');
  });
});

describe('the converters setting', () => {
  class Colour {
    constructor(readonly hex: string) {}
  }
  const serializer = new Serializer({
    converters: [
      [Colour, t.custom(String, { read: (hex) => new Colour(hex), write: (it) => it.hex })],
      [
        Date,
        t.custom(Number, { read: (days) => new Date(days * 864e5), write: (it) => +it / 864e5 }),
      ],
    ],
  });

  test('applies wherever the class is the type, and without one', () => {
    const type = t.object({
      list: [t.nullable(Colour)],
      either: t.union(Colour, Boolean),
      on: Date,
    });
    const value = {
      list: [new Colour('f00'), null],
      either: new Colour('0f0'),
      on: new Date(864e5),
    };
    const text = '{"list":["f00",null],"either":"0f0","on":1}';
    expect(writtenText(value, type, serializer)).toBe(text);
    expect(writtenText(value, undefined, serializer)).toBe(text);
    expect(serializer.deserialize(text, type)).toStrictEqual(value);
    expect(serializer.fromPlain(value, type)).toStrictEqual(value);
  });

  test('takes no look-alike in either direction', () => {
    expect(writeIssues(() => serializer.serialize({ hex: 'f00' }, Colour))).toEqual([
      '$ type: expected an instance of Colour, got an object',
    ]);
    expect(readIssues(() => serializer.fromPlain({ hex: 'f00' }, Colour))).toEqual([
      '$ type: expected a string, got an object',
    ]);
  });

  test('does not take a class by its name', () => {
    const Own = { Array: class {} }.Array;
    const own = new Serializer({
      converters: [[Own, t.custom([Number], { read: () => new Own(), write: () => [] })]],
    });
    expect(own.deserialize('[1]', Own)).toBeInstanceOf(Own);
  });
});

test.each([
  [`Unexpected token, "hunter2hun"... is not valid`, 'Unexpected token, "…"... is not valid'],
  [`Bad text at ..."key":"hunter2"...`, 'Bad text at ..."…"...'],
  [`'hunter2' is not 'a colour'`, `'…' is not 'a colour'`],
])('a part of the input that an exception quotes is masked: %s', (words, masked) => {
  const read = () => {
    throw new Error(words);
  };
  const type = t.custom(String, { read, write: String });
  expect(readIssues(() => fromPlain('{"key":"hunter2hunter2"}', type))).toEqual([
    `$ custom: the converter threw ${JSON.stringify(masked)}`,
  ]);
});
