import {
  DefinitionError,
  JsonComplete,
  JsonCreator,
  JsonObject,
  JsonProperty,
  JsonType,
  Serializer,
  deserialize,
} from 'classwire';
import { readIssues, thrown } from '../support/issues';
import { writtenText } from '../support/written-text';

class Vault {
  @JsonProperty() #gold = 1;
  @JsonType(String) accessor label = 'a';
  @JsonProperty('pin', { type: Number }) accessor #code = 0;
  #unmapped = 'secret';
  summary = '';

  @JsonComplete
  // eslint-disable-next-line no-unused-private-class-members -- the serializer calls it
  #sum() {
    this.summary = [this.#gold, this.label, this.#code, this.#unmapped].join();
  }
}

test('#private fields and accessors are mapped under their bare names', () => {
  const text = '{"gold":2,"label":"b","pin":3}';
  const vault = deserialize(text.replace('}', ',"unmapped":"x"}'), Vault);
  expect({ ...vault }).toEqual({ summary: '2,b,3,secret' });
  expect(writtenText(vault)).toBe(text);
});

test('they keep their defaults and their types', () => {
  expect(deserialize('{}', Vault).summary).toBe('1,a,0,secret');
  expect(readIssues(() => deserialize('{"gold":"2"}', Vault))).toEqual([
    '$.gold type: expected a number, got a string',
  ]);
});

test('populate sets them, and a look-alike holds them by name', () => {
  expect(new Serializer().populate(new Vault(), '{"pin":7}').summary).toBe('1,a,7,secret');
  expect(writtenText({ gold: 5, label: 'c', code: 6 }, Vault)).toBe(
    '{"gold":5,"label":"c","pin":6}',
  );
});

test("a subclass's #private member of the same name is another member", () => {
  class Annex extends Vault {
    @JsonProperty('spare') #gold = 9;
    get spare() {
      return this.#gold;
    }
  }
  const annex = deserialize('{"gold":2,"spare":3}', Annex);
  expect([annex.summary, annex.spare]).toEqual(['2,a,0,secret', 3]);
});

test('a #private creator gets #private members by their bare names', () => {
  class Money {
    @JsonType(Number) readonly #cents: number;
    constructor(cents: number) {
      this.#cents = cents;
    }
    get euros() {
      return this.#cents / 100;
    }
    // eslint-disable-next-line no-unused-private-class-members -- the serializer calls it
    @JsonCreator static #of({ cents }: { cents: number }) {
      return new Money(cents);
    }
  }
  const money = deserialize('{"cents":250}', Money);
  expect([money.euros, writtenText(money)]).toEqual([2.5, '{"cents":250}']);
});

test('a #private member cannot exist without the constructor', () => {
  @JsonObject({ construct: false })
  class Bare extends Vault {}
  expect(thrown(DefinitionError, () => deserialize('{}', Bare)).message).toBe(
    'Bare.gold: A #private member needs the constructor to run, or a @JsonCreator',
  );
});
