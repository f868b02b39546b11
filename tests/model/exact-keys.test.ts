import {
  DecodeError,
  JsonObject,
  JsonProperty,
  JsonType,
  Serializer,
  deserialize,
  t,
} from 'classwire';
import fc from 'fast-check';

const BIG = '9007199254740993';
const price = t.object({ price: t.numberText(), rest: t.optional(t.json()) });

describe('an exact member keeps its text', () => {
  test.each([
    ['with space around the colon', '{"price" \n:\t19.90}'],
    ['under a key with an escape', '{"pr\\u0069ce":19.90}'],
    ['as the last of two', '{"price":1.0,"price":19.90}'],
    ['after a string that ends in a backslash', '{"rest":"\\\\","price":19.90}'],
  ])('%s', (_, text) => {
    expect(deserialize(text, price).price).toBe('19.90');
  });

  test('under an alias, another case, or a key that is no word', () => {
    class Row {
      @JsonProperty({ type: t.numberText(), aliases: ['cost'] }) price!: string;
    }
    expect(deserialize('{"cost":1.50}', Row).price).toBe('1.50');
    expect(
      new Serializer({ caseInsensitive: true }).deserialize('{"PRICE":1.50}', price).price,
    ).toBe('1.50');
    expect(deserialize('{"a.(b":1.50}', t.object({ 'a.(b': t.numberText() }))).toEqual({
      'a.(b': '1.50',
    });
  });

  test('when a migration moves it from another key', () => {
    @JsonObject({ version: 2, migrations: { 1: ({ cost }) => ({ price: cost }) } })
    class Row {
      @JsonType(t.numberText()) price!: string;
    }
    expect(deserialize('{"cost":1.50}', Row).price).toBe('1.50');
  });

  test.each([
    ['an array', [BigInt], `[${BIG}]`, [BigInt(BIG)]],
    ['a set', t.set(t.nullable(BigInt)), `[${BIG}]`, new Set([BigInt(BIG)])],
    ['a tuple', t.tuple(BigInt), `[${BIG}]`, [BigInt(BIG)]],
    ['a record', t.record(BigInt), `{"k":${BIG}}`, { k: BigInt(BIG) }],
    ['a map', t.map(String, BigInt), `{"k":${BIG}}`, new Map([['k', BigInt(BIG)]])],
  ])('inside %s, beside one that has a key', (_, type, text, inner) => {
    const value = deserialize(
      `{"id":${BIG},"inner":${text}}`,
      t.object({ id: BigInt, inner: type }),
    );
    expect(value).toEqual({ id: BigInt(BIG), inner });
  });
});

test('other data reads as JSON.parse reads it, however much it looks like an exact member', () => {
  const key = fc.constantFrom('price', 'x"price', 'price"', '"price":1.50', '\\', 'other', '0');
  const number = fc.constantFrom(
    '1.50',
    '7',
    '-100000000',
    '-100000009',
    '-100000009.5',
    '-1e9',
    BIG,
  );
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      number,
      key.map((it) => JSON.stringify(it)),
      fc.array(tie('value'), { maxLength: 3 }).map((items) => `[${items}]`),
      fc
        .array(fc.tuple(key, tie('value')), { maxLength: 4 })
        .map((all) => `{${all.map(([k, v]) => `${JSON.stringify(k)}:${v}`)}}`),
    ),
  }));
  fc.assert(
    fc.property(value, number, (rest, own) => {
      expect(deserialize(`{"rest":${rest},"price":${own}}`, price)).toEqual({
        price: own,
        rest: JSON.parse(rest),
      });
    }),
    { seed: 3, numRuns: 500 },
  );
});

test.each(['01.50', '1.50.0', '1.50x', '-', '1.'])('%s at an exact key is not JSON', (number) => {
  expect(() => deserialize(`{"price":${number}}`, price)).toThrow(DecodeError);
});
