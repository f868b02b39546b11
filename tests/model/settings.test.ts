import {
  DecodeError,
  DefinitionError,
  EnumFormat,
  JsonIgnore,
  JsonObject,
  JsonProperty,
  JsonType,
  Serializer,
  type SerializerSettings,
  type TypeLike,
  camelToSnake,
  deserialize,
  serialize,
  t,
} from 'classwire';
import { readIssues, thrown } from '../support/issues';
import { expectWire, make, refusedText, refusedValue } from '../support/wire';

enum Mood {
  Sad,
  Glad,
}

test.each([
  [{ skipNul: true }, 'Serializer has no option "skipNul"; did you mean "skipNull"?'],
  [{ toString: 1 }, 'Serializer has no option "toString"'],
  [{ coerce: 1 }, 'coerce of Serializer must be true or false'],
  [{ namingPolicy: 'snake' }, 'namingPolicy of Serializer must be a function'],
  [{ prettyPrint: 11 }, 'must be true, false or a whole number up to 10'],
  [{ unknownKeys: 'strip' }, 'must be one of "ignore", "error"'],
  [{ fields: null }, 'must be one of "decorated", "all"'],
  [{ enumFormat: 'Name' }, 'must be one of "value", "name", "full"'],
  [{ maxDepth: 0 }, 'maxDepth of Serializer must be a whole number above 0'],
  [{ maxIssues: 1.5 }, 'maxIssues of Serializer must be a whole number above 0'],
  [{ maxSize: '1mb' }, 'maxSize of Serializer must be a whole number above 0'],
  [{ converters: [Date] }, 'must be a list of [class, t.custom(...)] pairs'],
  [{ timeZone: 'Mars/Olympus' }, 'Mars/Olympus'],
  [{ dateTimeFormat: 'H:m' }, 'H:m'],
  [null, 'The options of Serializer must be an object'],
])('the settings %j are refused at once', (settings, message) => {
  expect(
    thrown(DefinitionError, () => new Serializer(settings as SerializerSettings)).message,
  ).toContain(message);
});

test('changing the settings object afterwards changes nothing', () => {
  const settings = { prettyPrint: false };
  const serializer = new Serializer(settings);
  settings.prettyPrint = true;
  expect(serializer.with({}).serialize([1])).toBe('[1]');
});

test("namingPolicy may be the user's own, and must give strings", () => {
  const type = t.object({ a: Number });
  expectWire(type, { a: 1 }, '{"x-a":1}', new Serializer({ namingPolicy: (name) => `x-${name}` }));
  expect(() =>
    new Serializer({ namingPolicy: () => 1 as never }).serialize({ a: 1 }, type),
  ).toThrow('What a naming policy returns must be a string');
});

test.each([
  [true, 4],
  [2, 2],
  [0, 0],
  [false, 0],
])('prettyPrint: %p indents text and bytes by %d', (prettyPrint, spaces) => {
  const serializer = new Serializer({ prettyPrint });
  const text = JSON.stringify({ a: [1], b: [] }, null, spaces);
  expect(serializer.serialize({ a: [1], b: [] })).toBe(text);
  expect(new TextDecoder().decode(serializer.serializeToBytes({ a: [1], b: [] }))).toBe(text);
});

test("enumFormat yields to a type's own format", () => {
  expectWire(
    t.tuple(t.enum(Mood), t.enum(Mood, EnumFormat.Value)),
    [1, 1],
    '["Glad",1]',
    new Serializer({ enumFormat: EnumFormat.Name }),
  );
});

