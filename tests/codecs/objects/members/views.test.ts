import { JsonObject, JsonProperty, JsonType, Serializer, deserialize, t, toPlain } from 'classwire';
import { readIssues } from '../../../support/issues';
import { writtenText } from '../../../support/written-text';

class User {
  @JsonType(String) name = 'ada';
  @JsonProperty({ type: String, views: ['admin', 'self'] }) email = 'a@b.c';
  @JsonProperty({ type: String, views: { deserialize: ['admin'] } }) role = 'guest';
  @JsonProperty({ type: String, views: { serialize: [] } }) password = 'secret';
}
const serializer = new Serializer();
const PUBLIC = '{"name":"ada","role":"guest"}';
const FULL = '{"name":"ada","email":"a@b.c","role":"guest"}';

test('each call writes its own view, in any order', () => {
  const views = ['admin', undefined, 'self', 'other', '', 'admin', undefined];
  expect(views.map((view) => writtenText(new User(), User, serializer, { view }))).toEqual([
    FULL,
    PUBLIC,
    FULL,
    PUBLIC,
    PUBLIC,
    FULL,
    PUBLIC,
  ]);
});

test.each([
  [undefined, { email: 'a@b.c', role: 'guest' }],
  ['self', { email: 'x', role: 'guest' }],
  ['admin', { email: 'x', role: 'root' }],
])('the view %s reads and populates its members only', (view, members) => {
  const text = '{"email":"x","role":"root","password":"p"}';
  const expected = { name: 'ada', password: 'p', ...members };
  expect({ ...deserialize(text, User, { view }) }).toEqual(expected);
  expect({ ...serializer.populate(new User(), text, { view }) }).toEqual(expected);
});

test('a view holds at every depth and in every kind of slot', () => {
  class Page {
    @JsonType(t.param(0)) item = new User();
  }
  const boxed = t.custom(User, { read: (user) => ({ user }), write: ({ user }) => user });
  const cases = [
    [t.map(String, [User]), new Map([['a', [new User()]]]), '{"a":[_]}'],
    [t.union(String, User), new User(), '_'],
    [t.generic(Page, User), new Page(), '{"item":_}'],
    [boxed, { user: new User() }, '_'],
    [undefined, { all: new Set([new User()]) }, '{"all":[_]}'],
    [undefined, { toJSON: () => new User() }, '_'],
    [User, { ...new User() }, '_'],
  ] as const;
  for (const [type, value, form] of cases) {
    expect(writtenText(value, type)).toBe(form.replace('_', PUBLIC));
    expect(writtenText(value, type, serializer, { view: 'self' })).toBe(form.replace('_', FULL));
  }
});

test('a subclass that renames a member keeps its views', () => {
  @JsonObject({ tag: 'staff' })
  class Staff {
    @JsonProperty({ type: Number, views: ['admin'] }) pay = 1;
  }
  @JsonObject({ tag: 'boss' })
  class Boss extends Staff {
    @JsonProperty('bonus') override pay = 2;
  }
  expect(toPlain(new Boss(), Staff)).toEqual({ '@type': 'boss' });
  expect(toPlain(new Boss(), Staff, { view: 'admin' })).toEqual({ '@type': 'boss', bonus: 2 });
});

test('a member is required only in its views, and elsewhere no message gives it away', () => {
  @JsonObject({ unknownKeys: 'error' })
  class Grant {
    @JsonProperty({ type: Number, views: ['admin'] }) level!: number;
  }
  expect(deserialize('{}', Grant)).toBeInstanceOf(Grant);
  expect(readIssues(() => deserialize('{}', Grant, { view: 'admin' }))).toEqual([
    '$.level missing: expected a number; the key is missing',
  ]);
  expect(readIssues(() => deserialize('{"level":1,"levl":1}', Grant))).toEqual([
    '$.level unknown_key: the key is unknown',
    '$.levl unknown_key: the key is unknown',
  ]);
});
