import {
  DecodeError,
  DefinitionError,
  JsonComplete,
  JsonCreator,
  JsonExtra,
  JsonIgnore,
  JsonObject,
  JsonProperty,
  JsonType,
  Serializer,
  camelToSnake,
  t,
} from 'classwire';
import { readIssues, thrown } from '../../../support/issues';

const serializer = new Serializer();

class Address {
  @JsonType(String) city!: string;
  @JsonType(String) street = 'High St';
}
class Profile {
  @JsonType(String) fullName = 'Ada';
  @JsonType(t.int({ min: 0 })) age = 36;
  @JsonType(t.nullable(Address)) address: Address | null = Object.assign(new Address(), {
    city: 'Bath',
  });
  @JsonType(t.object({ dark: Boolean, size: Number })) theme = { dark: false, size: 1 };
  @JsonType([String]) tags = ['a'];
  @JsonType(t.record(Number)) scores: Record<string, number> = { a: 1 };
  @JsonIgnore('deserialize') @JsonType(Number) id = 1;
}

describe('populate', () => {
  test.each([
    ['text', '{"full_name":"Eve","id":2}'],
    ['bytes', new TextEncoder().encode('{"full_name":"Eve"}')],
    ['an object', Object.freeze({ full_name: 'Eve', age: undefined })],
  ])('sets the keys that %s holds, and no others', (_, input) => {
    const profile = new Profile();
    expect(serializer.with({ namingPolicy: camelToSnake }).populate(profile, input)).toBe(profile);
    expect(profile).toStrictEqual(Object.assign(new Profile(), { fullName: 'Eve' }));
  });

  test('merges nested objects in place, and replaces collections', () => {
    const profile = new Profile();
    const { address } = profile;
    const patch = {
      address: { street: 'Low St' },
      theme: { size: 2 },
      tags: ['b'],
      scores: { b: 2 },
    };
    serializer.populate(profile, patch);
    expect(profile.address).toBe(address);
    expect(profile).toEqual({
      ...new Profile(),
      ...patch,
      address: { city: 'Bath', street: 'Low St' },
      theme: { dark: false, size: 2 },
    });
    expect(profile.tags).not.toBe(patch.tags);
  });

  test('needs a whole object where there is none to merge into', () => {
    const profile = serializer.populate(new Profile(), '{"address":null}');
    expect(readIssues(() => serializer.populate(profile, '{"address":{}}'))).toEqual([
      '$.address.city missing: expected a string; the key is missing',
    ]);
    expect(serializer.populate(profile, '{"address":{"city":"Ely"}}').address).toBeInstanceOf(
      Address,
    );
  });

  test.each([
    ['{"fullName":"Eve","tags":[],"age":-1}', '$.age constraint'],
    ['{"address":{"city":"Ely"},"theme":{"size":null}}', '$.theme.size type'],
    ['{"fullName":"Eve","address":{"town":"Ely"}}', '$.address.town unknown_key'],
    ['[]', '$ type'],
  ])('changes nothing on the mismatch in %s', (text, issue) => {
    const profile = new Profile();
    expect(
      readIssues(() => serializer.with({ unknownKeys: 'error' }).populate(profile, text)),
    ).toEqual([expect.stringContaining(issue)]);
    expect(profile).toStrictEqual(new Profile());
  });

  test('does not fill absent keys under the skip settings, nor touch a prototype', () => {
    const skipping = serializer.with({ skipNull: true, skipEmptyArray: true });
    const text =
      '{"__proto__":{"age":1},"constructor":{"prototype":{"age":1}},"theme":{"__proto__":{"x":1}}}';
    const profile = skipping.populate(new Profile(), text);
    expect(profile).toStrictEqual(new Profile());
    expect('x' in profile.theme).toBe(false);
  });

  test('needs JSON, and a mapped instance that is not frozen', () => {
    expect(() => serializer.populate(new Profile(), '{')).toThrow(DecodeError);
    for (const target of [{}, [], Object.freeze(new Profile())])
      expect(thrown(DefinitionError, () => serializer.populate(target, '{}')).message).toContain(
        'populate needs',
      );
  });

  test('bound to a type, keeps to the members of that type', () => {
    class Admin extends Profile {
      @JsonType(Number) level = 0;
    }
    expect(serializer.for(Profile).populate(new Admin(), '{"age":1,"level":9}')).toMatchObject({
      age: 1,
      level: 0,
    });
  });

  test('replaces a converted or a refined value whole', () => {
    class Span {
      @JsonType(
        t.refine(t.object({ lo: Number, hi: Number }), (it) => it.lo < it.hi, 'expected lo < hi'),
      )
      range = { lo: 1, hi: 2 };
    }
    expect(readIssues(() => serializer.populate(new Span(), '{"range":{"lo":5}}'))).toEqual([
      '$.range.hi missing: expected a number; the key is missing',
    ]);
  });

  test('adds to the extra keys, and leaves them alone when none is sent', () => {
    class Open extends Address {
      @JsonExtra rest = { a: 1, b: 1 };
    }
    const open = new Open();
    const { rest } = open;
    expect(serializer.populate(open, '{"city":"Ely"}').rest).toBe(rest);
    expect(serializer.populate(open, '{"b":2,"c":2}').rest).toEqual({ a: 1, b: 2, c: 2 });
  });

  test('goes through the setter where the getter hands out copies', () => {
    class Guarded {
      private held = Object.assign(new Address(), { city: 'Bath' });
      @JsonType(Address)
      get address() {
        return Object.assign(new Address(), this.held);
      }
      set address(address: Address) {
        this.held = address;
      }
    }
    expect({
      ...serializer.populate(new Guarded(), '{"address":{"street":"Low St"}}').address,
    }).toEqual({ city: 'Bath', street: 'Low St' });
  });
});

