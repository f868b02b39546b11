import { JsonObject, JsonType, Serializer, deserialize, fromPlain, t } from 'classwire';
import { readIssues } from '../../../support/issues';

/** As an ORM makes it: no field of its own, and a getter for each column. */
function rowOf(columns: Record<string, unknown>) {
  class Row {}
  for (const key of Object.keys(columns)) {
    Object.defineProperty(Row.prototype, key, { get: () => columns[key] });
  }
  return new Row();
}

@JsonObject({
  version: 2,
  migrations: { 1: (data) => ({ ...data, cents: (data.euros as number) * 100 }) },
})
class Price {
  @JsonType(Number) cents = 0;
}

test('a row with getters loses no value to a class whose version it is in', () => {
  @JsonObject({ version: 1 })
  class Shop {
    @JsonType(String) name = 'unnamed';
  }
  expect(fromPlain(rowOf({ name: 'Teahouse' }), Shop).name).toBe('Teahouse');
  expect(fromPlain(rowOf({ $version: 2, cents: 5 }), Price).cents).toBe(5);
});

test('a row that would need a migration is refused, at its place', () => {
  expect(readIssues(() => fromPlain([{ euros: 1 }, rowOf({ euros: 1 })], [Price]))).toEqual([
    '$[1] type: expected plain data to migrate from version 1, got an instance of Row',
  ]);
});

test('an instance of the class is not migrated a second time', () => {
  const price = deserialize('{"euros":5}', Price);
  expect(fromPlain(price, Price)).toStrictEqual(price);
  expect(price.cents).toBe(500);
});

test('an instance inside the data reaches a migration as it is', () => {
  class Id {
    #text = 'a1';
    toString() {
      return this.#text;
    }
  }
  @JsonObject({ version: 2, migrations: { 1: ({ _id }) => ({ id: String(_id) }) } })
  class Item {
    @JsonType(String) id!: string;
  }
  expect(fromPlain({ _id: new Id() }, Item).id).toBe('a1');
});

test('a $ref finds a later $id inside an object that has no $version', () => {
  @JsonObject({ version: 1 })
  class Shelf {
    @JsonType(Price) price!: Price;
  }
  const [early, shelf] = new Serializer({ references: true }).deserialize(
    '[{"$ref":"1"},{"price":{"$id":"1","euros":2}}]',
    t.tuple(Price, Shelf),
  );
  expect(early.cents).toBe(200);
  expect(shelf.price).toBe(early);
});
