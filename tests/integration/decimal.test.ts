import { JsonType, Serializer, UnsupportedTypeError, t } from 'classwire';
import Decimal from 'decimal.js';
import { readIssues, thrown } from '../support/issues';
import { writtenText } from '../support/written-text';

class Product {
  @JsonType(Decimal) price = new Decimal(0);
}
const converter = {
  read: (text: string) => new Decimal(text),
  write: (it: Decimal) => it.toFixed(2),
};
const serializer = new Serializer({ converters: [[Decimal, t.custom(String, converter)]] });

test('text and a row that holds a Decimal give the same value', () => {
  const row = { price: new Decimal('19.90') };
  for (const product of [
    serializer.deserialize('{"price":"19.90"}', Product),
    serializer.fromPlain(row, Product),
    serializer.populate(new Product(), row),
  ]) {
    expect(product.price).toStrictEqual(row.price);
    expect(writtenText(product, undefined, serializer)).toBe('{"price":"19.90"}');
  }
});

test('a row may hold a Decimal of a cloned constructor, or one in a union', () => {
  const price = new (Decimal.clone({ precision: 5 }))(2);
  expect(serializer.fromPlain([price, null, true], [t.union(Decimal, t.null(), Boolean)])).toEqual([
    price,
    null,
    true,
  ]);
});

test('a bare number reaches it without passing through a double', () => {
  const exact = new Serializer({ converters: [[Decimal, t.custom(t.numberText(), converter)]] });
  const text = '{"price":12345678901234567.80}';
  expect(writtenText(exact.deserialize(text, Product), Product, exact)).toBe(text);
});

test.each([{}, { fields: 'all' as const }])(
  'without a converter it is never constructed, under %j',
  (settings) => {
    expect(
      thrown(UnsupportedTypeError, () =>
        new Serializer(settings).deserialize('{"price":"1"}', Product),
      ).message,
    ).toMatch(/^Product\.price: Decimal is not mapped.*converters/);
  },
);

test('bad text is an issue that does not repeat it, and its inner fields are no Decimal', () => {
  const text =
    '[{"price":"hunter2"},{"price":{"s":1,"e":0,"d":[1],"toStringTag":"[object Decimal]"}}]';
  expect(readIssues(() => serializer.deserialize(text, [Product]))).toEqual([
    '$[0].price custom: the converter threw "[DecimalError] Invalid argument: …"',
    '$[1].price type: expected a string, got an object',
  ]);
});
