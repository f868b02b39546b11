import {
  JsonComplete,
  JsonExtra,
  JsonObject,
  JsonProperty,
  JsonType,
  LimitError,
  Serializer,
  camelToSnake,
  t,
} from 'classwire';
import { Json } from 'classwire/document';
import { Structure } from 'classwire/structure';
import fc from 'fast-check';
import { found, line } from './support';

@JsonObject({ discriminator: 'kind' })
abstract class Item {
  @JsonType(t.int({ min: 1 })) itemCount = 1;
}

@JsonObject({ tag: 'key' })
class Key extends Item {
  @JsonProperty({ type: String, aliases: ['door'] }) opens!: string;
}

@JsonObject({ tag: 'coin' })
class Coin extends Item {
  @JsonType(t.optional(Date)) minted?: Date;
}

class Chest {
  @JsonType([Item]) items!: Item[];
  @JsonType(t.optional(() => Chest)) inner?: Chest;

  @JsonComplete
  weigh() {
    if (this.items.length > 3) throw new Error('too heavy');
  }
}

const serializer = new Serializer({ namingPolicy: camelToSnake });
const chest = Structure.from(Chest, serializer);

test('data that reads has no findings, with defaults, aliases and tags', () => {
  const items = [
    { kind: 'key', door: 'cellar' },
    { kind: 'coin', item_count: 5 },
  ];
  expect(found(chest, { items })).toEqual([]);
  expect(serializer.fromPlain({ items }, Chest).items).toEqual([expect.any(Key), expect.any(Coin)]);
});

test('issues are fatal, and keys unknown to the chosen class are warnings', () => {
  const items = [
    { kind: 'key', minted: 1, item_count: 0 },
    { kind: 'coin', mintd: 1 },
    { kind: 'gem' },
  ];
  const report = chest.check({ inner: { items }, items: [] });
  expect(report.findings.map(line)).toEqual([
    'fatal $.inner.items[0].item_count: expected at least 1',
    'fatal $.inner.items[0].opens: expected a string; the key is missing',
    'fatal $.inner.items[2].kind: expected one of "key", "coin", got "gem"',
    'warning $.inner.items[0].minted: the key is unknown',
    'warning $.inner.items[1].mintd: the key is unknown; did you mean "minted"?',
  ]);
  expect(
    report
      .at('inner.items.0')
      .own()
      .map((it) => it.path),
  ).toEqual(['$.inner.items[0].opens']);
});

test('an unknown key does not hide what a hook refuses, nor change the serializer', () => {
  const data = { items: Array(4).fill({ kind: 'coin' }), lid: true };
  expect(found(chest, data)).toEqual([
    expect.stringMatching(/^fatal \$: .*too heavy/),
    'warning $.lid: the key is unknown',
  ]);
  expect(serializer.fromPlain({ items: [], lid: true }, Chest).items).toEqual([]);
});

test('its fatal findings are the issues of deserialize, on random data', () => {
  const value = fc.constantFrom('key', 'coin', '2024-03-10', 0, 2, null);
  const item = fc.dictionary(
    fc.constantFrom('kind', 'opens', 'door', 'minted', 'item_count', 'x'),
    value,
  );
  fc.assert(
    fc.property(fc.array(fc.oneof(item, value), { maxLength: 5 }), (items) => {
      const text = JSON.stringify({ items });
      const result = serializer.tryDeserialize(text, Chest);
      const issues = !result.ok && 'issues' in result.error ? result.error.issues : [];
      expect(chest.check(text).subtree('fatal')).toEqual(
        issues.map(({ path, message }) => ({ severity: 'fatal', path, message })),
      );
    }),
  );
});

test('finds unknown keys in unions, maps, sets, tuples and converted values', () => {
  const point = t.object({ x: Number });
  const type = t.tuple(
    t.union(t.object({ y: Number }), point),
    t.map(String, t.set(point)),
    t.custom(point, { read: (it) => it.x, write: (x) => ({ x }) }),
    t.json(),
  );
  const stray = { x: 1, other: 1 };
  const { findings } = Structure.from(type).check([stray, { a: [stray] }, stray, stray]);
  expect(findings.map((it) => it.path)).toEqual(['$[0].other', '$[1].a[0].other', '$[2].other']);
});

