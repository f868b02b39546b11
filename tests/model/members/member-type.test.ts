import {
  DefinitionError,
  JsonIgnore,
  JsonObject,
  JsonProperty,
  JsonType,
  Serializer,
  UnsupportedTypeError,
  camelToSnake,
  deserialize,
  serialize,
} from 'classwire';
import { thrown } from '../../support/issues';
import { expectWire, make, refusedText } from '../../support/wire';

describe('an initial value', () => {
  class Point {
    @JsonProperty() x = 0;
  }

  test('gives a decorated member its type', () => {
    class Defaults {
      @JsonProperty() count = 0;
      @JsonProperty() text = '';
      @JsonProperty() flag = false;
      @JsonProperty() at = new Date(0);
      @JsonProperty() point = new Point();
      @JsonProperty() tags = ['a'];
      @JsonProperty() grid = [[1], [2]];
      @JsonProperty() ids = new Set([1]);
      @JsonProperty() byName = new Map([['a', new Point()]]);
    }
    expectWire(
      Defaults,
      new Defaults(),
      '{"count":0,"text":"","flag":false,"at":"1970-01-01T00:00:00.000Z","point":{"x":0},"tags":["a"],"grid":[[1],[2]],"ids":[1],"byName":{"a":{"x":0}}}',
    );
    expect(refusedText(Defaults, '{"count":"1","grid":[["x"]],"byName":{"b":{"x":null}}}')).toEqual(
      [
        '$.count type: expected a number, got a string',
        '$.grid[0][0] type: expected a number, got a string',
        '$.byName.b.x type: expected a number, got null',
      ],
    );
  });

  test.each([
    ['null', null, '@JsonType(t.nullable(Date))'],
    ['an empty array', [], '@JsonType([Item])'],
    ['a mixed array', [1, 'a'], '@JsonType([Item])'],
    ['an empty set', new Set(), '@JsonType(t.set(Item))'],
    ['an empty map', new Map(), '@JsonType(t.map(String, Item))'],
    ['a plain object', { a: 1 }, '@JsonType(t.record(Item))'],
  ])('of %s gives none, and the error names the decorator to write', (_, initial, remedy) => {
    class Vague {
      @JsonProperty() value = initial;
    }
    const { message } = thrown(UnsupportedTypeError, () => deserialize('{}', Vague));
    expect(message).toMatch(/^Vague\.value: Its type is not known at run time/);
    expect(message).toContain(remedy);
  });

  test('is looked at on one sample, however many members and serializers need it', () => {
    let built = 0;
    class Sampled {
      @JsonProperty() a = 0;
      @JsonProperty() b = '';
      constructor() {
        built++;
      }
    }
    const value = new Sampled();
    new Serializer().serialize(value);
    new Serializer().serialize(value);
    expect(built).toBe(2);
  });
});

describe("fields: 'all'", () => {
  const all = new Serializer({ fields: 'all' });

  class Address {
    street = 'High St';
  }
  class Customer {
    name = 'Ada';
    private visits = 0;
    since = new Date(0);
    address = new Address();
    note: unknown = null;
    options = {};
    _cache = 1;
    greet = () => `${this.name} ${this.visits}`;
    get initial() {
      return this.name[0];
    }
  }

  test('maps the fields of undecorated classes, but no function, getter or protected name', () => {
    const text =
      '{"name":"Ada","visits":0,"since":"1970-01-01T00:00:00.000Z","address":{"street":"High St"},"note":null,"options":{}}';
    expect(all.serialize(new Customer())).toBe(text);
    const read = all.deserialize('{"address":{"street":"Low St"},"_cache":9,"greet":1}', Customer);
    expect(read.address).toStrictEqual(make(Address, { street: 'Low St' }));
    expect([read._cache, read.greet()]).toEqual([1, 'Ada 0']);
  });

  test('a field takes the type of its initial value, else any JSON', () => {
    expect(refusedText(Customer, '{"name":1,"note":[{"a":1}],"options":[]}', all)).toEqual([
      '$.name type: expected a string, got a number',
      '$.options type: expected a plain object, got an array',
    ]);
  });

  test('a field without an initial value is required, and any JSON', () => {
    class Loose {
      value: unknown;
    }
    expectWire(Loose, make(Loose, { value: [1, { a: null }] }), '{"value":[1,{"a":null}]}', all);
    expect(refusedText(Loose, '{}', all)).toEqual([
      '$.value missing: expected a JSON value; the key is missing',
    ]);
  });

  test('a list of plain objects keeps them as JSON', () => {
    class Menu {
      entries = [{ a: 1 }, { b: 2 }];
    }
    expectWire(Menu, new Menu(), '{"entries":[{"a":1},{"b":2}]}', all);
  });

  test('a name with _ is mapped under includeProtected', () => {
    expect(all.with({ includeProtected: true }).toPlain(new Customer())).toHaveProperty(
      '_cache',
      1,
    );
  });

  test('an empty collection needs a decorator', () => {
    class Basket {
      items = [];
    }
    expect(() => all.serialize(new Basket())).toThrow(/^Basket\.items: .*@JsonType\(\[Item\]\)/);
  });

  test('decorated and plain fields mix in the order declared, base class first', () => {
    @JsonObject({ fields: 'all', namingPolicy: camelToSnake })
    class Base {
      firstOne = 1;
      @JsonType([Number]) secondOne: number[] = [];
      @JsonIgnore hidden = 0;
      @JsonProperty() _shown = 3;
    }
    class Child extends Base {
      lastOne = 4;
    }
    expectWire(Child, new Child(), '{"first_one":1,"second_one":[],"_shown":3,"last_one":4}');
  });

  test("a class may opt out with fields: 'decorated'", () => {
    @JsonObject({ fields: 'decorated' })
    class Careful {
      @JsonProperty() shown = 1;
      secret = 2;
    }
    expect(all.serialize(new Careful())).toBe('{"shown":1}');
  });

  test('a field that is added after construction does not cross', () => {
    expect(all.serialize(Object.assign(new Address(), { secret: 1 }))).toBe('{"street":"High St"}');
  });

  test('without it, an undecorated class is an error', () => {
    expect(() => deserialize('{}', Address)).toThrow(/^Address is not mapped/);
    expect(() => serialize(new Address())).toThrow('an instance of Address cannot be written');
  });

  test('a class without a field is an error', () => {
    class Empty {}
    expect(thrown(DefinitionError, () => all.deserialize('{}', Empty)).message).toContain(
      'Empty maps no member',
    );
  });
});

test('maps of the same types in an initial value count as items of one type', () => {
  class Scores {
    @JsonProperty() rounds = [new Map([['a', 1]]), new Map([['b', 2]])];
  }
  expect(deserialize('{"rounds":[{"c":3}]}', Scores).rounds).toEqual([new Map([['c', 3]])]);
});
