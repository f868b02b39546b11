import {
  JsonComplete,
  JsonObject,
  JsonType,
  LimitError,
  Serializer,
  type SerializerSettings,
  t,
} from 'classwire';
import { bothPaths, readerOf, watch } from './paths';

const Account = t.object({ id: t.int(), userName: String, tags: t.optional([String]) });
const ACCOUNT = '{"id":1,"userName":"Ada"}';

function outcome(read: () => unknown) {
  try {
    return { value: read() };
  } catch (error) {
    return { error: `${error}` };
  }
}

/** Expects one outcome of both paths, for the text and for its bytes, and tells which path ran. */
function read(text: string, type: unknown = Account, settings?: SerializerSettings) {
  const { guided, usual, wasGuided } = bothPaths(new Serializer(settings), type);
  const [ofText, ofBytes] = [text, Buffer.from(text)].map((input) => {
    const expected = outcome(() => usual(input));
    expect(outcome(() => guided(input))).toStrictEqual(expected);
    return { ...expected, guided: wasGuided() };
  });
  expect(ofBytes).toStrictEqual(ofText);
  return ofText;
}

describe('keys', () => {
  test.each([
    ['in another order', '{"userName":"Ada","id":1}'],
    ['with space before the colon', '{ "id" : 1 , "userName" : "Ada" }'],
    ['with escapes', '{"\\u0069d":1,"user\\u004eame":"Ada"}'],
    ['twice, of which the last counts', '{"id":"x","userName":"Bo","id":1,"userName":"Ada"}'],
    ['among unknown ones', '{"__proto__":{"a":1},"id":1,"constructor":2,"":[],"userName":"Ada"}'],
    ['after a byte-order mark', `\ufeff${ACCOUNT}`],
  ])('are found %s', (_, text) => {
    expect(read(text)).toStrictEqual({ value: { id: 1, userName: 'Ada' }, guided: true });
  });

  test.each(['user_name', 'USERNAME', '_username', 'usernam.e', 'user\\u005fname'])(
    'the issue for a missing key names %s, which was skipped',
    (key) => {
      const { error, guided } = read(`{"${key}":"Ada","id":1}`);
      expect([error, guided]).toEqual([expect.stringContaining('but there is'), true]);
    },
  );

  test('beyond ASCII are not taken for what their bytes spell', () => {
    const type = t.object({ éa: t.optional(Number), ÿÿ: t.optional(Number) });
    expect(read('{"Ã©a":1,"日本":2}', type)).toStrictEqual({ value: {}, guided: true });
    expect(read('{"éa":1,"ÿÿ":2}', type).value).toStrictEqual({ éa: 1, ÿÿ: 2 });
  });

  test('of a record never change its prototype', () => {
    const { value, guided } = read(`{"__proto__":${ACCOUNT},"2":${ACCOUNT}}`, t.record(Account));
    expect([Object.keys(value as object), guided]).toEqual([['2', '__proto__'], true]);
  });
});

test.each([
  ['a lone $ref', '{"$ref":"1"}', {}],
  ['an unknown key that is refused', '{"id":1,"userName":"","x":1}', { unknownKeys: 'error' }],
  ['a comment', `${ACCOUNT} // Ada`, { relaxed: true }],
  ['a second document', `${ACCOUNT}\0`, {}],
  ['bad syntax under an ignored key', '{"x":[1,],"id":1,"userName":""}', {}],
  ['a container for a scalar', '{"id":[1],"userName":""}', {}],
  ['a number beyond doubles', '{"id":1e999,"userName":""}', {}],
  ['more than maxSize', ACCOUNT, { maxSize: 10 }],
  ['more than maxDepth', '{"id":1,"userName":"","tags":[]}', { maxDepth: 1 }],
  ['any input under coerce', ACCOUNT, { coerce: true }],
] as const)('%s is left to the usual path', (_, text, settings) => {
  expect(read(text, Account, settings).guided).toBe(false);
});

test('UTF-16 is left to the usual path, and an ArrayBuffer or a part of one is not', () => {
  const { guided, wasGuided } = bothPaths(new Serializer(), Account);
  const { buffer } = Uint8Array.from(Buffer.from(` ${ACCOUNT} `));
  const inputs = [Buffer.from(ACCOUNT, 'utf16le'), buffer, new Uint8Array(buffer, 1)];
  expect(inputs.map((it) => [guided(it), wasGuided()])).toEqual(
    [false, true, true].map((it) => [JSON.parse(ACCOUNT), it]),
  );
});