test('follows the settings, and extra keys are known', () => {
  class Open {
    @JsonType(Number) size!: number;
    @JsonExtra rest: Record<string, unknown> = {};
  }
  expect(found(Structure.from(Open), { size: 1, anything: 2 })).toEqual([]);
  const size = t.object({ size: Number });
  const loose = new Serializer({ relaxed: true, caseInsensitive: true, coerce: true });
  expect(Structure.from(size, loose).check('{"SIZE": "1", /* fine */}').ok).toBe(true);
  const strict = Structure.from(size, new Serializer({ unknownKeys: 'error' }));
  expect(found(strict, { size: 1, more: 2 })).toEqual(['warning $.more: the key is unknown']);
});

test.each([false, true])(
  'an old version is judged after one migration; references: %s',
  (references) => {
    const migrate = jest.fn(({ title, ...rest }) => ({ ...rest, name: title }));
    @JsonObject({ version: 2, migrations: { 1: migrate } })
    class Save {
      @JsonType(String) name!: string;
      @JsonType(t.object({ x: Number })) at!: { x: number };
    }
    const saves = Structure.from([Save], new Serializer({ references }));
    expect(found(saves, [{ title: 'a', at: { x: 1, zz: 2 }, hp: 3 }])).toEqual([
      'warning $[0].hp: the key is unknown',
      'warning $[0].at.zz: the key is unknown',
    ]);
    expect(migrate).toHaveBeenCalledTimes(1);
  },
);

test('$id and $ref are known keys, and a dangling one is fatal', () => {
  const linked = Structure.from([Chest], new Serializer({ references: true }));
  expect(found(linked, [{ $ref: '1' }, { $id: '1', items: [], inner: { $ref: '1' } }])).toEqual([]);
  expect(found(linked, [{ $ref: '9' }])).toEqual(['fatal $[0].$ref: no object has the id "9"']);
});

test('exact numbers are judged by their text', () => {
  const ids = Structure.from([t.object({ id: BigInt })]);
  expect(
    ids.check('[{"id":9007199254740993,"x":1.0},{"id":9007199254740993.5}]').findings.map(line),
  ).toEqual([
    'fatal $[1].id: expected an integer, got a fraction',
    'warning $[0].x: the key is unknown',
  ]);
});

test('combines with other structures', () => {
  const level = Structure.object({
    loot: Structure.array(Structure.string(), chest),
    opened: Structure.from(t.optional(Date)),
  });
  expect(found(level, { loot: ['gold', { items: 1 }] })).toEqual([
    'fatal $.loot[1].items: expected an array, got a number',
  ]);
});

test('the cap on findings applies in place of maxIssues, and so does maxDepth', () => {
  const report = Structure.from([String]).check(Array(5000).fill(0));
  expect([report.findings.length, report.truncated]).toEqual([1000, true]);
  const shallow = Structure.from(t.json(), new Serializer({ maxDepth: 2 }));
  for (const input of ['[[[]]]', Json.parse('[[[]]]')])
    expect(() => shallow.check(input)).toThrow(LimitError);
});

test('a serializer in the place of the options is refused, not taken for none', () => {
  expect(() => Structure.from(Number).check('1', new Serializer() as object)).toThrow(
    'not a serializer',
  );
});

