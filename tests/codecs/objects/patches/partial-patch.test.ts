import {
  DeepPartialOf,
  JsonComplete,
  JsonCreator,
  JsonDateTime,
  JsonExtra,
  JsonFlatten,
  JsonIgnore,
  JsonObject,
  JsonProperty,
  JsonType,
  PartialOf,
  PickOf,
  type Ref,
  Serializer,
  camelToSnake,
  t,
} from 'classwire';
import { toJsonSchema } from 'classwire/schema';
import { readIssues } from '../../../support/issues';
import { expectWire, make, refusedText } from '../../../support/wire';

const serializer = new Serializer({
  namingPolicy: camelToSnake,
  skipNull: true,
  skipEmptyArray: true,
});
const cents = t.custom(Number, { read: (it) => it / 100, write: (it) => it * 100 });

class Address {
  @JsonProperty({ name: 'town', type: String }) city!: string;
  @JsonProperty() country = 'US';
  rowId = 0;
}

class Customer {
  @JsonType(t.string({ minLength: 1 })) fullName = 'Ada';
  @JsonType(Address) address = make(Address, { city: 'Bath', country: 'UK', rowId: 7 });
  @JsonType(t.nullable(Address)) billing: Address | null = null;
  @JsonType([Address]) former: Address[] = [this.address];
  @JsonType(t.object({ dark: Boolean, size: Number })) theme = { dark: false, size: 12 };
  @JsonType(t.optional(() => Customer)) referrer?: Ref<Customer>;
  @JsonType(t.nullable(String)) note: string | null = 'old';
  @JsonType(cents) credit = 0;
  @JsonDateTime('d/m/Y') since = new Date(0);
  @JsonType(String) @JsonIgnore('serialize') password = 'old';
  @JsonProperty({ views: ['admin'] }) role = 'guest';
  @JsonType(t.json()) score: unknown = 0;
  @JsonExtra rest: Record<string, unknown> = { kept: 1 };
}

const Changes = DeepPartialOf(Customer);
const patched = (text: string, type = Changes) =>
  serializer.populate(new Customer(), serializer.deserialize(text, type));

describe('DeepPartialOf', () => {
  test('holds just the keys that were sent, at every depth of a class that holds itself', () => {
    const text = '{"referrer":{"address":{"town":"York"},"theme":{"dark":true}}}';
    const changes = serializer.deserialize(text, Changes);
    expect(changes.referrer).toBeInstanceOf(Changes);
    expect({ ...changes.referrer?.address }).toStrictEqual({ city: 'York' });
    expectWire(Changes, changes, text, serializer);
  });

  test('still checks types, and needs whole items', () => {
    expect(refusedText(Changes, '{"address":{"town":1},"former":[{}]}')).toEqual([
      '$.address.town type: expected a string, got a number',
      '$.former[0].town missing: expected a string; the key is missing',
    ]);
  });

  test('has a schema that requires only what items need', () => {
    const schema = JSON.stringify(toJsonSchema(Changes, { direction: 'input' }));
    expect(schema.match(/"required":\[.*?]/g)).toEqual(['"required":["town"]']);
  });

  test('reaches through type arguments and a recursive t.object, and keeps a tagged class whole', () => {
    class Box<T> {
      @JsonType(t.param(0)) item!: T;
    }
    @JsonObject({ tag: 'card' })
    class Card {
      @JsonType(String) digits!: string;
    }
    const node = t.object({ n: Number, next: t.nullable(() => node) });
    class Holder {
      @JsonType(t.generic(Box, Address)) box!: Box<Address>;
      @JsonType(node) list;
      @JsonType(Card) card!: Card;
    }
    const text = '{"box":{"item":{}},"list":{"next":{"next":{}}},"card":{}}';
    expect(refusedText(DeepPartialOf(Holder), text)).toEqual([
      expect.stringMatching(/^\$\.card\.digits missing/),
    ]);
  });
});