test('any depth passes under an ignored key', () => {
  const deep = `${'[{"a":'.repeat(20_000)}0${'}]'.repeat(20_000)}`;
  expect(read(`{"x":${deep},"id":1,"userName":""}`, Account, { maxDepth: 1 })).toStrictEqual({
    value: { id: 1, userName: '' },
    guided: true,
  });
  expect(read(`{"x":${deep.replace(/}]$/, ']}')},"id":1,"userName":""}`).guided).toBe(false);
});

test('data deeper than the stack is the usual LimitError', () => {
  class Chain {
    @JsonType(t.optional(() => Chain)) next?: Chain;
  }
  const { guided } = bothPaths(new Serializer({ maxDepth: Infinity }), Chain);
  expect(() => guided(`${'{"next":'.repeat(1e5)}{}${'}'.repeat(1e5)}`)).toThrow(LimitError);
});

test('a tagged class is read whether its tag comes first, last or twice', () => {
  @JsonObject({ discriminator: 'kind' })
  abstract class Pet {}
  @JsonObject({ tag: 'cat' })
  class Cat extends Pet {
    @JsonType(t.int()) lives!: number;
  }
  @JsonObject({ tag: 'dog' })
  class Dog extends Pet {
    @JsonType(Boolean) barks!: boolean;
  }
  const [cat, dog] = [
    Object.assign(new Cat(), { lives: 9 }),
    Object.assign(new Dog(), { barks: true }),
  ];
  expect(read('[{"kind":"cat","lives":9},{"barks":true,"kind":"dog"}]', [Pet])).toStrictEqual({
    value: [cat, dog],
    guided: true,
  });
  expect(read('{"kind":"cat","barks":true,"kind":"dog"}', Pet).value).toStrictEqual(dog);
});

test('exact numbers keep their text, in guided and in plain parts', () => {
  const type = t.object({ id: t.bigint(), sum: t.numberText(), rest: t.record(t.numberText()) });
  expect(read('{"id":9007199254740993,"sum":19.90,"rest":{"a":-0}}', type)).toStrictEqual({
    value: { id: 9007199254740993n, sum: '19.90', rest: { a: '-0' } },
    guided: true,
  });
});

test.each(['1e2', '10e2', '-0', '1.0', '12'])(
  '%s keeps its text beside a class in a union',
  (text) => {
    const type = t.object({ sum: t.union(t.numberText(), Account) });
    expect(read(`{"sum":${text}}`, type)).toStrictEqual({ value: { sum: text }, guided: true });
  },
);

test('no code of the model runs before all the input is seen, and it may itself read', () => {
  const inner = bothPaths(new Serializer(), Account);
  const seen: unknown[] = [];
  class Note {
    @JsonType(String) text!: string;
    @JsonComplete complete() {
      seen.push(this.text, inner.guided(ACCOUNT), inner.wasGuided());
    }
  }
  const outer = bothPaths(new Serializer(), t.array(Note));
  expect(() => outer.guided('[{"text":"a"},{"text":"b"},')).toThrow('cut short');
  expect(seen).toEqual([]);
  outer.guided('[{"text":"a"},{"text":"b"}]');
  const account = JSON.parse(ACCOUNT);
  expect([seen, outer.wasGuided()]).toEqual([['a', account, true, 'b', account, true], true]);
});

describe('the choice of path', () => {
  function share(serializer: Serializer, taken: boolean[], text: string, count: number) {
    taken.length = 0;
    for (let index = 0; index < count; index++) serializer.deserialize(text, Account);
    return taken.filter(Boolean).length / count;
  }

  test('a type that is read a few times gets no reader, and one that is read often does', () => {
    const serializer = new Serializer();
    const taken = watch(serializer, Account);
    expect(share(serializer, taken, ACCOUNT, 100)).toBe(0);
    share(serializer, taken, ACCOUNT, 1000);
    expect(share(serializer, taken, ACCOUNT, 100)).toBe(1);
  });

  test('input that JSON.parse reads faster makes the reader pause, and other input brings it back', () => {
    const serializer = new Serializer();
    const taken = watch(serializer, Account);
    const tags = Array(20).fill('x'.repeat(40));
    readerOf(serializer, Account).wait = 0;
    const text = JSON.stringify({ id: 1, userName: '', tags });
    expect(share(serializer, taken, text, 300)).toBe(0);
    expect(share(serializer, taken, ACCOUNT, 100)).toBe(0);
    share(serializer, taken, ACCOUNT, 500);
    expect(share(serializer, taken, ACCOUNT, 100)).toBe(1);
  });

  test('codegen: false has no reader', () => {
    expect(readerOf(new Serializer({ codegen: false }), Account)).toBeUndefined();
  });
});
