import {
  DeepPartialOf,
  JsonIgnore,
  JsonObject,
  JsonProperty,
  JsonType,
  PickOf,
  Serializer,
  fromPlain,
  serialize,
  serializeToBytes,
  t,
  toPlain,
} from 'classwire';
import { readIssues, writeIssues } from '../../support/issues';

// The same rules meet the real ORMs in tests/orms.

class Bag {
  constructor(readonly items?: object[]) {}
  isInitialized() {
    return !!this.items;
  }
  [Symbol.iterator]() {
    return this.items!.values();
  }
  toJSON(): unknown {
    return (this.items ?? []).map((it) => ({ ...it }));
  }
}

class Handle {
  constructor(readonly held: object) {}
  isInitialized() {
    return !('__helper' in this.held);
  }
  get __helper() {
    return this;
  }
  unwrap() {
    return this.held;
  }
  toJSON() {
    return { ...this.held };
  }
}

class User {
  @JsonType(Number) id = 1;
  @JsonType(t.optional(String)) name? = 'Ada';
  @JsonIgnore hash = 'secret';
}

const ada = { id: 1, name: 'Ada' };
const stub = () =>
  Object.assign(Object.create(User.prototype), { id: 1, __helper: { isInitialized: () => false } });

function expectWritten(value: unknown, type, plain: unknown) {
  expect(toPlain(value, type)).toStrictEqual(plain);
  expect(serialize(value, type)).toBe(JSON.stringify(plain));
  expect(Buffer.from(serializeToBytes(value, type)).toString()).toBe(JSON.stringify(plain));
}

test.each([
  ['a setter', { set() {} }],
  ['a getter', { get() {} }],
])('a field crosses although the prototype has %s for it', (_, accessor) => {
  class Row {
    @JsonType(String) title = 'a';
  }
  Object.defineProperty(Row.prototype, 'title', accessor);
  expectWritten(fromPlain({ title: 'b' }, Row), undefined, { title: 'b' });
});

describe.each([
  ['its type', [User], User],
  [
    'a union',
    t.union(String, t.object({ size: t.optional(Number) }), [User]),
    t.union(String, User),
  ],
  ['t.unknown()', t.unknown(), t.unknown()],
  ['no type', undefined, undefined],
])('with %s', (_, list, one) => {
  test('a loaded relation is written by the class of what it holds', () => {
    expectWritten(new Bag([new User()]), list, [ada]);
    expectWritten(new Handle(new User()), one, ada);
  });

  test('a relation that is not loaded says so', () => {
    for (const [value, type] of [
      [new Bag(), list],
      [new Bag([stub()]), list],
      [new Handle(stub()), one],
      [stub(), one],
      [Promise.resolve([]), list],
    ]) {
      for (const write of [toPlain, serialize, serializeToBytes]) {
        expect(writeIssues(() => write(value, type))).toEqual([
          expect.stringContaining('is not loaded'),
        ]);
      }
    }
  });
});

test('an entity that is not loaded still gives its key', () => {
  expectWritten(new Handle(stub()), t.object({ id: Number }), { id: 1 });
});

test('fromPlain takes loaded relations only', () => {
  expect(fromPlain(new Bag([new Handle(ada)]), [User])).toStrictEqual([new User()]);
  expect(readIssues(() => fromPlain(new Bag(), [User]))[0]).toContain('is not loaded');
  expect(readIssues(() => fromPlain(stub(), User))[0]).toContain('is not loaded');
});

test('a reference has the identity and the tag of what it holds', () => {
  @JsonObject({ tag: 'cat' })
  class Cat {
    @JsonType(Number) lives = 9;
  }
  const cat = new Cat();
  expect(new Serializer({ references: true }).toPlain([cat, new Handle(cat)], [Cat])).toEqual([
    { '@type': 'cat', $id: '1', lives: 9 },
    { $ref: '1' },
  ]);
});

test('populate patches through a reference, and leaves a collection in place', () => {
  class Team {
    @JsonType(User) lead = new Handle(new User());
    @JsonType([User]) members = new Bag([]);
  }
  const team = new Serializer().populate(new Team(), { lead: { name: 'Eve' } });
  expect(team.lead.held).toMatchObject({ name: 'Eve', hash: 'secret' });
  expect(readIssues(() => new Serializer().populate(team, { members: [] }))[0]).toMatch(
    /^\$.members .* own methods/,
  );
  expect(team.members).toBeInstanceOf(Bag);
});

test('so does populate with a partial', () => {
  class Team {
    @JsonType(User) lead = new Handle(new User());
    @JsonType([User]) members = new Bag([]);
  }
  const apply = (data) =>
    new Serializer().populate(new Team(), fromPlain(data, DeepPartialOf(Team)));
  expect(apply({ lead: { name: 'Eve' } }).lead.held).toMatchObject({ name: 'Eve', hash: 'secret' });
  expect(readIssues(() => apply({ members: [] }))[0]).toMatch(/^\$.members .* own methods/);
});

describe.each([undefined, t.unknown()])('a toJSON', (type) => {
  const page = (show: (user: User) => unknown) =>
    new (class Page {
      state = { users: [new User()] };
      toJSON() {
        return { total: 1, data: this.state.users.map(show) };
      }
    })();

  test('stands while it copies no hidden member', () => {
    expectWritten(
      page(({ id }) => ({ id, hash: 'other' })),
      type,
      { total: 1, data: [{ id: 1, hash: 'other' }] },
    );
    expectWritten(
      page((it) => it),
      type,
      { total: 1, data: [ada] },
    );
  });

  test('that copies a hidden member is an issue', () => {
    expect(
      writeIssues(() =>
        serialize(
          page((it) => ({ ...it })),
          type,
        ),
      ),
    ).toEqual([
      '$ value: the toJSON of an instance of Page would write User.hash, which is hidden; return the User itself from toJSON, or declare a type for this value',
    ]);
  });
});

describe('a getter of a DTO', () => {
  class Name {
    @JsonType(String) first!: string;
    @JsonType(String) get upper() {
      return this.first.toUpperCase();
    }
  }
  class Card {
    mark = '!';
    @JsonProperty({ type: Name }) name!: Name;
    @JsonType(String) get title() {
      return this.stressed(this.name.upper);
    }
    stressed(text: string) {
      return text + this.mark;
    }
  }
  const row = Object.freeze({ name: { first: 'a' } });

  test('is computed for a row, with the methods, defaults and nested getters of its class', () => {
    const plain = { name: { first: 'a', upper: 'A' }, title: 'A!' };
    expectWritten(row, Card, plain);
    expectWritten(row, t.union(Name, Card), plain);
    expectWritten(row, PickOf(Card, ['title']), { title: 'A!' });
  });

  test('gives way to the value that the row has', () => {
    expectWritten({ first: 'a', upper: 'b' }, Name, { first: 'a', upper: 'b' });
  });
});
