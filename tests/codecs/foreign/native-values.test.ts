import { DefinitionError, JsonExtra, JsonType, Serializer, t } from 'classwire';
import { toJsonSchema } from 'classwire/schema';
import Decimal from 'decimal.js';
import { readIssues, writeIssues } from '../../support/issues';
import { make } from '../../support/wire';

class Sale {
  @JsonType(t.date('Y-m-d')) day!: Date;
  @JsonType([Decimal]) prices!: Decimal[];
  @JsonExtra rest = {};
}

const [day, price] = [new Date('2024-03-10T08:00:00Z'), new Decimal('1.5')];
const sale = make(Sale, { day, prices: [price] });
const asText = t.custom(String, { read: (it) => new Decimal(it), write: (it) => it.toFixed(2) });
const bare = new Serializer({ nativeTypes: [Date, Decimal] });
const converting = bare.with({ converters: [[Decimal, asText]] });

describe.each([
  ['without', bare],
  ['with', converting],
])('%s a converter', (_, serializer) => {
  test('toPlain leaves the values, and fromPlain takes them', () => {
    const full = make(Sale, { ...sale, rest: { log: [{ day }] } });
    const plain = serializer.toPlain(full);
    expect(plain).toStrictEqual({ day, prices: [price], log: [{ day }] });
    expect(serializer.fromPlain(plain, Sale)).toStrictEqual(full);
    expect(serializer.populate(new Sale(), plain as object)).toStrictEqual(full);
  });

  test.each([
    undefined,
    t.unknown(),
    t.json(),
    t.record([t.union(Number, Date, Decimal)]),
    t.record([t.union(URL, t.json())]),
  ])('they are left at any depth: %#', (type) => {
    const value = { all: [day, price, 1] };
    expect(serializer.toPlain(value, type)).toStrictEqual(value);
    if (type) expect(serializer.fromPlain(value, type)).toStrictEqual(value);
  });

  test('types are still checked', () => {
    const wrong = { day: new Date(NaN), prices: [day] };
    expect(writeIssues(() => serializer.toPlain(wrong, Sale))).toHaveLength(2);
    expect(readIssues(() => serializer.fromPlain(wrong, Sale))).toHaveLength(2);
    expect(writeIssues(() => serializer.toPlain([wrong.day]))).toHaveLength(1);
    expect(writeIssues(() => serializer.toPlain(day, String))).toHaveLength(1);
  });
});

test('text, bytes and schemas are not affected', () => {
  const text = '{"day":"2024-03-10","prices":["1.50"]}';
  expect(converting.serialize(sale)).toBe(text);
  expect(Buffer.from(converting.serializeToBytes(sale)).toString()).toBe(text);
  expect(bare.serialize({ day, price })).toBe(JSON.stringify({ day, price }));
  class Event {
    @JsonType(Date) at = day;
  }
  expect(toJsonSchema(Event, { serializer: bare })).toEqual(toJsonSchema(Event));
});

test('a class without a converter has no text', () => {
  expect(() => bare.serialize(sale)).toThrow(/list the class in converters too/);
  expect(() => toJsonSchema(Sale, { serializer: bare })).toThrow(DefinitionError);
  expect(readIssues(() => bare.deserialize('"1.5"', Decimal))[0]).toMatch(/in converters$/);
});

test('bytes and bigints may be native, and an unlisted class is still text', () => {
  const type = t.tuple(Uint8Array, t.bigint({ as: 'number' }), Date);
  const value = [Uint8Array.of(1), 2n ** 60n];
  const serializer = new Serializer({ nativeTypes: [Uint8Array, BigInt] });
  expect(serializer.toPlain([...value, day], type)).toEqual([...value, day.toISOString()]);
});

test("a member's own converter runs, and may give a native value", () => {
  const type = t.custom(Date, { read: (it) => it.getTime(), write: (it) => new Date(it) });
  expect(bare.toPlain(day.getTime(), type)).toEqual(day);
  expect(bare.fromPlain(day, type)).toBe(day.getTime());
});

test.each([Sale, Map, Object, 'Date'])('%p cannot be native', (type) => {
  expect(() => new Serializer({ nativeTypes: [type as never] })).toThrow(DefinitionError);
});
