import { JsonComplete, JsonType, Serializer, type TypeLike, serialize, t } from 'classwire';

const serializer = new Serializer();

function wordsOf(call: () => unknown): string[] {
  try {
    call();
  } catch (error) {
    return error.issues.map(({ message }) => JSON.parse(message.replace(/^.*? threw /, '')));
  }
  throw new Error('nothing was thrown');
}

function saying(type: TypeLike, words: (value) => string) {
  return t.refine(
    type,
    (value) => {
      throw new Error(words(value));
    },
    '',
  );
}

const said = (type, text, words, by = serializer) =>
  wordsOf(() => by.deserialize(text, saying(type, words)));

class Sealed {
  #text: string;
  constructor(text: string) {
    this.#text = text;
  }
  reveal() {
    return this.#text;
  }
}
const sealed = t.custom(String, { read: (it) => new Sealed(it), write: (it) => it.reveal() });

class Account {
  #key = '';
  @JsonType(String) name = '';
  @JsonType(String) get key() {
    return this.#key;
  }
  set key(key) {
    this.#key = key;
  }
  @JsonComplete check() {
    if (this.name === 'no') throw new Error(`bad ${this.#key}`);
  }
}

test.each<[string, TypeLike, string, (value) => unknown]>([
  ['a converted value', sealed, '"s3cret"', (it) => it.reveal()],
  ['a list that is read in place', [sealed], '["s3cret"]', (it) => it[0].reveal()],
  ['a record', t.record([sealed]), '{"a":["s3cret"]}', (it) => it.a[0].reveal()],
  ['a map', t.map(String, sealed), '{"a":"s3cret"}', (it) => it.get('a').reveal()],
  ['an accessor', [Account], '[{"key":"s3cret"}]', (it) => it[0].key],
  ['a URL', URL, '"HTTP://a:s3cret@b"', String],
  ['the password of a URL', URL, '"http://a:s3%20cret@b"', (it) => decodeURIComponent(it.password)],
  ['the query of a URL', URL, '"http://b?token=s3cret"', (it) => it.searchParams.get('token')],
  ['bytes, as text', t.bytes(), '"czNjcmV0"', (it) => Buffer.from(it).toString()],
  ['bytes, in hex', t.bytes(), '"czNjcmV0"', (it) => Buffer.from(it).toString('hex')],
  ['bytes, as numbers', t.bytes(), '"czNjcmV0"', String],
  ['many bytes', t.bytes(), `"${'czNjcmV0'.repeat(2000)}"`, (it) => `${Buffer.from(it)}`],
  ['a date', Date, '"1980-02-03T04:05:06+01:00"', (it) => it.toISOString()],
])('a secret in %s is masked', (_, type, text, secret) => {
  expect(said(type, text, (it) => `bad ${secret(it)}!`)).toEqual(['bad …!']);
});

test('what an instance held before a patch is masked', () => {
  const account = Object.assign(new Account(), { key: 's3cret' });
  expect(wordsOf(() => serializer.populate(account, '{"name":"no"}'))).toEqual(['bad …']);
});

test('a setter does not give away another member', () => {
  class Login {
    #password = '';
    @JsonType(String) set password(it: string) {
      this.#password = it;
    }
    @JsonType(String) set repeated(it: string) {
      throw new Error(`${it} is not ${this.#password}`);
    }
  }
  const read = () => serializer.deserialize('{"password":"s3cret","repeated":"other"}', Login);
  expect(wordsOf(read)).toEqual(['… is not …']);
});

test('a getter does not give away its object', () => {
  const card = {
    number: '4111',
    get brand() {
      throw new Error(`no brand for ${this.number}`);
    },
  };
  expect(wordsOf(() => serialize(card, t.object({ brand: String })))).toEqual(['no brand for …']);
});

test('the values of other items mask nothing', () => {
  const read = () =>
    serializer.deserialize('[{"name":"bad"},{"name":"no","key":"s3cret"}]', [Account]);
  expect(wordsOf(read)).toEqual(['bad …']);
});

test('secrets that overlap are masked whole', () => {
  expect(said([String], '["abcd","cdefgh","abc"]', () => '<abcdefgh>')).toEqual(['<…>']);
});

test('the words after a long secret are kept', () => {
  expect(said(String, `"${'a'.repeat(50_000)}"`, (it) => `${it} is too long`)).toEqual([
    '… is too long',
  ]);
});

test('a shared object is searched once, and masked in every message', () => {
  let looks = 0;
  class Vault {
    #key = '';
    @JsonType(String) get key() {
      looks++;
      return this.#key;
    }
    set key(key) {
      this.#key = key;
    }
  }
  const text = `[{"$id":"1","key":"s3cret"}${',{"$ref":"1"}'.repeat(49)}]`;
  const type = t.array(saying(Vault, () => 'bad s3cret'));
  const words = wordsOf(() => new Serializer({ references: true }).deserialize(text, type));
  expect([words, looks]).toEqual([Array(50).fill('bad …'), 1]);
});

test('a getter that makes a new object each time does not keep the search going', () => {
  class Endless {
    @JsonType(t.optional(() => Endless)) get next(): unknown {
      return new Endless();
    }
  }
  expect(said(Endless, '{}', () => 'no')).toEqual(['no']);
});

test('a message that lists many values is not searched for each of them', () => {
  const ids = Array.from({ length: 5000 }, (_, index) => `id-${index}`);
  const message = `unknown: ${ids.join(', ')}`;
  const searches = (['includes', 'startsWith', 'indexOf', 'replaceAll'] as const).map((name) =>
    jest.spyOn(String.prototype, name),
  );
  const [words] = said([String], JSON.stringify(ids), () => message);
  const count = searches.flatMap((it) => it.mock.contexts).filter((it) => it === message).length;
  jest.restoreAllMocks();
  expect(words).toMatch(/^unknown: (…, ){60,}[…, ]*$/);
  expect(count).toBeLessThan(ids.length);
});
