import * as functions from 'classwire';
import {
  DecodeError,
  DefinitionError,
  EncodeError,
  JsonProperty,
  JsonType,
  LimitError,
  Serializer,
  TypeMismatchError,
  camelToSnake,
  t,
} from 'classwire';
import { thrown } from '../support/issues';
import { make } from '../support/wire';

class City {
  @JsonType(String) cityName!: string;
  @JsonProperty() founded = new Date(0);
}

const city = make(City, { cityName: 'Évora' });
const text = '{"cityName":"Évora","founded":"1970-01-01T00:00:00.000Z"}';
const bytes = new TextEncoder().encode(text);

describe.each([
  ['a Serializer', new Serializer()],
  ['the plain functions', functions],
])('%s', (_, json: Omit<Serializer, 'for' | 'with' | 'populate'>) => {
  test.each([
    ['text', text],
    ['text with a byte-order mark', `\ufeff${text}`],
    ['UTF-8', bytes],
    ['an ArrayBuffer', bytes.buffer],
    ['UTF-16', Buffer.from(text, 'utf16le')],
  ])('reads %s', (_, input) => {
    expect(json.deserialize(input, City)).toStrictEqual(city);
    expect(json.tryDeserialize(input, City)).toStrictEqual({ ok: true, value: city });
  });

  test('writes text, bytes and plain data, with a type or without', () => {
    for (const type of [City, undefined]) {
      expect(json.serialize(city, type)).toBe(text);
      expect([...json.serializeToBytes(city, type)]).toEqual([...bytes]);
      expect(json.toPlain(city, type)).toStrictEqual(JSON.parse(text));
    }
  });

  test('reads plain data, and points there from deserialize', () => {
    expect(json.fromPlain(JSON.parse(text), City)).toStrictEqual(city);
    expect(thrown(DecodeError, () => json.deserialize(JSON.parse(text), City)).message).toContain(
      'use fromPlain',
    );
  });

  test.each([
    ['{', DecodeError],
    ['1', TypeMismatchError],
    ['['.repeat(600) + ']'.repeat(600), LimitError],
  ])('tryDeserialize gives bad input as a result (%#)', (input, type) => {
    expect(json.tryDeserialize(input, [t.json()])).toEqual({ ok: false, error: expect.any(type) });
  });

  test('tryDeserialize throws for a wrong model, even where the input is bad too', () => {
    expect(() => json.tryDeserialize('{', class Unmapped {})).toThrow(DefinitionError);
  });

  test('writes a look-alike as the given type, with its members only', () => {
    expect(json.serialize({ ...city, mayor: 'private' }, City)).toBe(text);
  });

  test('without a type, finds instances inside any container', () => {
    const secretive = Object.assign(make(City, city), { mayor: 'private' });
    const value = {
      list: [secretive],
      set: new Set([secretive]),
      map: new Map([['k', secretive]]),
      gone: undefined,
    };
    expect(json.serialize(value)).toBe(`{"list":[${text}],"set":[${text}],"map":{"k":${text}}}`);
  });

  test.each([undefined, () => 1, Symbol(), Promise.resolve()])('refuses to write %p', (value) => {
    expect(() => json.serialize(value)).toThrow(EncodeError);
  });

  test('refuses an unknown option of a call', () => {
    expect(() => json.serialize(city, City, { prettyPrint: true } as object)).toThrow(
      'has no option "prettyPrint"',
    );
  });
});

test('for gives the same methods bound to a type, which need no this', () => {
  const { deserialize, tryDeserialize, serialize, serializeToBytes, fromPlain, toPlain, populate } =
    new Serializer().for(City);
  expect(deserialize(text)).toStrictEqual(city);
  expect(tryDeserialize('1').ok).toBe(false);
  expect(fromPlain(JSON.parse(text))).toStrictEqual(city);
  expect(populate(new City(), text)).toStrictEqual(city);
  const row = { ...city, mayor: 'private' };
  expect(serialize(row)).toBe(text);
  expect([...serializeToBytes(row)]).toEqual([...bytes]);
  expect(toPlain(row)).toEqual(JSON.parse(text));
});

test('for refuses an undefined type at once', () => {
  expect(() => new Serializer().for(undefined as never)).toThrow('is an import circular?');
});

test('with changes some settings, keeps the rest, and leaves the original alone', () => {
  const snake = new Serializer({ namingPolicy: camelToSnake });
  const short = snake.with({ dateTimeFormat: 'Y' });
  expect(short.serialize(city)).toBe('{"city_name":"Évora","founded":"1970"}');
  expect(short.with({ namingPolicy: undefined }).serialize(city)).toBe(
    '{"cityName":"Évora","founded":"1970"}',
  );
  expect(snake.serialize(city)).toBe(text.replace('cityName', 'city_name'));
  expect(() => snake.with({ pretty: true } as object)).toThrow(DefinitionError);
});

test('a serializer may be called from a getter that it is running', () => {
  const serializer = new Serializer();
  class Envelope {
    @JsonProperty() before = 1;
    @JsonType(String) get body() {
      return new TextDecoder().decode(serializer.serializeToBytes(city));
    }
  }
  const written = new TextDecoder().decode(serializer.serializeToBytes(new Envelope()));
  expect(JSON.parse(written)).toEqual({ before: 1, body: text });
});

test('a serializer in place of options is refused, rather than taken for none', () => {
  const strict = new Serializer({ unknownKeys: 'error' }) as never;
  for (const slip of [
    () => functions.deserialize('1', Number, strict),
    () => functions.serialize(1, Number, strict),
    () => new Serializer(strict),
    () => new Serializer().with(strict),
  ]) {
    expect(thrown(DefinitionError, slip).message).toContain('not a serializer');
  }
});

test('a bound method can be handed to map, which passes an index for the options', () => {
  const { deserialize } = new Serializer().for(Number);
  expect(['1', '2'].map(deserialize as (text: string) => number)).toEqual([1, 2]);
});
