import { Serializer, t } from 'classwire';
import { refusedValue } from '../../support/wire';

class Id {
  constructor(readonly text: string) {}
}
class LoudId extends Id {}
class Point {
  constructor(readonly at: number[]) {}
}

const write = jest.fn((it: Id) => it.text);
const serializer = new Serializer({
  converters: [
    [Id, t.custom(String, { read: (it) => new Id(it), write })],
    [LoudId, t.custom(String, { read: (it) => new LoudId(it), write: (it) => `${it.text}!` })],
    [Point, t.custom([Number], { read: (it) => new Point(it), write: (it) => it.at })],
  ],
});
const id = new Id('a');

test.each([
  [t.object({ id: String }), { id }, '{"id":"a"}'],
  [t.object({ id: t.nullable(String) }), { id }, '{"id":"a"}'],
  [[String], ['b', id], '["b","a"]'],
  [t.set(String), new Set([id, 'b']), '["a","b"]'],
  [t.map(String, [Number]), new Map([[id, new Point([1])]]), '{"a":[1]}'],
  [t.union(t.object({ name: t.optional(String) }), String), id, '"a"'],
  [t.union(t.object({ id: Number }), t.object({ id: String })), { id }, '{"id":"a"}'],
] as const)(
  'a converter writes its class where its wire type is due, once: %#',
  (type, value, text) => {
    write.mockClear();
    expect(serializer.serialize(value, type)).toBe(text);
    expect(Buffer.from(serializer.serializeToBytes(value, type)).toString()).toBe(text);
    expect(JSON.stringify(serializer.toPlain(value, type))).toBe(text);
    expect(serializer.fromPlain(value, type)).toEqual(serializer.deserialize(text, type));
    expect(write).toHaveBeenCalledTimes(4);
  },
);

test("the nearest class's converter counts", () => {
  expect(serializer.serialize([id, new LoudId('a')], [String])).toBe('["a","a!"]');
});

test('another wire type, or a class without a converter, is refused', () => {
  expect(refusedValue(Number, id, serializer)).toEqual([
    '$ type: expected a number, got an instance of Id',
  ]);
  expect(refusedValue(String, id)).toEqual(['$ type: expected a string, got an instance of Id']);
});

test('what the converter gives is checked, and what it throws is an issue', () => {
  expect(refusedValue([String], [new Id(1 as never)], serializer)).toEqual([
    '$[0] type: expected a string, got a number',
  ]);
  const broken = Object.create(Id.prototype, { text: { get: () => JSON.parse('{') } });
  expect(refusedValue([String], [broken], serializer)[0]).toMatch(/^\$\[0\] custom/);
});

test('values that would be written as one key or one item of a set are refused', () => {
  for (const keys of [
    [id, new Id('a')],
    [id, 'a'],
    ['a', id],
  ]) {
    expect(refusedValue(t.set(String), new Set(keys), serializer)[0]).toMatch(/repeated/);
    const map = new Map(keys.map((it) => [it, 1]));
    expect(refusedValue(t.map(String, Number), map, serializer)[0]).toMatch(/repeated/);
  }
});