describe('skipNull and skipEmptyArray', () => {
  const skipping = new Serializer({ skipNull: true, skipEmptyArray: true });
  class Post {
    @JsonType(t.nullable(String)) title!: string | null;
    @JsonType([t.nullable([String])]) tags!: (string[] | null)[];
  }

  test('leave out members, which read back as null and as a new array', () => {
    expectWire([Post], [make(Post, { title: null, tags: [] })], '[{}]', skipping);
    const [first, second] = skipping.deserialize('[{},{}]', [Post]);
    expect(first.tags).not.toBe(second.tags);
  });

  test('work one without the other', () => {
    const post = make(Post, { title: null, tags: [] });
    expectWire(Post, post, '{"tags":[]}', new Serializer({ skipNull: true }));
    expectWire(Post, post, '{"title":null}', new Serializer({ skipEmptyArray: true }));
  });

  test('never leave out an item or the value of a record', () => {
    expectWire(
      Post,
      make(Post, { title: '', tags: [null, []] }),
      '{"title":"","tags":[null,[]]}',
      skipping,
    );
    expectWire(t.record(t.nullable([String])), { a: null, b: [] }, '{"a":null,"b":[]}', skipping);
  });

  test('yield to a default on reading', () => {
    class Titled {
      @JsonType(t.nullable(String)) title: string | null = 'Untitled';
    }
    expect(skipping.deserialize('{}', Titled).title).toBe('Untitled');
  });

  test('hide no wrong value and no missing key', () => {
    const type = t.object({ a: String, b: String });
    expect(refusedValue(type, { a: null, b: [] }, skipping)).toHaveLength(2);
    expect(refusedText(type, '{}', skipping)).toHaveLength(2);
  });
});

describe('includeProtected and skipInheritedProperties', () => {
  class Base {
    @JsonProperty() id = 1;
  }
  class Doc extends Base {
    @JsonProperty() title = 'a';
    @JsonProperty({ protected: true }) owner = 'b';
  }
  const type = t.object({ docs: [Doc] });
  const input = '{"docs":[{"id":2,"title":"x","owner":"y"}]}';

  test.each([
    [{}, '{"id":1,"title":"a"}', { id: 2, title: 'x' }],
    [
      { includeProtected: true },
      '{"id":1,"title":"a","owner":"b"}',
      { id: 2, title: 'x', owner: 'y' },
    ],
    [{ skipInheritedProperties: true }, '{"title":"a"}', { title: 'x' }],
  ])('%j holds in both directions, below the root too', (settings, written, read) => {
    const serializer = new Serializer(settings);
    expect(serializer.serialize({ docs: [new Doc()] }, type)).toBe(`{"docs":[${written}]}`);
    expect(serializer.deserialize(input, type).docs).toStrictEqual([make(Doc, read)]);
  });
});

test('allowMissing makes every member optional, but not nullable', () => {
  const lenient = new Serializer({ allowMissing: true });
  const type = t.object({ a: String, inner: t.object({ b: Number }) });
  expectWire(type, { inner: {} }, '{"inner":{}}', lenient);
  expect(refusedText(type, '{"a":null}', lenient)).toEqual([
    '$.a type: expected a string, got null',
  ]);
});

describe("unknownKeys: 'error'", () => {
  const strict = new Serializer({ unknownKeys: 'error', namingPolicy: camelToSnake });
  class Person {
    @JsonProperty({ aliases: ['forename'] }) firstName = '';
    @JsonType(t.record(Number)) scores: Record<string, number> = {};
    @JsonIgnore isAdmin = false;
  }

  test('reports each unknown key, with the nearest one that was not sent', () => {
    expect(
      refusedText([Person], '[{"frist_name":"a","scores":{},"score":1,"colour":1}]', strict),
    ).toEqual([
      '$[0].frist_name unknown_key: the key is unknown; did you mean "first_name"?',
      '$[0].score unknown_key: the key is unknown',
      '$[0].colour unknown_key: the key is unknown',
    ]);
  });

  test('knows aliases and the keys of a record', () => {
    expect(strict.deserialize('{"forename":"a","scores":{"any":1}}', Person).firstName).toBe('a');
  });

  test('treats an ignored member like any unknown key, and never suggests it', () => {
    expect(refusedText(Person, '{"is_admin":true,"is_admn":true}', strict)).toEqual([
      '$.is_admin unknown_key: the key is unknown',
      '$.is_admn unknown_key: the key is unknown',
    ]);
  });
});

