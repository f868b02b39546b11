import {
  DateFormat,
  DefinitionError,
  JsonDateTime,
  JsonObject,
  JsonProperty,
  JsonType,
  Serializer,
  type TypeLike,
  deserialize,
  t,
} from 'classwire';
import { thrown } from '../support/issues';

const refusal = (type: TypeLike) =>
  thrown(DefinitionError, () => deserialize('null', type)).message;
const wrong = (value: unknown) => value as never;

test.each<[string, TypeLike]>([
  [
    'The option minLength of t.string must be a whole number, 0 or more',
    t.string({ minLength: -1 }),
  ],
  ['The option pattern of t.string must be a regular expression', t.string({ pattern: wrong(1) })],
  ['The option pattern of t.string is not a regular expression', t.string({ pattern: '(' })],
  ['The option min of t.number must be a finite number', t.number({ min: NaN })],
  ['The option timeZone of t.date must be a string', t.date(undefined, { timeZone: wrong(1) })],
  ['A date format must be a DateFormat or a pattern', t.date(wrong(1))],
  ['The option as of t.bigint must be one of "string", "number"', t.bigint({ as: wrong('text') })],
  [
    'The encoding of t.bytes must be one of "base64", "base64url", "hex", "latin1"',
    t.bytes(wrong('utf8')),
  ],
  ['t.literal takes strings, finite numbers, booleans and null', t.literal('a', NaN)],
  ['An enum must be an object of strings and finite numbers', t.enum({ A: 1, B: wrong(true) })],
  ['The shape of t.object must be an object of types', t.object(wrong([String]))],
  ['The read of t.custom must be a function', t.custom(String, wrong({ write: String }))],
  ['The test of t.refine must be a function', t.refine(String, wrong(/a/), 'an a')],
  [
    'The message of t.refine must be a string or a function',
    t.refine(String, Boolean, wrong(undefined)),
  ],
  ['The index of t.param must be a whole number, 0 or more', t.param(-1)],
])('%s', (message, type) => {
  expect(refusal(type)).toBe(message);
});

test.each<[object, string]>([
  [
    { tag: null },
    'tag of @JsonObject must be a string, a number or a boolean, or a list of one or more',
  ],
  [{ fallback: 'Other' }, 'fallback of @JsonObject must be an arrow function that returns a class'],
  [
    { version: 2, migrations: [String] },
    'migrations of @JsonObject must be an object of functions',
  ],
  [
    { version: 3, migrations: { 1: String, 2: null } },
    'migrations of @JsonObject must be an object of functions',
  ],
])('the class options %j are refused, also in a base class', (options, message) => {
  @JsonObject(options)
  class Base {
    @JsonProperty() id = 0;
  }
  class Item extends Base {}
  expect(refusal(Item)).toBe(`Item: The option ${message}`);
});

test('a migration from version 0 is refused', () => {
  @JsonObject({ version: 1, migrations: { 0: (data) => data } })
  class Item {
    @JsonProperty() id = 0;
  }
  expect(refusal(Item)).toBe(
    'Item: The migrations (from 0) must lead to version 1 one step at a time',
  );
});

test.each<[unknown]>([
  ['admin'],
  [7],
  [{ serialize: 'admin' }],
  [{ serialize: ['admin'], read: ['admin'] }],
  [{ serializes: ['admin'] }],
  [{ unserialize: ['admin'] }],
])('the views %j are refused', (views) => {
  class User {
    @JsonProperty({ views: wrong(views) }) role = '';
  }
  expect(refusal(User)).toBe(
    'User.role: The option views of @JsonProperty must be a list of strings, or { serialize, deserialize } of such lists',
  );
});

test('a date cannot be kept as text in a format that is a number', () => {
  class Event {
    @JsonDateTime(DateFormat.UnixSeconds, { as: 'string' }) at = '';
  }
  expect(refusal(Event)).toBe("Event.at: as: 'string' needs a date format that is text");
});

test('the stack of an error names the member, as its message does', () => {
  class Order {
    @JsonType(t.int({ min: 2, max: 1 })) count = 1;
  }
  expect(thrown(DefinitionError, () => deserialize('{}', Order)).stack).toContain(
    'Order.count: The minimum 2 is above the maximum 1',
  );
});

test.each<[string, unknown]>([
  ['no type', [Date, { read: String, write: String }]],
  ['no class', ['Date', t.string()]],
  ['no pair', null],
])('a converter with %s is refused', (_, pair) => {
  expect(() => new Serializer({ converters: [wrong(pair)] })).toThrow(
    'The option converters of Serializer must be a list of [class, t.custom(...)] pairs',
  );
});

describe('the far end of what is allowed', () => {
  test('a minimum may equal its maximum', () => {
    expect(deserialize('3', t.int({ min: 3, max: 3 }))).toBe(3);
  });

  test('an indent may be 10', () => {
    expect(new Serializer({ prettyPrint: 10 }).serialize([1])).toBe(JSON.stringify([1], null, 10));
  });

  test('a limit may be Infinity', () => {
    const unlimited = new Serializer({
      maxDepth: Infinity,
      maxSize: Infinity,
      maxIssues: Infinity,
    });
    expect(unlimited.deserialize('[[1]]', [[Number]])).toEqual([[1]]);
  });
});
