import { JsonComplete, JsonType, Serializer, t } from 'classwire';
import { refusedText } from '../../../support/wire';

class Part {
  @JsonType(Number) n!: number;
  @JsonType([() => Part]) peers: unknown[] = [];
  seen = 0;
  @JsonComplete count() {
    this.seen = this.peers.length;
  }
}

const serializer = new Serializer({ references: true });
const list = (id: number, ...$values: unknown[]) => ({ $id: `${id}`, $values });
const ref = (id: number) => ({ $ref: `${id}` });

test.each([
  [[Number], [1, 2], [1, 2]],
  [t.set(Number), [1, 2], new Set([1, 2])],
  [t.tuple(Number, String), [1, 'a'], [1, 'a']],
  [t.map(Boolean, Number), [list(2, true, 1)], new Map([[true, 1]])],
  [t.union(Part, [String], [Number]), [1], [1]],
] as const)('a list is shared by its id, in either order: %#', (type, items, expected) => {
  for (const data of [
    [list(1, ...items), ref(1)],
    [ref(1), list(1, ...items)],
  ]) {
    const [a, b] = serializer.deserialize(JSON.stringify(data), [type]);
    expect(a).toEqual(expected);
    expect(b).toBe(a);
  }
});

test('an item may lead back to its list, and hooks see the whole list', () => {
  const items = Array.from({ length: 2000 }, (_, n) => ({ $id: `${n + 2}`, n, peers: ref(1) }));
  const parts = serializer.fromPlain(list(1, ...items), [Part]);
  expect(parts.every((it) => it.peers === parts && it.seen === 2000)).toBe(true);
});

test('an object inside a list is found by a $ref that comes first', () => {
  const data = { a: ref(2), b: list(1, { $id: '2', n: 1 }) };
  const { a, b } = serializer.fromPlain(data, t.object({ a: Part, b: [Part] }));
  expect(a).toBe(b[0]);
});

test('a list under a key that is not read is found, and populate takes one', () => {
  const patch = { old: list(1, { n: 7 }), peers: ref(1) };
  expect(serializer.populate(new Part(), patch).peers).toMatchObject([{ n: 7 }]);
});

test.each([
  [[list(1, 'a')], '$[0].$values[0] type'],
  [[list(1), list(1)], '$[1].$id value: another object has the id'],
  [[ref(9)], '$[0] type'],
  [[{ ...list(1), more: 1 }], '$[0] type'],
  [[{ $id: 1, $values: [] }], '$[0] type'],
])('a faulty list is an issue: %j', (data, issue) => {
  expect(refusedText([[Number]], JSON.stringify(data), serializer)).toEqual([
    expect.stringContaining(issue),
  ]);
});

test('it stays data in t.json(), and needs the setting', () => {
  expect(serializer.fromPlain(list(1, 2), t.union([Number], t.json()))).toEqual(list(1, 2));
  expect(refusedText([Number], JSON.stringify(list(1, 2)))).toHaveLength(1);
});
