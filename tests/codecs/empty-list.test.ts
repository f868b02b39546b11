import { JsonObject, JsonType, Serializer, t } from 'classwire';
import { Structure } from 'classwire/structure';
import { make, refusedText, refusedValue } from '../support/wire';

const loose = new Serializer({ coerce: true });

class Options {
  @JsonType(Number) size = 10;
}

class Account {
  @JsonType(t.nullable(Options)) options: Options | null = null;
  @JsonType(t.union(Options, [String])) either: Options | string[] = [];
}

test.each([
  ['a record', t.record(Number), {}],
  ['a map', t.map(String, Number), new Map()],
  ['an object', t.object({ a: t.optional(Number) }), {}],
  ['a class', Options, new Options()],
  ['a union', t.union(String, Options), new Options()],
])('under coerce alone, [] reads as %s', (_, type, expected) => {
  expect(loose.deserialize('[]', type)).toStrictEqual(expected);
  expect(loose.fromPlain([[]], [type])).toStrictEqual([expected]);
  expect(refusedText(type, '[]')).toHaveLength(1);
  expect(refusedText(type, '[1]', loose)).toHaveLength(1);
  expect(refusedValue(type, [], loose)).toHaveLength(1);
});

test('it lacks the keys that {} lacks', () => {
  @JsonObject({ discriminator: 'kind' })
  class Shape {}
  @JsonObject({ tag: 'dot' })
  class Dot extends Shape {}
  for (const type of [t.object({ id: Number }), Shape, t.union(Dot, t.object({ id: Number }))]) {
    expect(refusedText([type], '[[]]', loose)).toHaveLength(1);
  }
  expect(refusedText(Shape, '[]', loose)).toEqual(refusedText(Shape, '{}', loose));
  expect(refusedText(t.object({ id: Number }), '[]', loose)[0]).toMatch(/^\$\.id missing/);
});

test('it stays a list wherever a list fits', () => {
  expect(loose.deserialize('[]', t.union(t.record(Number), [Number]))).toEqual([]);
  expect(loose.deserialize('[[]]', t.union([Options], [[Number]]))).toEqual([[]]);
  expect(loose.deserialize('{"a":[]}', t.json())).toEqual({ a: [] });
});

test('as a patch it changes nothing, unless a list is meant', () => {
  const options = make(Options, { size: 3 });
  const account = make(Account, { options, either: options });
  loose.populate(account, '[]');
  loose.populate(account, '{"options":[],"either":[]}');
  expect(account.options).toBe(options);
  expect(account).toEqual({ options: { size: 3 }, either: [] });
});

test('a structure reports what it lacks', () => {
  const structure = Structure.from(t.object({ a: t.object({ id: Number }) }), loose);
  expect(structure.check('{"a":[]}').findings).toHaveLength(1);
});