describe('hooks and setters', () => {
  class Line {
    @JsonType(Number) price = 1;
    gross = 2;
    @JsonComplete tax() {
      this.gross = this.price * 2;
    }
  }
  class Cart {
    @JsonType(Line) line = new Line();
    @JsonType(Number) limit = 10;
    total = 2;
    @JsonType(t.optional(String))
    set coupon(_: string | undefined) {
      throw new Error('expired');
    }
    @JsonComplete sum() {
      if (this.line.gross > this.limit) throw new Error('too dear');
      this.total = this.line.gross;
    }
  }

  test('hooks run after all assignments, children first', () => {
    expect(serializer.populate(new Cart(), '{"line":{"price":20},"limit":50}').total).toBe(40);
  });

  test.each([
    ['{"limit":1}', '$ custom: a @JsonComplete method threw "too dear"'],
    ['{"line":{"price":2},"limit":5,"coupon":"x"}', '$.coupon custom: the setter threw "expired"'],
  ])('an exception takes the assignments of %s back', (text, issue) => {
    const cart = new Cart();
    expect(readIssues(() => serializer.populate(cart, text))).toEqual([issue]);
    expect(cart).toStrictEqual(new Cart());
  });

  test('an exception also takes back what the hooks had worked out', () => {
    const cart = new Cart();
    expect(readIssues(() => serializer.populate(cart, '{"line":{"price":20}}'))).toHaveLength(1);
    expect(cart).toStrictEqual(new Cart());
  });
});

describe('a value object', () => {
  class Price {
    @JsonType(Number) readonly cents!: number;
    @JsonType(String) readonly currency!: string;
    @JsonProperty({ type: Number, views: ['admin'] }) readonly cost!: number;
    @JsonIgnore('deserialize') @JsonType(Number) readonly id!: number;
    @JsonCreator static of(members: Price) {
      if (members.cents < 0) throw new Error('negative');
      return Object.freeze(Object.assign(new Price(), members));
    }
  }
  class Item {
    @JsonType(String) name = 'pen';
    @JsonType(Price) price = Price.of({ cents: 1, currency: 'EUR', cost: 7, id: 3 });
  }

  test('is rebuilt by its creator, and keeps the members that the patch may not set', () => {
    const item = new Item();
    const { price } = item;
    serializer.populate(item, '{"price":{"cents":2,"cost":0,"id":0}}');
    expect(item.price).toStrictEqual(Price.of({ cents: 2, currency: 'EUR', cost: 7, id: 3 }));
    expect(price.cents).toBe(1);
  });

  test('that refuses the change leaves its owner as it was', () => {
    const item = new Item();
    expect(
      readIssues(() => serializer.populate(item, '{"name":"x","price":{"cents":-1}}')),
    ).toEqual(['$.price custom: the creator of Price threw "negative"']);
    expect(item).toStrictEqual(new Item());
  });

  test('that is merely frozen keeps its unmapped fields', () => {
    const profile = new Profile();
    profile.address = Object.freeze(Object.assign(new Address(), { city: 'Bath', rowId: 4 }));
    serializer.populate(profile, '{"address":{"street":"Low St"}}');
    expect(profile.address).toStrictEqual(
      Object.assign(new Address(), { city: 'Bath', street: 'Low St', rowId: 4 }),
    );
    expect(Object.isFrozen(profile.address)).toBe(true);
  });
});