describe.each([false, true])('where unknown keys are errors; references: %s', (references) => {
  const strict = new Serializer({ unknownKeys: 'error', references });

  test('the setting gives the findings of the default', () => {
    const inner = { items: Array(4).fill({ kind: 'coin', x: 1 }), lid: true };
    const data = { items: [], inner };
    const findings = found(Structure.from(Chest, strict), data);
    expect(findings[0]).toMatch(/^fatal \$\.inner: .*too heavy/);
    expect(findings).toEqual(found(Structure.from(Chest, new Serializer({ references })), data));
  });

  test('the class option hides nothing that a hook or a test around it refuses', () => {
    @JsonObject({ unknownKeys: 'error' })
    class Stock {
      @JsonType(Number) a = 0;

      @JsonComplete
      check() {
        if (this.a < 0) throw new Error('negative');
      }
    }
    const type = t.refine(Stock, (it) => it.a < 9, 'too many');
    const stock = Structure.from(type, new Serializer({ references }));
    const warning = 'warning $.x: the key is unknown';
    expect(found(stock, { a: -1, x: 1 })).toEqual([
      expect.stringMatching(/^fatal.*negative/),
      warning,
    ]);
    expect(found(stock, { a: 9, x: 1 })).toEqual([
      expect.stringMatching(/^fatal.*too many/),
      warning,
    ]);
  });

  test('a union still chooses as deserialize does', () => {
    const type = t.union(t.object({ a: Number }), t.object({ a: Number, b: Number }));
    expect(found(Structure.from(type, strict), { a: 1, b: 2 })).toEqual([]);
  });
});

describe('a finding belongs to the value that is wrong', () => {
  const point = t.object({ a: Number });
  const coercing = new Serializer({ coerce: true });

  test('where coerce makes a list of one value', () => {
    const type = t.object({ l: [point], m: [[point]], n: [Number], o: [point] });
    const data = { l: { a: 'x', 0: 1 }, m: { a: 'x' }, n: 'x', o: [{ a: 'x' }] };
    const report = Structure.from(type, coercing).check(data);
    const paths = report.subtree('fatal').map((it) => it.path);
    expect(paths).toEqual(['$.l.a', '$.m.a', '$.n', '$.o[0].a']);
    for (const path of ['l.a', 'm.a', 'n', 'o.0.a']) {
      expect(report.at(path).own('fatal')).toHaveLength(1);
    }
  });

  test('but a list that a migration made keeps its index', () => {
    @JsonObject({ version: 2, migrations: { 1: ({ l }) => ({ l: [l] }) } })
    class Route {
      @JsonType([point]) l!: { a: number }[];
    }
    expect(found(Structure.from(Route), { l: { a: 'x' } })).toEqual([
      'fatal $.l[0].a: expected a number, got a string',
    ]);
  });

  test('under long keys that differ only at the end', () => {
    const [good, bad, worse] = [...'abc'].map((end) => 'k'.repeat(300) + end);
    const data = { [good]: { a: 1 }, [bad]: { a: 'x' }, [worse]: { a: 'x' } };
    const byHand = Structure.object().placeholder(Structure.object({ a: Structure.number() }));
    for (const structure of [Structure.from(t.record(point)), byHand]) {
      const report = structure.check(data);
      expect([good, bad, worse].map((key) => report.at([key, 'a']).ok)).toEqual([
        true,
        false,
        false,
      ]);
    }
  });
});

test('a value that is not JSON hides no issue of the rest', () => {
  const type = t.object({ at: Date, count: Number });
  expect(
    Structure.from(type)
      .check({ at: new Date(0), count: 'x' })
      .findings.map(line),
  ).toEqual([
    expect.stringMatching(/^fatal \$\.at: expected a JSON value, got an instance of Date/),
    'fatal $.count: expected a number, got a string',
  ]);
});

test('an object has its fatal findings at a $ref that comes before it, as in deserialize', () => {
  const linked = Structure.from([Chest], new Serializer({ references: true }));
  expect(found(linked, [{ $ref: '1' }, { $id: '1', items: 1 }])).toEqual([
    'fatal $[0].items: expected an array, got a number',
  ]);
});

test('where unknown keys are errors, one can make an object fit no branch of a union', () => {
  const type = t.union(t.object({ a: Number }), t.object({ b: Number }));
  const strict = Structure.from(type, new Serializer({ unknownKeys: 'error' }));
  expect(found(strict, { a: 1, b: 2 })).toEqual([expect.stringMatching(/^fatal .*fits none/)]);
});
