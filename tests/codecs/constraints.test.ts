import { DefinitionError, JsonType, Serializer, deserialize, fromPlain, t } from 'classwire';
import { readIssues } from '../support/issues';
import { writtenText } from '../support/written-text';

const UUID = '123e4567-e89b-12d3-a456-426614174000';

describe.each([
  ['minLength', t.string({ minLength: 2 }), ['ab', '😀😀'], ['', 'a', '😀']],
  ['maxLength', t.string({ maxLength: 2 }), ['', '😀😀'], ['abc', '😀😀😀']],
  ['maxLength 0', t.string({ maxLength: 0 }), [''], ['a']],
  ['a pattern as text', t.string({ pattern: '^a+$' }), ['aa'], ['ab', 'a\n']],
  ['a global pattern', t.string({ pattern: /a/g }), ['a', 'a', 'ba'], ['b']],
  [
    'email',
    t.string({ format: 'email' }),
    ['a.b+c@example.com'],
    ['a', 'a@', 'a b@example.com', 'a@b.c\n'],
  ],
  ['uuid', t.string({ format: 'uuid' }), [UUID, UUID.toUpperCase()], [UUID.slice(1), `${UUID}0`]],
  [
    'uri',
    t.string({ format: 'uri' }),
    ['https://example.com/a?b', 'urn:a:b'],
    ['/a', 'http://a b'],
  ],
  ['min', t.number({ min: 0 }), [0, 0.5], [-0.1]],
  ['max', t.int({ max: 0 }), [0, -1], [1]],
  ['minItems', t.array(Number, { minItems: 1 }), [[1]], [[]]],
  ['maxItems', t.array(Number, { maxItems: 1 }), [[], [1]], [[1, 2]]],
])('%s', (_, type, good, bad) => {
  class Holder {
    @JsonType(t.nullable(type)) value: unknown;
  }

  test('passes what meets it', () => {
    expect(fromPlain(good, [type])).toEqual(good);
  });

  test('refuses the rest as an item, a member and a patch', () => {
    for (const value of bad) {
      expect(readIssues(() => fromPlain([value], [type]))).toEqual([
        expect.stringMatching(/^\$\[0\] constraint: expected /),
      ]);
      const issues = readIssues(() => fromPlain({ value }, Holder));
      expect(issues).toEqual([expect.stringMatching(/^\$\.value constraint: /)]);
      expect(readIssues(() => new Serializer().populate(new Holder(), { value }))).toEqual(issues);
    }
  });

  test('is not checked on writing', () => {
    expect(writtenText(bad, [type])).toBe(JSON.stringify(bad));
    expect(writtenText({ value: bad[0] }, Holder)).toBe(JSON.stringify({ value: bad[0] }));
  });
});

test('a message gives the limit and not the value', () => {
  const type = t.tuple(
    t.string({ minLength: 8 }),
    t.int({ max: 999 }),
    t.array(Number, { minItems: 2 }),
  );
  expect(readIssues(() => deserialize('["hunter2",1234,[1]]', type))).toEqual([
    '$[0] constraint: expected a string with a length of at least 8',
    '$[1] constraint: expected at most 999',
    '$[2] constraint: expected at least 2 items, got 1',
  ]);
});

test('a coerced value must meet it too', () => {
  const type = t.tuple(
    t.int({ max: 9 }),
    t.string({ maxLength: 1 }),
    t.array(Number, { minItems: 2 }),
  );
  expect(
    readIssues(() => new Serializer({ coerce: true }).deserialize('["10",10,1]', type)),
  ).toEqual([0, 1, 2].map((index) => expect.stringContaining(`$[${index}] constraint`)));
});

test.each([
  t.string({ minLength: 2, maxLength: 1 }),
  t.string({ pattern: '(' }),
  t.string({ format: 'phone' as never }),
  t.number({ min: 1, max: 0 }),
  t.number({ minimum: 1 } as never),
  t.array(Number, { minItems: -1 }),
])('a constraint that cannot hold is a DefinitionError (%#)', (type) => {
  expect(() => deserialize('1', type)).toThrow(DefinitionError);
});
