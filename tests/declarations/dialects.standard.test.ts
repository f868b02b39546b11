import {
  JsonComplete,
  JsonObject,
  JsonProperty,
  JsonType,
  UnsupportedTypeError,
  deserialize,
  serialize,
} from 'classwire';
import { thrown } from '../support/issues';
import { expectWire, make, refusedText } from '../support/wire';

test('a type annotation alone is not enough', () => {
  class User {
    @JsonProperty() name!: string;
  }
  expect(thrown(UnsupportedTypeError, () => deserialize('{}', User)).message).toMatch(
    /^User\.name: Its type is not known at run time.*@JsonType\(String\)/,
  );
});

test('a bare class means one item, and the message suggests the list', () => {
  class Item {
    @JsonProperty() n = 0;
  }
  class Order {
    // @ts-expect-error: without metadata this is one item
    @JsonType(Item) items: Item[] = [];
  }
  expect(refusedText(Order, '{"items":[{}]}')).toEqual([
    '$.items type: expected an object for Item, got an array; the type of a list is [Item]',
  ]);
});

test('private fields, accessors and hooks are mapped, without the #', () => {
  class Vault {
    @JsonProperty() #code = 0;
    @JsonType(String) accessor #label = '';
    @JsonProperty() get #double() {
      return this.#code * 2;
    }
    seen = '';
    // eslint-disable-next-line no-unused-private-class-members -- its decorator calls it
    @JsonComplete #done() {
      this.seen = `${this.#label} ${this.#double}`;
    }
  }
  const vault = deserialize('{"code":4,"label":"gold","double":1}', Vault);
  expect(vault.seen).toBe('gold 8');
  expect(Object.keys(vault)).toEqual(['seen']);
  expect(serialize(vault)).toBe('{"code":4,"label":"gold","double":8}');
});

test('an auto-accessor is mapped, after the fields', () => {
  class Lamp {
    @JsonProperty() accessor lit = false;
    @JsonProperty() watts = 40;
  }
  expectWire(Lamp, make(Lamp, { lit: true }), '{"watts":40,"lit":true}');
  expect(deserialize('{"lit":true}', Lamp).lit).toBe(true);
});

test('private fields of one name in a class and its base stay apart', () => {
  class Base {
    @JsonProperty('base') #id = 1;
    baseId = () => this.#id;
  }
  class Child extends Base {
    @JsonProperty('child') #id = 2;
    childId = () => this.#id;
  }
  const child = deserialize('{"base":10,"child":20}', Child);
  expect([child.baseId(), child.childId()]).toEqual([10, 20]);
});

test('a private field needs the constructor', () => {
  @JsonObject({ construct: false })
  class Vault {
    @JsonType(Number) #code = 0;
    peek = () => this.#code;
  }
  expect(() => deserialize('{"code":1}', Vault)).toThrow(
    'Vault.code: A #private member needs the constructor to run',
  );
});
