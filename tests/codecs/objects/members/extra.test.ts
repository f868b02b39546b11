import {
  DefinitionError,
  JsonCreator,
  JsonExtra,
  JsonIgnore,
  JsonObject,
  JsonProperty,
  JsonType,
  type JsonValue,
  Serializer,
  camelToSnake,
  deserialize,
  fromPlain,
  serialize,
  t,
  toPlain,
} from 'classwire';
import { readIssues, thrown, writeIssues } from '../../../support/issues';
import { writtenText } from '../../../support/written-text';

@JsonObject({ tag: 'user', version: 1, namingPolicy: camelToSnake })
class User {
  @JsonProperty({ type: String, aliases: ['login'] }) userName = 'ada';
  @JsonIgnore passwordHash = 'x';
  @JsonProperty({ type: Boolean, views: ['admin'], aliases: ['root'] }) isAdmin = false;
  @JsonProperty({ type: Number, protected: true }) quota = 1;
  @JsonExtra rest: Record<string, JsonValue> = {};
}
const HEAD = '"@type":"user","$version":1,"user_name":"ada"';

test('undeclared keys are kept as they are spelled, and written after the members', () => {
  const user = deserialize('{"themeColor":{"a":[1,null]},"rest":2}', User);
  expect(user.rest).toEqual({ themeColor: { a: [1, null] }, rest: 2 });
  expect(writtenText(user)).toBe(`{${HEAD},"themeColor":{"a":[1,null]},"rest":2}`);
});

const DECLARED = {
  '@type': 'user',
  $version: 1,
  user_name: 'a',
  login: 'b',
  password_hash: 'h',
  is_admin: true,
  root: true,
  quota: 9,
};

test('no key of a tag, an alias or a hidden member is collected', () => {
  const user = fromPlain(DECLARED, User);
  expect(user).toStrictEqual(Object.assign(new User(), { userName: 'a' }));
  expect(
    new Serializer({ caseInsensitive: true }).fromPlain({ IS_ADMIN: true }, User).rest,
  ).toEqual({});
});

test.each(Object.keys(DECLARED))('the key %s cannot be smuggled out', (key) => {
  expect(writeIssues(() => serialize(Object.assign(new User(), { rest: { [key]: 1 } })))).toEqual([
    expect.stringContaining('value: rest holds a key that the class declares'),
  ]);
});

test('the id of the references setting is no extra key', () => {
  const serializer = new Serializer({ references: true });
  expect(serializer.deserialize('{"$id":"1","a":1}', User).rest).toEqual({ a: 1 });
});

test('__proto__ is a key like any other', () => {
  const user = deserialize('{"__proto__":{"isAdmin":true}}', User);
  expect(Object.getPrototypeOf(user.rest)).toBe(Object.prototype);
  expect(writtenText(user)).toBe(`{${HEAD},"__proto__":{"isAdmin":true}}`);
  expect(Object.getPrototypeOf(toPlain(user))).toBe(Object.prototype);
});

test('extra keys are not unknown, and share nothing with plain input', () => {
  const input = { list: [1] };
  const { rest } = new Serializer({ unknownKeys: 'error' }).fromPlain(input, User);
  expect(rest).toEqual(input);
  expect(rest.list).not.toBe(input.list);
});

test('an instance among them is refused rather than given away', () => {
  expect(
    writeIssues(() => serialize(Object.assign(new User(), { rest: { boss: new User() } }))),
  ).toEqual([expect.stringMatching(/^\$\.boss type: .*got an instance of User/)]);
});

test('a record type checks and converts each value, for a creator too', () => {
  class Log {
    @JsonExtra @JsonType(t.record(Date)) days!: Record<string, Date>;
    @JsonCreator static from(members: object) {
      return Object.assign(new Log(), members);
    }
  }
  expect(deserialize('{"a":"1970-01-01"}', Log).days).toEqual({ a: new Date(0) });
  expect(readIssues(() => deserialize('{"a":true}', Log))).toEqual([
    expect.stringMatching(/^\$\.a type: /),
  ]);
});

test('a class takes one, and it is a record', () => {
  class Twice extends User {
    @JsonExtra more = {};
  }
  class Listed {
    @JsonExtra @JsonType([String]) rest: unknown;
  }
  expect(thrown(DefinitionError, () => deserialize('{}', Twice)).message).toBe(
    'Twice.more: A class takes only one @JsonExtra',
  );
  expect(thrown(DefinitionError, () => deserialize('{}', Listed)).message).toBe(
    'Listed.rest: @JsonExtra needs a t.record type',
  );
});
