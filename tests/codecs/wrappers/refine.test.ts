import { DefinitionError, JsonType, deserialize, t } from 'classwire';
import { readIssues, thrown } from '../../support/issues';
import { writtenText } from '../../support/written-text';

const even = t.refine(t.int(), (n) => n % 2 === 0, 'expected an even number');

test('a failed test is a constraint issue with the given message', () => {
  expect(deserialize('[2,4]', [even])).toEqual([2, 4]);
  expect(
    readIssues(() => deserialize('{"a":[1,2,3]}', t.object({ a: [t.nullable(even)] }))),
  ).toEqual([
    '$.a[0] constraint: expected an even number',
    '$.a[2] constraint: expected an even number',
  ]);
});

test('the test gets the finished value, and only one without an issue', () => {
  class Stay {
    @JsonType(Date) from!: Date;
  }
  const check = jest.fn(() => true);
  expect(
    readIssues(() => deserialize('[{"from":"1970-01-01"},{}]', [t.refine(Stay, check, '')])),
  ).toHaveLength(1);
  expect(check.mock.calls).toStrictEqual([[Object.assign(new Stay(), { from: new Date(0) })]]);
});

test('writing checks the type alone', () => {
  expect(writtenText([1], [even])).toBe('[1]');
});

test('it checks the keys of a map, and does not steer a union', () => {
  expect(readIssues(() => deserialize('{"1":true}', t.map(even, Boolean)))).toEqual([
    '$["1"] constraint: as the key, expected an even number',
  ]);
  expect(readIssues(() => deserialize('1', t.union(even, String)))).toEqual([
    '$ constraint: expected an even number',
  ]);
});

test('a test that throws is a custom issue', () => {
  const broken = t.refine(String, (text) => BigInt(text) > 0, '');
  expect(readIssues(() => deserialize('"hunter2"', broken))).toEqual([
    '$ custom: the test of t.refine threw "Cannot convert … to a BigInt"',
  ]);
});

test('an async test is refused, since it would pass everything', () => {
  const late = t.refine(String, (async () => false) as never, '');
  expect(thrown(DefinitionError, () => deserialize('""', late)).message).toBe(
    'The test of t.refine cannot be async',
  );
});
