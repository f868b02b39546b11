import {
  JsonIgnore,
  JsonProperty,
  JsonType,
  Serializer,
  deserialize,
  fromPlain,
  t,
} from 'classwire';
import { refusedText } from '../../../support/wire';

test('a skipped null reads back as null under allowMissing too', () => {
  const serializer = new Serializer({ skipNull: true, allowMissing: true });
  expect(
    serializer.deserialize('{}', t.object({ a: t.nullable(Number), b: Number })),
  ).toStrictEqual({ a: null });
});

describe('the hint for a missing key', () => {
  test('names the first of several look-alikes', () => {
    expect(refusedText(t.object({ userId: Number }), '{"user_id":1,"USERID":1}')).toEqual([
      '$.userId missing: expected a number; the key is missing, but there is "user_id"',
    ]);
  });

  test('never names the key of another member', () => {
    expect(refusedText(t.object({ userId: Number, user_id: Number }), '{"user_id":1}')).toEqual([
      '$.userId missing: expected a number; the key is missing',
    ]);
  });
});

test('an alias that is undefined in a row does not clash with another', () => {
  class User {
    @JsonProperty({ aliases: ['nick', 'handle'] }) name = '';
  }
  expect(fromPlain({ nick: undefined, handle: 'ada' }, User).name).toBe('ada');
});

test('a member that is only written has no say in the choice of a branch', () => {
  class Order {
    @JsonIgnore('deserialize') @JsonType(Number) id = 0;
    @JsonType(Number) total!: number;
  }
  const type = t.union(Order, t.object({ total: t.json() }));
  expect(deserialize('{"id":"x","total":1}', type)).toBeInstanceOf(Order);
});

test('undefined in a row is an optional item', () => {
  expect(fromPlain([undefined, 1], [t.optional(Number)])).toStrictEqual([undefined, 1]);
});
