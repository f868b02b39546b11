import {
  DefinitionError,
  EncodeError,
  JsonCreator,
  JsonObject,
  JsonType,
  Serializer,
  TypeMismatchError,
  deserialize,
  serialize,
  serializeToBytes,
  t,
  toPlain,
} from 'classwire';

/** Each promise made so far, with whether its rejection has got a handler. */
let handled: boolean[];
beforeEach(() => (handled = []));

function promise(): never {
  const index = handled.push(false) - 1;
  const pending = new Promise(() => {});
  const then = (_, onRejected) => void (handled[index] ||= !!onRejected);
  return Object.assign(pending, { then }) as never;
}

function expectRefused(call: () => unknown, error: unknown, words: RegExp) {
  expect(call).toThrow(error as Error);
  expect(call).toThrow(words);
  expect(new Set(handled)).toEqual(new Set([true]));
}

class Made {
  @JsonType(String) a = '';
  @JsonCreator static of(): Made {
    return promise();
  }
}

class Constructed {
  @JsonType(String) a = '';
  constructor() {
    return promise();
  }
}

@JsonObject({ version: 2, migrations: { 1: () => promise() } })
class Migrated {
  @JsonType(String) a = '';
}

@JsonObject({ discriminator: 'kind', fallback: () => promise() })
class Base {
  @JsonType(String) a = '';
}

const converted = t.custom(t.json(), { read: () => promise(), write: () => promise() });

test.each<[string, () => unknown]>([
  ['creator', () => deserialize('{"a":"x"}', Made)],
  ['constructor', () => deserialize('{"a":"x"}', Constructed)],
  ['fallback', () => deserialize('{"a":"x"}', Base)],
  ['write of a converter', () => serialize(1, converted)],
  ['toJSON', () => serialize({ toJSON: () => promise() })],
  [
    'test of a refinement',
    () =>
      deserialize(
        '1',
        t.refine(Number, () => promise(), ''),
      ),
  ],
  [
    'type',
    () =>
      deserialize(
        '1',
        t.lazy(() => promise()),
      ),
  ],
  [
    'naming policy',
    () =>
      new Serializer({ namingPolicy: () => promise() }).deserialize('{}', t.object({ a: Number })),
  ],
])('an async %s is refused, and its rejection is handled', (_, call) => {
  expectRefused(call, DefinitionError, /cannot be async/);
});

test('an async migration is an issue, like any that returns no object', () => {
  const words = /\$: the migration from version 1 cannot be async/;
  expectRefused(() => deserialize('{"a":"x"}', Migrated), TypeMismatchError, words);
});

describe.each([serialize, serializeToBytes, toPlain])('an async getter in %p', (write) => {
  const source = {
    get a() {
      return promise();
    },
  };

  test.each([
    ['a string', String],
    ['a date', Date],
    ['a list', [Number]],
    ['a tuple', t.tuple(Number)],
    ['a set', t.set(Number)],
    ['a map', t.map(String, Number)],
    ['a record', t.record(Number)],
    ['an object', t.object({ b: t.optional(Number) })],
    ['JSON', t.json()],
    ['bytes', t.bytes()],
    ['a union', t.union(String, Number)],
    ['a literal', t.literal('a')],
    ['an enum', t.enum({ A: 'a' })],
    ['a bigint', BigInt],
    ['a URL', URL],
    ['a number text', t.numberText()],
  ])('is an issue where %s is due', (_, a) => {
    expectRefused(() => write(source, t.object({ a })), EncodeError, /\$\.a: .*Promise/);
  });

  test('is an issue without a type', () => {
    expectRefused(() => write(source), EncodeError, /\$\.a: .*Promise/);
  });

  test('reaches a converter, whose value it may be', () => {
    const a = t.custom(String, { read: promise, write: (it) => typeof it });
    write(source, t.object({ a }));
    expect(deserialize('"x"', a)).toBeInstanceOf(Promise);
    expect(handled).toEqual([true, true]);
  });
});