describe('tags', () => {
  @JsonObject({ discriminator: 'kind', fallback: () => Stray })
  abstract class Pet {
    @JsonType(Number) age = 0;
    @JsonType(String) name = '';
  }
  @JsonObject({ tag: 'cat' })
  class Cat extends Pet {}
  @JsonObject({ tag: 'dog' })
  class Dog extends Pet {}
  class Stray extends Pet {}
  class Home {
    @JsonType(Pet) pet!: Pet;
  }
  class Kennel {
    @JsonType(t.union(Cat, Dog, String)) pet!: Pet | string;
  }

  test.each([
    [Home, 'cat', undefined, 'cat', 'Tom'],
    [Home, 'cat', 'cat', 'cat', 'Tom'],
    [Home, 'cat', 'dog', 'dog', ''],
    [Home, 'eel', undefined, 'eel', 'Tom'],
    [Home, 'eel', 'eel', 'eel', 'Tom'],
    [Home, 'eel', 'owl', 'owl', ''],
    [Kennel, 'dog', undefined, 'dog', 'Tom'],
    [Kennel, 'dog', 'cat', 'cat', ''],
  ])('in %p, a %s patched with the tag %s is a %s named %j', (type, before, sent, kind, name) => {
    const home = serializer.fromPlain({ pet: { kind: before, name: 'Tom' } }, type);
    serializer.populate(home, { pet: { kind: sent, age: 2 } });
    expect(serializer.toPlain(home)).toEqual({ pet: { kind, age: 2, name } });
  });

  test('a rebuilt fallback keeps its tag', () => {
    const home = serializer.fromPlain({ pet: { kind: 'eel' } }, Home);
    Object.freeze(home.pet);
    expect(serializer.toPlain(serializer.populate(home, '{"pet":{"age":2}}'))).toEqual({
      pet: { kind: 'eel', age: 2, name: '' },
    });
  });

  test('the instance itself cannot change its tag', () => {
    const pets = serializer.for(Pet);
    expect(pets.populate(new Cat(), '{"kind":"cat","age":2}').age).toBe(2);
    for (const pet of [new Cat(), pets.deserialize('{"kind":"eel"}')]) {
      expect(readIssues(() => pets.populate(pet, '{"kind":"owl"}'))).toEqual([
        `$.kind value: expected the tag that this ${pet.constructor.name} has, got "owl"`,
      ]);
    }
  });
});

describe('stored data', () => {
  @JsonObject({
    version: 2,
    migrations: { 1: ({ kilos = 0 }) => ({ grams: Number(kilos) * 1000 }) },
  })
  class Weight {
    @JsonType(Number) grams = 0;
  }
  class Parcel {
    @JsonType(Weight) net = new Weight();
    @JsonType(t.optional(Weight)) gross?: Weight;
    @JsonType([Weight]) parts: Weight[] = [];
  }

  test('an object without a version is current, whether it merges or replaces', () => {
    const patch = { net: { grams: 1 }, gross: { grams: 2 }, parts: [{ grams: 3 }] };
    expect(serializer.populate(new Parcel(), patch)).toEqual(patch);
  });

  test('an object that names an older version migrates', () => {
    expect(serializer.populate(new Weight(), '{"$version":1,"kilos":2}').grams).toBe(2000);
  });

  test('a $ref leads to the object that the patch merged into or made', () => {
    const parcel = serializer
      .with({ references: true })
      .populate(
        new Parcel(),
        '{"net":{"$id":"1","grams":1},"gross":{"$ref":"2"},"parts":[{"$ref":"1"},{"$id":"2","grams":2}]}',
      );
    expect(parcel.parts).toEqual([{ grams: 1 }, { grams: 2 }]);
    expect([parcel.parts[0] === parcel.net, parcel.parts[1] === parcel.gross]).toEqual([
      true,
      true,
    ]);
  });
});

test('a DefinitionError in the middle of a patch takes the assignments back too', () => {
  class Account {
    @JsonType(String) name = 'Ada';
    @JsonComplete async check() {}
  }
  const account = new Account();
  thrown(DefinitionError, () => new Serializer().populate(account, '{"name":"Bo"}'));
  expect(account.name).toBe('Ada');
});

test.each([null, undefined])('%s is no instance of a polymorphic type to populate', (nothing) => {
  @JsonObject({ tag: 'dot' })
  class Dot {}
  const { populate } = new Serializer().for(Dot);
  expect(thrown(DefinitionError, () => populate(nothing as never, '{}')).message).toContain(
    'populate needs an instance',
  );
});
