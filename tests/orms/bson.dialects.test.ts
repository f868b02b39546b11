import { BSON, Decimal128, ObjectId, UUID } from 'bson';
import { JsonExtra, JsonObject, JsonType, Serializer, t } from 'classwire';
import { make } from '../support/wire';

@JsonObject({ version: 1 })
class Order {
  @JsonType(ObjectId) _id!: ObjectId;
  @JsonType(Date) placed!: Date;
  @JsonType(t.map(String, Decimal128)) prices!: Map<string, Decimal128>;
  @JsonType([t.union(ObjectId, UUID, t.object({ name: t.optional(String) }))]) buyers!: unknown[];
  @JsonType(Uint8Array) scan!: Uint8Array;
  @JsonType(BigInt) serial!: bigint;
  @JsonExtra rest = {};
}

const id = new ObjectId('a'.repeat(24));
const order = make(Order, {
  _id: id,
  placed: new Date(1e12),
  prices: new Map([['tea', new Decimal128('19.90')]]),
  buyers: [id, new UUID(), { name: 'Ada' }],
  scan: Uint8Array.of(1, 2),
  serial: 2n ** 62n,
  rest: { log: [{ by: id, at: new Date(0) }] },
});

describe.each([true, false])('with codegen: %s', (codegen) => {
  const store = new Serializer({
    codegen,
    nativeTypes: [Date, ObjectId, Decimal128, UUID, BigInt],
  });

  test("an instance goes through BSON and back, with the database's own types", () => {
    const row = BSON.deserialize(BSON.serialize(store.toPlain(order) as object), {
      useBigInt64: true,
    });
    expect(row).toMatchObject({
      _id: id,
      placed: order.placed,
      serial: order.serial,
      scan: 'AQI=',
    });
    expect(row.prices.tea).toBeInstanceOf(Decimal128);
    expect(store.fromPlain(row, Order)).toEqual(order);
  });

  test('bytes are stored as binary data, and read under promoteBuffers', () => {
    const type = t.object({ scan: Uint8Array });
    const binary = store.with({ nativeTypes: [Uint8Array] });
    const bytes = BSON.serialize(binary.toPlain(order, type) as object);
    expect(binary.fromPlain(BSON.deserialize(bytes, { promoteBuffers: true }), type).scan).toEqual(
      order.scan,
    );
    expect(() => binary.fromPlain(BSON.deserialize(bytes), type)).toThrow(/instance of Binary/);
  });

  test('one serializer gives the database an id, and a client its text', () => {
    const asHex = t.custom(String, {
      read: (it) => new ObjectId(it),
      write: (it) => it.toHexString(),
    });
    const both = store.with({ converters: [[ObjectId, asHex]] });
    const type = t.object({ _id: ObjectId });
    expect(both.toPlain(order, type)).toEqual({ _id: id });
    expect(both.serialize(order, type)).toBe(`{"_id":"${id}"}`);
    expect(both.deserialize(`{"_id":"${id}"}`, type)).toEqual({ _id: id });
  });
});
