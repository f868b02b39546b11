import { JsonType, LimitError, Serializer, type TypeLike, deserialize, t } from 'classwire';
import { thrown } from '../support/issues';
import { refusedText, refusedValue } from '../support/wire';

class Link {
  @JsonType(t.optional(() => Link)) next?: Link;
}

describe('maxDepth', () => {
  test.each<[string, TypeLike, string]>([
    ['arrays', [[Number]], '[[1]]'],
    ['classes', Link, '{"next":{}}'],
    ['records', t.record(t.record(Number)), '{"a":{}}'],
    ['maps', t.map(String, t.map(String, Number)), '{"a":{}}'],
    ['pairs', t.map(Boolean, Number), '[[true,1]]'],
    ['sets and tuples', t.set(t.tuple(Number)), '[[1]]'],
    ['unions', t.union([[Number]], [[String]]), '[["a"]]'],
    ['t.json', t.json(), '{"a":[]}'],
  ])('counts the levels of %s exactly, in both directions', (_, type, text) => {
    const [enough, short] = [2, 1].map((maxDepth) => new Serializer({ maxDepth }).for(type));
    const value = enough.deserialize(text);
    expect(enough.serialize(value)).toBe(text);
    expect(enough.serializeToBytes(value)).toHaveLength(text.length);
    for (const action of [
      () => short.deserialize(text),
      () => short.fromPlain(JSON.parse(text)),
      () => short.serialize(value),
      () => short.serializeToBytes(value),
      () => short.toPlain(value),
    ])
      expect(thrown(LimitError, action).setting).toBe('maxDepth');
  });

  test('is 512 by default', () => {
    const nested = (depth: number) => '['.repeat(depth) + ']'.repeat(depth);
    expect(deserialize(nested(512), t.json())).toHaveLength(1);
    expect(() => deserialize(nested(513), t.json())).toThrow(LimitError);
  });

  test('its error names the setting and the place', () => {
    expect(() => new Serializer({ maxDepth: 2 }).deserialize('{"next":{"next":{}}}', Link)).toThrow(
      'The data is nested deeper than maxDepth (2) at $.next.next',
    );
  });

  test('is not checked inside a key that is ignored', () => {
    expect(new Serializer({ maxDepth: 1 }).deserialize('{"other":[[]]}', Link)).toStrictEqual(
      new Link(),
    );
  });

  test('ends a cycle in plain data', () => {
    const data: { next?: object } = {};
    data.next = data;
    expect(() => new Serializer().fromPlain(data, Link)).toThrow(LimitError);
  });
});

describe('maxIssues', () => {
  const three = new Serializer({ maxIssues: 3 });

  test.each<[string, TypeLike, unknown]>([
    ['items', [[String]], [[1, 1], [1, 1], [1]]],
    ['positions', t.tuple(String, String, String, String), [1, 1, 1, 1]],
    ['values', t.record(String), { a: 1, b: 1, c: 1, d: 1 }],
    [
      'members',
      t.object({ a: String, b: String, c: String, d: String, e: [String] }),
      { a: 1, e: [] },
    ],
  ])('caps the wrong %s in both directions', (_, type, data) => {
    const first = (issues: string[]) => issues.slice(0, 3);
    expect(refusedText(type, JSON.stringify(data), three)).toEqual(
      first(refusedText(type, JSON.stringify(data))),
    );
    expect(refusedValue(type, data, three)).toEqual(first(refusedValue(type, data)));
  });

  test('is 100 by default, and no item is read after that', () => {
    let read = 0;
    const failing = t.refine(Number, () => ++read < 0, 'never');
    expect(() => deserialize(JSON.stringify(Array(500).fill(0)), [failing])).toThrow(
      '(100 issues)',
    );
    expect(read).toBe(100);
  });
});

test('maxSize counts the bytes of the input', () => {
  const small = new Serializer({ maxSize: 4 });
  expect(small.deserialize('"é"', String)).toBe('é');
  expect(thrown(LimitError, () => small.deserialize('"éa"', String)).message).toContain('maxSize');
});
