import { JsonType, fromPlain, serialize, t } from 'classwire';
import { refusedValue } from '../../../support/wire';

class Problem {
  @JsonType(String) message!: string;
  @JsonType(t.optional(() => Problem)) cause?: unknown;
}

const error = new TypeError('outer', { cause: new Error('inner') });

test('an error gives the declared members, and not its stack', () => {
  const text = '{"message":"outer","cause":{"message":"inner"}}';
  expect(serialize(error, Problem)).toBe(text);
  expect(serialize(error, t.union(String, Problem))).toBe(text);
  expect(serialize(fromPlain(error, Problem))).toBe(text);
});

test('it is no record and no JSON', () => {
  expect(refusedValue(t.record(String), error)).toHaveLength(1);
  expect(refusedValue(t.json(), error)).toHaveLength(1);
});
