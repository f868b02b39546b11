import {
  DefinitionError,
  JsonObject,
  JsonType,
  Serializer,
  deserialize,
  fromPlain,
  serialize,
  t,
} from 'classwire';
import { toJsonSchema } from 'classwire/schema';
import { Structure } from 'classwire/structure';

const split = (value) => (typeof value === 'string' ? value.split(',') : value);
const same = (value) => value;
const tags = t.preprocess(split, t.array(String));

class Post {
  @JsonType(tags) tags = ['none'];
}

describe('t.preprocess', () => {
  it('has its type check the result, write and give the schema', () => {
    expect(serialize(deserialize('{"tags":"a,b"}', Post))).toBe('{"tags":["a","b"]}');
    expect(() => deserialize('{"tags":[1]}', Post)).toThrow('tags[0]');
    expect(toJsonSchema(tags)).toEqual(toJsonSchema([String]));
    expect(new Serializer().populate(new Post(), { tags: 'c' }).tags).toEqual(['c']);
  });

  it('calls the function once with the value alone, and not for an absent key', () => {
    const fn = jest.fn(same);
    const type = t.object({ a: t.preprocess(fn, t.optional(t.nullable(Number))) });
    for (const text of ['{}', '{"a":1}', '{"a":null}']) deserialize(text, type);
    expect(fn.mock.calls).toEqual([[1], [null]]);
  });

  it('changes neither the input nor what the function returns', () => {
    const input = { list: [[1]] };
    const push = t.preprocess((it) => (Object(it).list[0].push(2), it), t.json());
    expect([fromPlain(input, push), input]).toEqual([{ list: [[1, 2]] }, { list: [[1]] }]);
    const shared = ['2020-01-01T00:00:00Z'];
    expect(
      deserialize(
        '0',
        t.preprocess(() => shared, [Date]),
      ),
    ).toEqual([new Date(shared[0])]);
    expect(typeof shared[0]).toBe('string');
  });

  it('reports an exception, and refuses an async function', () => {
    expect(() => deserialize('"{"', t.preprocess(JSON.parse, t.json()))).toThrow(
      't.preprocess threw',
    );
    expect(() =>
      deserialize(
        '1',
        t.preprocess(async () => 1, Number),
      ),
    ).toThrow(DefinitionError);
  });

  it('gives the function copies of maps, sets and bytes too', () => {
    const input = () => ({ m: new Map([['a', [1]]]), s: new Set([1]), b: Uint8Array.of(1) });
    const change = (it) => {
      it.m.set('b', []).get('a').push(2);
      it.s.add(2);
      it.b[0] = 2;
      return { m: it.m, s: it.s };
    };
    const given = input();
    const type = t.object({ m: t.map(String, [Number]), s: t.set(Number) });
    expect(serialize(fromPlain(given, t.preprocess(change, type)), type)).toBe(
      '{"m":{"a":[1,2],"b":[]},"s":[1,2]}',
    );
    expect(given).toEqual(input());
  });

  describe.each([t.json(), t.unknown()])('around any JSON (%#)', (json) => {
    // Both round to one double.
    const [a, b] = ['12345678901234567891', '12345678901234567892'];
    const first = (it) => it[0];

    it.each([
      [t.preprocess((it) => it, json), a, a],
      [t.preprocess(first, json), `[${a}]`, a],
      [t.preprocess(first, json), '[0.12345678901234567891]', '0.12345678901234567891'],
      [t.preprocess(first, t.preprocess(first, json)), `[[${a}]]`, a],
      [t.preprocess((it) => Object(it).slice(1), json), `[${a},${b}]`, `[${b}]`],
      [t.preprocess((it) => Object(it).reverse(), json), `[${a},${b}]`, `[${b},${a}]`],
      [t.array(t.preprocess(first, json), { unique: true }), `[[${a}],[${b}]]`, `[${a},${b}]`],
    ])('keeps the digits of a number that is left or moved (%#)', (type, sent, written) => {
      class Holder {
        @JsonType(type) v;
      }
      const patched = new Serializer().populate(new Holder(), `{"v":${sent}}`);
      for (const holder of [deserialize(`{"v":${sent}}`, Holder), patched]) {
        expect(serialize(holder)).toBe(`{"v":${written}}`);
      }
    });

    it('finds long numbers that the function makes equal', () => {
      const type = t.array(
        t.preprocess(() => 1, json),
        { unique: true },
      );
      expect(() => deserialize(`[${a},${b}]`, type)).toThrow('item 1 repeats item 0');
    });
  });

  it('shows the function primitives, and keeps the digits of those that it moves', () => {
    const seen: string[] = [];
    const values = (it) => Object.values(it).map((value) => (seen.push(typeof value), value));
    const numbers = ['19.90', '0.10000000000000000001', '9007199254740993'];
    const text = `{"a":${numbers[0]},"b":${numbers[1]},"c":${numbers[2]}}`;
    expect(deserialize(text, t.preprocess(values, [t.numberText()]))).toEqual(numbers);
    expect(seen).toEqual(['number', 'number', 'bigint']);
    expect(serialize(deserialize(text, t.preprocess(values, t.json())))).toBe(
      `[19.9,${numbers[1]},${numbers[2]}]`,
    );
    const renamed = t.preprocess((it) => ({ id: Object(it).old }), t.object({ id: t.bigint() }));
    expect(deserialize('{"old":9007199254740993}', renamed).id).toBe(9007199254740993n);
  });

  it('refuses to guess which of two numbers that round alike was moved', () => {
    const text = '{"a":0.10000000000000000001,"b":0.10000000000000000002}';
    expect(() => deserialize(text, t.preprocess(Object.values, [t.numberText()]))).toThrow(
      'round alike',
    );
  });

  it('wraps the keys of a map, and the slot of a generic class', () => {
    const lower = t.preprocess((it) => String(it).toLowerCase(), String);
    expect(deserialize('{"A":1}', t.map(lower, Number))).toEqual(new Map([['a', 1]]));
    expect(() => deserialize('{"A":1,"a":2}', t.map(lower, Number))).toThrow('repeated');
    class Page {
      @JsonType(t.preprocess(split, [t.param(0)])) items: unknown;
    }
    const coercing = new Serializer({ coerce: true });
    expect(coercing.fromPlain({ items: '1,2' }, t.generic(Page, Number)).items).toEqual([1, 2]);
  });

  it('runs once where a $ref comes before its object', () => {
    const fn = jest.fn((it) => it.data);
    const type = t.object({ first: Post, second: t.preprocess(fn, Post) });
    const text = '{"first":{"$ref":"1"},"second":{"data":{"$id":"1","tags":"a"}}}';
    const { first, second } = new Serializer({ references: true }).deserialize(text, type);
    expect(first).toBe(second);
    expect(fn).toHaveBeenCalledTimes(1);
  });

  it('is refused anywhere in an untagged union, and works in a tagged one', () => {
    expect(() => deserialize('1', t.union(Number, [Post]))).toThrow('holds a t.preprocess');
    @JsonObject({ discriminator: 'kind', tag: 'a' })
    class A extends Post {}
    @JsonObject({ discriminator: 'kind', tag: 'b' })
    class B {
      @JsonType(Number) size = 0;
    }
    expect(deserialize('{"kind":"a","tags":"x,y"}', t.union(A, B))).toEqual({ tags: ['x', 'y'] });
  });

  it('is checked by a structure, unknown keys included', () => {
    expect(Structure.from(tags).check('"a,b"').ok).toBe(true);
    const report = Structure.from(t.preprocess(same, t.object({ a: Number }))).check(
      '{"a":1,"zzz":2}',
    );
    expect(report.toText()).toContain('zzz');
  });
});
