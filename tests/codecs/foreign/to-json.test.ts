import { JsonIgnore, JsonType, Serializer } from 'classwire';

const serializer = new Serializer({ fields: 'all' });

class Connection {
  close() {}
}

class Page {
  connection = new Connection();
  constructor(public first: object) {}
  toJSON() {
    return { first: { ...this.first } };
  }
}

test("under fields: 'all', a wrapper may hold an instance that has no members to map", () => {
  expect(serializer.serialize(new Page({ id: 1 }))).toBe('{"first":{"id":1}}');
});

test('a hidden member is still found beside it', () => {
  class User {
    @JsonType(Number) id = 1;
    @JsonIgnore hash = 'secret';
  }
  expect(() => serializer.serialize(new Page(new User()))).toThrow('User.hash, which is hidden');
});
