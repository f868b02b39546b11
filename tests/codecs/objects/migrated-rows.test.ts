import { JsonObject, JsonType, Serializer, TypeMismatchError, fromPlain, t } from 'classwire';

/** As an ORM makes it: no field of its own, and a getter for each column. */
function rowOf(columns: Record<string, unknown>) {
  class Row {}
  for (const key of Object.keys(columns)) {
    Object.defineProperty(Row.prototype, key, {
      get: () => columns[key],
      set: (value) => (columns[key] = value),
    });
  }
  return new Row();
}

class Entity {
  constructor(fields: object) {
    Object.assign(this, fields);
  }
}

class Address {
  @JsonType(String) city = 'nowhere';
}

type Stored = { name?: string; title?: string; home: { city: string }; past: { city: string }[] };

function migratedBy(migration: (data: Stored) => object) {
  @JsonObject({ version: 2, migrations: { 1: migration } })
  class Shop {
    @JsonType(String) name = 'unnamed';
    @JsonType(Address) home = new Address();
    @JsonType([Address]) past: Address[] = [];
  }
  return Shop;
}

describe('a row that keeps its values behind getters', () => {
  test('loses none of them to a class that has a version', () => {
    @JsonObject({ version: 1 })
    class Shop {
      @JsonType(String) name = 'unnamed';
    }
    expect(fromPlain(rowOf({ name: 'Teahouse' }), Shop).name).toBe('Teahouse');
  });

  test('shows a migration its old keys, and keeps the declared ones through a spread', () => {
    const Shop = migratedBy(({ title, ...rest }) => ({ ...rest, name: title }));
    const shop = fromPlain(rowOf({ title: 'Teahouse', home: rowOf({ city: 'Leeds' }) }), Shop);
    expect([shop.name, shop.home.city]).toEqual(['Teahouse', 'Leeds']);
  });

  test('keeps the members of its subclass when the base class has the version', () => {
    @JsonObject({ discriminator: 'kind', version: 2, migrations: { 1: (data) => ({ ...data }) } })
    class Pet {}
    @JsonObject({ tag: 'cat' })
    class Cat extends Pet {
      @JsonType(Number) lives = 9;
    }
    expect(fromPlain(rowOf({ kind: 'cat', lives: 3 }), Pet)).toStrictEqual(
      Object.assign(new Cat(), { lives: 3 }),
    );
  });

  test('has no getter called, or taken for a key, that nothing asks for', () => {
    const load = jest.fn();
    const row = rowOf({ name: 'Teahouse' });
    Object.defineProperty(Object.getPrototypeOf(row), 'orders', { get: load });
    const Shop = migratedBy((data) => ({ ...data }));
    expect(new Serializer({ unknownKeys: 'error' }).fromPlain(row, Shop).name).toBe('Teahouse');
    expect(load).not.toHaveBeenCalled();
  });
});

describe.each([
  ['fields', (fields: Record<string, unknown>) => new Entity(fields)],
  ['getters', rowOf],
])('rows with %s', (_, make) => {
  test('are not changed by a migration, at any depth', () => {
    const Shop = migratedBy((data) => {
      data.name = 'new';
      data.home.city = 'York';
      data.past[0].city = 'Bath';
      return data;
    });
    const row = make({
      name: 'old',
      home: make({ city: 'Leeds' }),
      past: [make({ city: 'Hull' }), make({ city: 'Ely' })],
    }) as Stored;
    const values = (it: Stored) => [it.name, it.home.city, ...it.past.map(({ city }) => city)];
    expect(values(fromPlain(row, Shop))).toEqual(['new', 'York', 'Bath', 'Ely']);
    expect(values(row)).toEqual(['old', 'Leeds', 'Hull', 'Ely']);
  });

  test('may lead back to each other', () => {
    const past: object[] = [];
    const row = make({ name: 'Teahouse', past });
    past.push(make({ city: 'Hull', shop: row }));
    const Shop = migratedBy((data) => data);
    expect(fromPlain(row, Shop).past[0].city).toBe('Hull');
  });

  test('do not pass for JSON once they are copied', () => {
    @JsonObject({ version: 2, migrations: { 1: (data) => ({ ...data }) } })
    class Note {
      @JsonType(t.json()) body: unknown;
    }
    expect(() => fromPlain({ body: make({ secret: 1 }) }, Note)).toThrow(TypeMismatchError);
  });
});

test("a migration gets an instance of a converter's class as it is", () => {
  class Money {
    currency = 'EUR';
    #cents: number;
    constructor(cents: number) {
      this.#cents = cents;
    }
    cents() {
      return this.#cents;
    }
  }
  const money = t.custom(Number, { read: (it) => new Money(it), write: (it) => it.cents() });
  @JsonObject({ version: 2, migrations: { 1: ({ cost }) => ({ price: cost }) } })
  class Item {
    @JsonType(Money) price!: Money;
  }
  const serializer = new Serializer({ converters: [[Money, money]] });
  expect(serializer.fromPlain({ cost: new Money(250) }, Item).price.cents()).toBe(250);
});

test("an instance of a converter's class is copied where it is the row itself", () => {
  const Shop = migratedBy((data) => Object.assign(data, { name: 'new' }));
  const entity = t.custom(String, { read: (name) => new Entity({ name }), write: () => '' });
  const row = new Entity({ name: 'old' });
  expect(new Serializer({ converters: [[Entity, entity]] }).fromPlain(row, Shop).name).toBe('new');
  expect(row).toEqual({ name: 'old' });
});
