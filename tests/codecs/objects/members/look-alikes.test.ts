import { JsonObject, JsonProperty, JsonType, Serializer, serialize, t } from 'classwire';
import { refusedValue } from '../../../support/wire';
import { writtenText } from '../../../support/written-text';

@JsonObject({ discriminator: 'kind' })
abstract class Event {}
@JsonObject({ tag: 'login' })
class Login extends Event {}
@JsonObject({ fallback: () => UnknownPayment })
abstract class Payment extends Event {}
@JsonObject({ tag: 'card' })
class Card extends Payment {
  @JsonProperty() last4 = '0000';
}
class UnknownPayment extends Payment {}

const NO_SUBCLASS = /^\$ type: expected a tagged subclass of Payment/;

describe('in a slot with a fallback', () => {
  test('a look-alike with an unknown tag is written with that tag', () => {
    expect(writtenText({ kind: 'barter', secret: 1 }, Payment)).toBe('{"kind":"barter"}');
    expect(writtenText({ kind: true }, Payment)).toBe('{"kind":true}');
  });

  test.each([
    ['a look-alike whose tag is no scalar', { kind: {} }],
    ['an instance of a class outside the slot', new Login()],
  ])('%s is not written as the fallback', (_, value) => {
    expect(refusedValue(Payment, value)).toEqual([expect.stringMatching(NO_SUBCLASS)]);
  });

  test.each([[null], [1], ['card']])('%j is no object', (value) => {
    expect(refusedValue([Payment], [value])).toEqual([
      expect.stringMatching(/^\$\[0\] type: expected an object for Payment, got /),
    ]);
  });
});

test('a look-alike needs no tag where the slot has one class', () => {
  expect(writtenText({ last4: '4242' }, Card)).toBe('{"kind":"card","last4":"4242"}');
});

test('a member that holds the tag is checked as its type', () => {
  @JsonObject({ discriminator: 'kind', tag: 'a' })
  class Item {
    @JsonType(String) kind = 'a';
  }
  expect(refusedValue(Item, Object.assign(new Item(), { kind: 1 }))).toEqual([
    '$.kind type: expected a string, got a number',
  ]);
});

test('an instance with a toStringTag of its own is written as its class', () => {
  class Token {
    @JsonProperty() id = 1;
    get [Symbol.toStringTag]() {
      return 'Token';
    }
  }
  expect(writtenText(new Token(), Token)).toBe('{"id":1}');
  expect(refusedValue(Token, new Map())).toEqual([
    '$ type: expected an object for Token, got an instance of Map',
  ]);
});

test('null is no object under references either', () => {
  class Item {
    @JsonProperty() id = 1;
  }
  expect(refusedValue([Item], [null], new Serializer({ references: true }))).toEqual([
    '$[0] type: expected an object for Item, got null',
  ]);
});

test('a slot of the base class takes a reference to an object read as its subclass', () => {
  const graphs = new Serializer({ references: true });
  const card = new Card();
  const [first, second] = graphs.deserialize(
    graphs.serialize([card, card], [Event]),
    t.tuple(Card, Event),
  );
  expect(second).toBe(first);
  expect(serialize(first)).toBe('{"kind":"card","last4":"0000"}');
});

test('a look-alike whose tag getter throws is an issue at its place', () => {
  @JsonObject({ discriminator: 'kind' })
  class Shape {}
  @JsonObject({ tag: 'dot' })
  class Dot extends Shape {}
  const broken = {
    get kind() {
      throw new Error('not loaded');
    },
  };
  expect(refusedValue([Shape], [new Dot(), broken])).toEqual([
    '$[1] type: expected a tagged subclass of Shape, or an object whose "kind" is one of "dot", got an object',
  ]);
});
