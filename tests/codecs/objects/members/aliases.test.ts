import {
  DefinitionError,
  JsonProperty,
  JsonType,
  Serializer,
  camelToSnake,
  deserialize,
  t,
} from 'classwire';
import { readIssues, thrown } from '../../../support/issues';
import { writtenText } from '../../../support/written-text';

class Address {
  @JsonProperty({ type: String, aliases: ['zip', 'postCode'] }) postalCode!: string;
}
const snake = new Serializer({ namingPolicy: camelToSnake, unknownKeys: 'error' });

test.each(['postal_code', 'zip', 'postCode'])(
  '%s is read, and the declared key is written',
  (key) => {
    const address = snake.fromPlain(Object.freeze({ [key]: 'N1' }), Address);
    expect(writtenText(address, Address, snake)).toBe('{"postal_code":"N1"}');
    expect(snake.populate(new Address(), { [key]: 'N2' }).postalCode).toBe('N2');
  },
);

test('the declared key wins, wherever it stands', () => {
  expect(deserialize('{"zip":"a","postalCode":"b"}', Address).postalCode).toBe('b');
  expect(deserialize('{"postalCode":"b","zip":"a"}', Address).postalCode).toBe('b');
});

test('two aliases at once are an issue', () => {
  expect(readIssues(() => deserialize('{"zip":"a","postCode":"b"}', Address))).toEqual([
    '$.postCode value: the key repeats "zip" in another spelling',
  ]);
});

test('an issue names the key that was sent', () => {
  expect(readIssues(() => deserialize('[{"zip":1}]', [Address]))).toEqual([
    '$[0].zip type: expected a string, got a number',
  ]);
});

test('an alias counts for a union, and in any case under caseInsensitive', () => {
  const type = t.union(t.object({ city: String }), Address);
  expect(new Serializer({ caseInsensitive: true }).deserialize('{"ZIP":"a"}', type)).toBeInstanceOf(
    Address,
  );
});

test('an alias is found behind the getter of a row', () => {
  class Row {
    get zip() {
      return 'LS1';
    }
  }
  expect(snake.fromPlain(new Row(), Address).postalCode).toBe('LS1');
});

test('an alias cannot be the key of another member', () => {
  class Clash extends Address {
    @JsonType(String) zip = '';
  }
  expect(thrown(DefinitionError, () => deserialize('{}', Clash)).message).toBe(
    'Clash: postalCode and zip both have the key "zip"',
  );
});
