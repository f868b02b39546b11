import { JsonObject, JsonType, deserialize, fromPlain, t } from 'classwire';

const nest = (levels, inner) => (levels ? { next: nest(levels - 1, inner) } : inner);
const bottom = (value) => (value.next ? bottom(value.next) : value);

test('old data of a class that nests itself is not copied again at each level', () => {
  @JsonObject({ version: 2, migrations: { 1: (data) => data } })
  class Link {
    @JsonType(t.optional(() => Link)) next?: Link;
    @JsonType(t.optional(Number)) size?: number;
  }
  let looks = 0;
  const last = {
    get size() {
      looks++;
      return 7;
    },
  };
  expect(bottom(fromPlain(nest(300, last), Link)).size).toBe(7);
  expect(looks).toBe(1);
});

test('a migration that changes data far down changes its copy, not the input', () => {
  const migrate = (data) => {
    bottom(data).list.push(2);
    data.next.next.next.extra = { added: true };
    delete data.next.next.next.gone;
    return data;
  };
  @JsonObject({ version: 2, migrations: { 1: migrate } })
  class Deep {
    @JsonType(t.json()) next: unknown;
  }
  const deep = nest(9, { list: [1] });
  const input = nest(3, { ...deep, extra: {}, gone: {}, kept: { list: [3] } });
  const before = JSON.stringify(input);
  const { next } = fromPlain(input, Deep);
  expect(next).toEqual(
    nest(2, { ...nest(9, { list: [1, 2] }), extra: { added: true }, kept: { list: [3] } }),
  );
  expect(JSON.stringify(input)).toBe(before);
  expect(next.next.next.kept).not.toBe(input.next.next.next.kept);
});

test.each([
  ['leaves alone', (data) => data],
  ['looks at', (data) => (bottom(data), data)],
])('exact numbers far down, which a migration %s, stay exact', (_, migrate) => {
  const prices = t.object({ price: t.numberText(), id: t.bigint() });
  const chain = t.object({
    next: t.object({ next: t.object({ next: t.object({ next: t.object({ next: prices }) }) }) }),
  });
  @JsonObject({ version: 2, migrations: { 1: migrate } })
  class Ledger {
    @JsonType(t.numberText()) total!: string;
    @JsonType(chain) next: unknown;
  }
  const text = `{"total":1.50,"next":${'{"next":'.repeat(5)}{"price":19.90,"id":9007199254740993}${'}'.repeat(6)}`;
  const ledger = deserialize(text, Ledger);
  expect(ledger.total).toBe('1.50');
  expect(bottom(ledger)).toEqual({ price: '19.90', id: 9007199254740993n });
});
