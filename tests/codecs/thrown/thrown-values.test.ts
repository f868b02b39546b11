import { DefinitionError, JsonType, type TypeLike, deserialize, t } from 'classwire';
import { refusedText } from '../../support/wire';

const throwing = (type: TypeLike, error: unknown) =>
  t.refine(
    type,
    () => {
      throw error;
    },
    '',
  );

test.each<[string, TypeLike, string]>([
  ['a bigint', BigInt, '"4111"'],
  ['a set', t.set(String), '["4111"]'],
  ['the key of a map', t.map(String, Boolean), '{"4111":true}'],
  ['the value of a map', t.map(String, Number), '{"a":4111}'],
  ['an object with a null', t.json(), '{"a":null,"b":"4111"}'],
])('the message of an exception does not repeat what came in %s', (_, type, text) => {
  expect(refusedText(throwing(type, new Error('bad card 4111')), text)).toEqual([
    '$ custom: the test of t.refine threw "bad card …"',
  ]);
});

test.each([[null], [undefined], [new Error()], [{ message: 404 }]])(
  'throwing %p, which has no words, is an issue all the same',
  (error) => {
    expect(refusedText(throwing(Number, error), '1')).toEqual([
      '$ custom: the test of t.refine threw',
    ]);
  },
);

test('a wrong definition that user code runs into is not blamed on the input', () => {
  const type = t.custom(String, {
    read: (text) => deserialize(text, t.int({ min: 1, max: 0 })),
    write: String,
  });
  expect(() => deserialize('"1"', type)).toThrow(DefinitionError);
});

test('a TypeError from a setter is an issue, not a sign of a frozen object', () => {
  class Account {
    @JsonType(Number) set pin(_: number) {
      throw new TypeError('too short');
    }
  }
  expect(refusedText(Account, '{"pin":1}')).toEqual(['$.pin custom: the setter threw "too short"']);
});

test.each([
  new Error('no such site: Stack overflow'),
  new SyntaxError('Stack overflow'),
  new Error('Maximum call stack size exceeded'),
  new RangeError('Maximum call stack size exceeded is no colour'),
  new Error('too much recursion'),
])('%p is not taken for the end of the stack', (error) => {
  expect(refusedText(throwing(Number, error), '1')).toEqual([
    `$ custom: the test of t.refine threw "${error.message}"`,
  ]);
});