describe('populate with a partial', () => {
  test('keeps the stored values of a nested object that were not sent', () => {
    const { address, theme } = patched('{"address":{"town":"York"},"theme":{"dark":true}}');
    expect(address).toStrictEqual(make(Address, { city: 'York', country: 'UK', rowId: 7 }));
    expect(theme).toEqual({ dark: true, size: 12 });
  });

  test.each([PartialOf, DeepPartialOf])('does what the text itself would do: %p', (derive) => {
    const text =
      '{"full_name":"Eve","billing":{"town":"Ely"},"address":{"town":"Rye","country":"FR"},"former":[],"note":null,' +
      '"credit":150,"since":"02/03/2024","password":"new","score":1.00000000000000000001,"more":2}';
    const [actual, expected] = [
      patched(text, derive(Customer)),
      serializer.populate(new Customer(), text),
    ];
    expect(actual).toStrictEqual(expected);
    expect(actual).toMatchObject({ note: null, credit: 1.5, password: 'new', former: [] });
    expect(serializer.serialize(actual)).toBe(serializer.serialize(expected));
  });

  test('needs a complete object where there is none yet, and else changes nothing', () => {
    const customer = new Customer();
    const changes = serializer.deserialize('{"full_name":"Eve","billing":{}}', Changes);
    expect(readIssues(() => serializer.populate(customer, changes))).toEqual([
      '$.billing.town missing: expected a string; the key is missing',
    ]);
    expect(customer).toStrictEqual(new Customer());
  });

  test('checks values that the program has put there', () => {
    const changes = make(Changes, { fullName: '', former: [1], address: { city: 2 } } as never);
    const issues = readIssues(() => serializer.populate(new Customer(), changes));
    expect(issues.map((it) => it.split(':')[0])).toEqual([
      '$.full_name constraint',
      '$.address.town type',
      '$.former[0] type',
    ]);
  });

  test('drops no value that the target does not read, but those of a subclass', () => {
    class Promotion extends PartialOf(PickOf(Customer, ['role'])) {
      @JsonProperty() reason = 'none';
    }
    const changes = serializer.deserialize('{"role":"boss"}', Promotion, { view: 'admin' });
    expect(readIssues(() => serializer.populate(new Customer(), changes))).toEqual([
      expect.stringContaining('$.role unknown_key: Customer does not read role'),
    ]);
    expect(serializer.populate(new Customer(), changes, { view: 'admin' })).toStrictEqual(
      make(Customer, { role: 'boss' }),
    );
  });

  test('rebuilds a value object, and takes all back if a hook refuses', () => {
    class Price {
      @JsonType(Number) amount = 1;
      @JsonType(String) currency = 'EUR';
      @JsonCreator static of(members: Price) {
        return Object.freeze(make(Price, members));
      }
    }
    class Offer {
      @JsonType(Price) price = Price.of({ amount: 5, currency: 'GBP' });
      @JsonComplete check() {
        if (this.price.amount < 0) throw new Error('negative');
      }
    }
    const change = (amount) => serializer.fromPlain({ price: { amount } }, DeepPartialOf(Offer));
    const offer = serializer.populate(new Offer(), change(6));
    expect(() => serializer.populate(offer, change(-1))).toThrow('negative');
    expect(offer.price).toStrictEqual(make(Price, { amount: 6, currency: 'GBP' }));
  });

  test('reaches flattened members and paths, and names their places on the wire', () => {
    class Order {
      @JsonFlatten(Address, { prefix: 'to_' }) to = make(Address, { city: 'Bath', country: 'UK' });
      @JsonFlatten(t.optional(Address), { prefix: 'from_' }) from?: Address;
      @JsonProperty({ path: ['owner', 'name'] }) owner = '';
    }
    const apply = (data) =>
      serializer.populate(new Order(), serializer.fromPlain(data, DeepPartialOf(Order)));
    expect(apply({ to_town: 'York', owner: { name: 'a' } })).toMatchObject({
      to: { city: 'York', country: 'UK' },
      owner: 'a',
    });
    expect(readIssues(() => apply({ from_country: 'FR' }))).toEqual([
      expect.stringMatching(/^\$\.from_town missing/),
    ]);
  });

  test('cannot change the tag', () => {
    @JsonObject({ discriminator: 'kind', tag: 'cat' })
    class Cat {
      @JsonProperty() kind = 'cat';
    }
    const apply = (kind) =>
      serializer.populate(new Cat(), serializer.fromPlain({ kind }, PartialOf(Cat)));
    expect(apply('cat')).toStrictEqual(new Cat());
    expect(readIssues(() => apply('dog'))).toEqual([
      '$.kind value: expected the tag that this Cat has, got "dog"',
    ]);
  });

  test('changes a tag in the parent only with its member', () => {
    @JsonObject({ discriminator: 'kind' })
    class Way {}
    @JsonObject({ tag: 'card' })
    class Card extends Way {}
    @JsonObject({ tag: 'cash' })
    class Cash extends Way {}
    class Sale {
      @JsonProperty({ skipDefault: true }) code = 'card';
      @JsonProperty({ type: Way, tagFrom: 'code' }) way: Way = new Card();
      @JsonProperty({ type: [Way], tagFrom: 'then' }) later: Way[] = [];
    }
    const apply = (data) =>
      serializer.populate(new Sale(), serializer.fromPlain(data, DeepPartialOf(Sale)));
    expect(apply({ code: 'cash', way: {}, then: 'card', later: [{}] })).toStrictEqual(
      make(Sale, { code: 'cash', way: new Cash(), later: [new Card()] }),
    );
    expect(readIssues(() => apply({ code: 'cash' }))).toEqual([
      '$.code value: another tag needs a new "way" beside it',
    ]);
    expect(() => serializer.serialize(make(Sale, { way: new Cash() }))).toThrow('$.code');
  });

  test('follows a cycle once', () => {
    const linking = new Serializer({ references: true });
    const customer = new Customer();
    customer.referrer = customer;
    linking.populate(
      customer,
      linking.deserialize('{"$id":"1","note":"a","referrer":{"$ref":"1"}}', Changes),
    );
    expect([customer.note, customer.referrer === customer]).toEqual(['a', true]);
  });
});
