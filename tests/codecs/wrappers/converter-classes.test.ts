import { runInNewContext } from 'node:vm';
import { JsonDateTime, JsonType, Serializer, t } from 'classwire';
import { expectWire, refusedValue } from '../../support/wire';

class Money {
  constructor(readonly cents: number) {}
}
class Weight {
  constructor(readonly grams: number) {}
}
const asCents = t.custom(Number, {
  read: (cents) => new Money(cents),
  write: (it: Money) => it.cents,
});
const asGrams = t.custom(String, {
  read: (text) => new Weight(+text),
  write: (it: Weight) => `${it.grams}`,
});
const asMillis = t.custom(Number, {
  read: (time) => new Date(time),
  write: (it: Date) => it.getTime(),
});
const serializer = new Serializer({
  converters: [
    [Money, asCents],
    [Weight, asGrams],
    [Date, asMillis],
  ],
});

test('a listed converter knows its class also where it is named itself', () => {
  expectWire([t.union(asCents, asGrams)], [new Weight(2), new Money(1)], '["2",1]', serializer);
});

test('one converter serves two classes', () => {
  class Euros {
    constructor(readonly cents: number) {}
  }
  const both = new Serializer({
    converters: [
      [Money, asCents],
      [Euros, asCents],
    ],
  });
  expect(both.serialize([new Money(1), new Euros(2)], t.tuple(Money, Euros))).toBe('[1,2]');
});

test('null is no instance of a converted class', () => {
  expect(refusedValue(Money, null, serializer)).toEqual([
    '$ type: expected an instance of Money, got null',
  ]);
});

test('a row may hold the class of a converter where another branch reads objects', () => {
  const price = new Money(1);
  expect(serializer.fromPlain(price, t.union(Money, t.object({ note: String })))).toBe(price);
});

test('a Date of another realm goes through the converter for Date', () => {
  expect(serializer.serialize(runInNewContext('new Date(5)'), Date)).toBe('5');
});

test('an instance from another copy of a library is known by its toStringTag', () => {
  const copyOfLibrary = () => {
    class Big {
      digits = '1';
    }
    Object.defineProperty(Big.prototype, Symbol.toStringTag, { value: 'Big' });
    return Big;
  };
  const [Ours, Theirs] = [copyOfLibrary(), copyOfLibrary()];
  const asDigits = t.custom(String, { read: () => new Ours(), write: (it) => it.digits });
  expect(new Serializer({ converters: [[Ours, asDigits]] }).serialize(new Theirs(), Ours)).toBe(
    '"1"',
  );
});

test('the @JsonDateTime of a member beats the converter for Date, and no other', () => {
  class Invoice {
    @JsonType(Date) sent = new Date(0);
    @JsonDateTime('d/m/Y') @JsonType(t.tuple(Date, Money)) due: [Date, Money] = [
      new Date(0),
      new Money(1),
    ];
  }
  expectWire(Invoice, new Invoice(), '{"sent":0,"due":["01/01/1970",1]}', serializer);
});

test("under fields: 'all', a subclass of a converted class is still converted", () => {
  class Tip extends Money {}
  expect(serializer.with({ fields: 'all' }).serialize(new Tip(3))).toBe('3');
});

test("in a union, a converter's instance is no look-alike of a class that needs no member", () => {
  class Note {
    @JsonType(t.optional(String)) text?: string;
  }
  const serializer = new Serializer({ converters: [[Money, asCents]] });
  expectWire(t.union(Note, Money), new Money(5), '5', serializer);
});