describe('coerce', () => {
  const loose = new Serializer({ coerce: true });

  test.each<[TypeLike, unknown, unknown]>([
    [Number, '-1.5e2', -150],
    [t.int(), '007', 7],
    [Boolean, 'true', true],
    [Boolean, 'false', false],
    [Boolean, '1', true],
    [Boolean, 0, false],
    [String, 12.5, '12.5'],
    [[Number], '5', [5]],
    [t.set(String), 'a', new Set(['a'])],
    [t.literal(1, 2), '2', 2],
    [t.enum(Mood), 'Glad', 1],
    [t.enum(Mood), '1', 1],
    [t.enum(Mood), { name: 'Glad', value: 1 }, 1],
    [t.enum(Mood, EnumFormat.Name), 0, 0],
    [t.enum(Mood, EnumFormat.Full), 'Sad', 0],
  ])('converts what is refused without it (%#)', (type, wire, value) => {
    const [holder, text] = [t.object({ a: type }), JSON.stringify({ a: wire })];
    expect(loose.deserialize(text, holder)).toEqual({ a: value });
    expect(refusedText(holder, text)).toHaveLength(1);
  });

  test.each<[TypeLike, unknown]>([
    ...['', ' 1', '1px', '0x10', '1,5', 'NaN', 'Infinity', '1e999', true, null, [1], {}].map(
      (wire): [TypeLike, unknown] => [Number, wire],
    ),
    [t.int(), '1.5'],
    [t.int(), '9007199254740993'],
    [Boolean, 'yes'],
    [Boolean, 2],
    [String, true],
    [String, {}],
    [String, ['a']],
    [[Number], null],
  ])('still refuses a guess (%#: %p, %j)', (type, wire) => {
    expect(refusedText(type, JSON.stringify(wire), loose)).toHaveLength(1);
  });

  test.each(['1.10', '12345678901.1234567890', '1152921504606846977'])(
    'the number %s becomes the string that the text has',
    (text) => {
      expect(loose.deserialize(`{"a":${text}}`, t.object({ a: String }))).toEqual({ a: text });
    },
  );

  test.each([2 ** 60, 12345678901.123457])(
    '%p may be rounded, so it becomes no string',
    (value) => {
      expect(readIssues(() => loose.fromPlain(value, String))).toEqual([
        '$ type: expected a string, got a number that may already be rounded',
      ]);
    },
  );

  test('a number picks the member, the literal or the tag that is spelled like it', () => {
    @JsonObject({ discriminator: 'v' })
    class Release {}
    @JsonObject({ tag: '1.1' })
    class First extends Release {}
    @JsonObject({ tag: '1.10' })
    class Tenth extends Release {}
    expect(loose.deserialize('[{"v":1.1},{"v":1.10}]', [Release])).toStrictEqual([
      new First(),
      new Tenth(),
    ]);
    expect(loose.deserialize('[1.1,1.10]', [t.enum({ A: '1.1', B: '1.10' })])).toEqual([
      '1.1',
      '1.10',
    ]);
    expect(loose.deserialize('2.0', t.literal('2', '2.0'))).toBe('2.0');
  });

  test('the bigint of a row becomes a string', () => {
    expect(loose.fromPlain(2n ** 64n, String)).toBe('18446744073709551616');
  });

  test("'' is absent unless a string is due", () => {
    class Query {
      @JsonProperty() page = 1;
      @JsonProperty() search = 'all';
      @JsonType(t.optional(Date)) since?: Date;
      @JsonType(t.enum(Mood)) mood!: Mood;
    }
    expect(loose.deserialize('{"page":"","search":"","since":"","mood":"1"}', Query)).toStrictEqual(
      make(Query, { search: '', mood: Mood.Glad }),
    );
    expect(refusedText(Query, '{"mood":""}', loose)).toEqual([
      expect.stringMatching(/^\$\.mood missing/),
    ]);
  });

  test('converts nothing on writing', () => {
    expect(
      refusedValue(t.tuple(Number, Boolean, String, [Number]), ['1', 1, 1, 1], loose),
    ).toHaveLength(4);
  });
});

test('relaxed accepts comments and trailing commas', () => {
  const text = '[1, /* two */ 2,]';
  expect(new Serializer({ relaxed: true }).deserialize(text, [Number])).toEqual([1, 2]);
  expect(() => deserialize(text, [Number])).toThrow(DecodeError);
});

test("one serializer's settings do not reach another's models", () => {
  class Shared {
    @JsonProperty() someName = 1;
  }
  expect(new Serializer({ namingPolicy: camelToSnake }).serialize(new Shared())).toBe(
    '{"some_name":1}',
  );
  expect(serialize(new Shared())).toBe('{"someName":1}');
});
