import {
  JsonDateTime,
  JsonExtra,
  JsonProperty,
  JsonType,
  Serializer,
  deserialize,
  serialize,
  t,
} from 'classwire';
import { expectWire } from '../../support/wire';

test('a new type drops the date format of the base class', () => {
  class Base {
    @JsonDateTime('d/m/Y') at = new Date(0);
  }
  class Exact extends Base {
    @JsonType(Date) override at = new Date(0);
  }
  expectWire(Exact, new Exact(), '{"at":"1970-01-01T00:00:00.000Z"}');
});

test('a new type leaves @JsonExtra in force', () => {
  class Base {
    @JsonExtra rest: Record<string, unknown> = {};
  }
  class Counts extends Base {
    @JsonType(t.record(Number)) override rest: Record<string, number> = { a: 1 };
  }
  expectWire(Counts, new Counts(), '{"a":1}');
});

test('a subclass that adds a setter to a getter makes the member readable', () => {
  class Base {
    protected held = 0;
    @JsonType(Number) get size() {
      return this.held;
    }
  }
  class Resizable extends Base {
    override get size() {
      return this.held;
    }
    override set size(size: number) {
      this.held = size;
    }
  }
  expect(deserialize('{"size":2}', Resizable).size).toBe(2);
  expect(deserialize('{"size":2}', Base).size).toBe(0);
});

test("fields: 'all' finds the fields of a base class that needs arguments", () => {
  class Base {
    name: string;
    constructor(name: string) {
      this.name = name.trim();
    }
  }
  class Guest extends Base {
    visits = 1;
    constructor() {
      super('guest');
    }
  }
  expectWire(Guest, new Guest(), '{"name":"guest","visits":1}', new Serializer({ fields: 'all' }));
});

test('an undecorated subclass keeps its fields private when no type is given', () => {
  class User {
    @JsonProperty() name = 'Ada';
  }
  class Account extends User {
    password = 'secret';
  }
  expect(serialize(new Account())).toBe('{"name":"Ada"}');
});

test("a rename keeps the type that fields: 'all' gave a member", () => {
  class Base {
    data: unknown = null;
  }
  class Renamed extends Base {
    @JsonProperty('payload') override data: unknown = null;
  }
  const renamed = Object.assign(new Renamed(), { data: [1] });
  expectWire(Renamed, renamed, '{"payload":[1]}', new Serializer({ fields: 'all' }));
});
