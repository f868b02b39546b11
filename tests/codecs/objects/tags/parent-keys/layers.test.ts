import {
  DefinitionError,
  JsonExtra,
  JsonFlatten,
  JsonObject,
  JsonProperty,
  JsonType,
  Serializer,
  deserialize,
  serialize,
  t,
} from 'classwire';
import { readIssues } from '../../../../support/issues';
import { expectWire, make, refusedText, refusedValue } from '../../../../support/wire';

abstract class Payment {}
@JsonObject({ tag: ['card', 'cc'] })
class Card extends Payment {
  @JsonType(Number) cents = 5;
}
@JsonObject({ tag: 2 })
class Cash extends Payment {}

class Order {
  @JsonType(Number) id = 1;
  @JsonProperty({ type: t.nullable(Payment), tagFrom: 'code' }) payment!: Payment | null;
}
class Batch {
  @JsonProperty({ type: [t.union(Card, Cash)], tagFrom: 'code' }) items!: Payment[];
}
class Declared {
  @JsonType(t.union(String, Number)) code!: string | number;
  @JsonProperty({ type: Payment, tagFrom: 'code' }) payment!: Payment;
}

const strict = new Serializer({ unknownKeys: 'error' });
const CARD = '{"id":1,"code":"card","payment":{"cents":5}}';

test('the tag is written just before the member, and is no unknown key', () => {
  expectWire(Order, make(Order, { payment: new Card() }), CARD, strict);
  expectWire(t.union(Batch, Order), make(Order, { payment: new Card() }), CARD, strict);
  expect(serialize(new Card())).toBe('{"@type":"card","cents":5}');
});

test('the key is one of the outer object, also for a path or a flattened class', () => {
  class Hook {
    @JsonProperty({ type: Payment, path: ['data', 'object'], tagFrom: 'type' }) held = new Cash();
    @JsonFlatten(Order, { prefix: 'o_' }) order = make(Order, { payment: new Card() });
  }
  const text = '{"type":2,"data":{"object":{}},"o_id":1,"o_code":"card","o_payment":{"cents":5}}';
  expectWire(Hook, new Hook(), text, strict);
});

test('null and an empty list have no tag', () => {
  expectWire(Order, make(Order, { payment: null }), '{"id":1,"payment":null}');
  expectWire(Batch, make(Batch, { items: [] }), '{"items":[]}');
});

test('one tag stands for all items of a list', () => {
  expectWire(Batch, make(Batch, { items: [new Cash(), new Cash()] }), '{"code":2,"items":[{},{}]}');
  expect(refusedValue(Batch, make(Batch, { items: [new Cash(), new Card()] }))).toEqual([
    '$.items[1] value: one "code" holds the tag of all, but this Card has another',
  ]);
});

test("a wrong tag is one issue at the parent's key, beside the others", () => {
  expect(refusedText(Order, '{"id":"1","payment":{}}')).toEqual([
    '$.id type: expected a number, got a string',
    '$.code missing: the tag is missing; expected one of "card", "cc", 2',
  ]);
  expect(refusedText(Batch, '{"code":"x","items":[{},{}]}')).toEqual([
    '$.code value: expected one of "card", "cc", 2, got "x"',
  ]);
});

test('a declared tag must name the class, and names that of a look-alike', () => {
  const text = '{"code":"cc","payment":{"cents":5}}';
  expectWire(Declared, make(Declared, { code: 'cc', payment: new Card() }), text);
  expect(serialize({ code: 'cc', payment: { cents: 5, pin: 1 } }, Declared)).toBe(text);
  expect(refusedValue(Declared, make(Declared, { code: 2, payment: new Card() }))).toEqual([
    '$.code value: expected the tag "card" of Card, got 2',
  ]);
});

test('caseInsensitive and coerce apply to the tag', () => {
  const loose = new Serializer({ caseInsensitive: true, coerce: true });
  expect(loose.deserialize('{"CODE":"2","payment":{}}', Order).payment).toStrictEqual(new Cash());
});

test('a fallback keeps its tag, or its lack of one', () => {
  @JsonObject({ fallback: () => Other })
  class Note {}
  class Other extends Note {
    @JsonExtra rest = {};
  }
  class Page {
    @JsonProperty({ type: Note, tagFrom: 'kind' }) note!: Note;
    @JsonExtra rest = {};
  }
  const text = '[{"kind":"new","note":{"a":1},"b":2},{"note":{"a":1}}]';
  expect(serialize(deserialize(text, [Page]))).toBe(text);
});

test('an instance is shared between places with and without tagFrom', () => {
  const json = new Serializer({ references: true });
  const [type, card] = [t.tuple(Order, Payment), new Card()];
  const text = json.serialize([make(Order, { payment: card }), card], type);
  const [order, payment] = json.deserialize(text, type);
  expect(order.payment).toBe(payment);
});

test('a patch needs the tag only to change the class, and then needs the member too', () => {
  const card = new Card();
  const order = make(Order, { payment: card });
  new Serializer().populate(order, { payment: { cents: 6 } });
  new Serializer().populate(order, { code: 'cc' });
  expect(order.payment).toBe(card);
  expect(card.cents).toBe(6);
  expect(readIssues(() => new Serializer().populate(order, { code: 2 }))).toEqual([
    '$.code value: another tag needs a new "payment" beside it',
  ]);
  new Serializer().populate(order, { code: 2, payment: {} });
  expect(order.payment).toStrictEqual(new Cash());
});

test.each([
  { type: String, tagFrom: 'code' },
  { type: Payment, tagFrom: 'value' },
])('a member that has no tag, or would be its own, is refused (%#)', (options) => {
  class Wrong {
    @JsonProperty(options as object) value!: unknown;
  }
  expect(() => deserialize('{}', Wrong)).toThrow(DefinitionError);
});
