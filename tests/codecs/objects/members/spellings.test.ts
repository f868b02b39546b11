import { EnumFormat, JsonComplete, JsonObject, JsonProperty, Serializer, t } from 'classwire';
import { refusedText } from '../../../support/wire';

const anyCase = new Serializer({ caseInsensitive: true });

let completed = 0;
class User {
  @JsonProperty({ aliases: ['login'] }) userName = '';
  @JsonProperty() age = 0;
  @JsonComplete done() {
    completed++;
  }
}

test('caseInsensitive reads keys and aliases in any case, and writes the declared ones', () => {
  const users = anyCase.deserialize('[{"USERNAME":"a","Age":1},{"Login":"b"}]', [User]);
  expect(anyCase.serialize(users)).toBe('[{"userName":"a","age":1},{"userName":"b","age":0}]');
});

test('the declared spelling wins, before or after another', () => {
  const users = anyCase.deserialize('[{"AGE":1,"age":2},{"age":2,"AGE":1,"Age":3}]', [User]);
  expect(users.map((it) => it.age)).toEqual([2, 2]);
});

test('a key in another case is not unknown', () => {
  expect(anyCase.with({ unknownKeys: 'error' }).deserialize('{"AGE":1}', User).age).toBe(1);
});

test('an issue names the key as it was sent', () => {
  expect(refusedText(t.object({ user: User }), '{"USER":{"Age":"x"}}', anyCase)).toEqual([
    '$.USER.Age type: expected a number, got a string',
  ]);
});

test('two inexact spellings are an issue beside the others, and no hook runs', () => {
  completed = 0;
  const repeat = '$.login value: the key repeats "UserName" in another spelling';
  expect(refusedText(User, '{"UserName":"a","login":"b"}', anyCase)).toEqual([repeat]);
  expect(refusedText(User, '{"UserName":"a","login":"b","age":null}', anyCase)).toEqual([
    repeat,
    '$.age type: expected a number, got null',
  ]);
  expect(completed).toBe(0);
});

test('two inexact spellings of a tag are an issue', () => {
  @JsonObject({ discriminator: 'kind', tag: 'a' })
  class Tagged {}
  expect(refusedText(Tagged, '{"Kind":"a","KIND":"b"}', anyCase)).toEqual([
    '$.KIND value: the key repeats "Kind" in another spelling',
  ]);
});

test('it folds the names of an enum, but neither its values nor the keys of a record', () => {
  const colours = { Red: 'red' };
  expect(anyCase.deserialize('"RED"', t.enum(colours, EnumFormat.Name))).toBe('red');
  expect(
    anyCase.deserialize('{"NAME":"red","Value":"red"}', t.enum(colours, EnumFormat.Full)),
  ).toBe('red');
  expect(refusedText(t.enum(colours), '"RED"', anyCase)).toHaveLength(1);
  expect(anyCase.deserialize('{"a":1,"A":2}', t.record(Number))).toEqual({ a: 1, A: 2 });
});
