const TEXT =
  '{"$version":2,"id":9007199254740993,"line_items":[' +
  '{"product_name":"Thé 🍵","unit_price":{"cents":450},"quantity":2},' +
  '{"product_name":"Cup","unit_price":{"cents":1200},"quantity":1}],' +
  '"status":"Paid","due_date":"01/07/2024 15:00","payments":[' +
  '{"kind":"card","paid_at":"2024-06-30T08:00:00.000Z","last_digits":"4242"},' +
  '{"kind":"voucher","paid_at":"2024-06-29T00:00:00.000Z","code":"c0ff"}],' +
  '"tax_rates":{"food":5.50},"note":null,"item_count":2,"gift":[true]}';

/** What programs/orders.ts must print, given how it was built and where it runs. */
export function expectedOrders(
  { dialect, metadata, definesFields, minified },
  { host, generates },
) {
  const values = {
    classes: [true, true, true, true, true],
    members: ['9007199254740993', 1, '2024-07-01T13:00:00.000Z', 2100],
    text: TEXT,
    bytes: TEXT,
    change: [['productName', 'Pot']],
    issues: [
      '$.line_items[0].unit_price.cents constraint',
      '$.status value',
      '$.payments[0].last_digits type',
    ],
    broken: 'DecodeError',
    inferred: metadata ? Date.UTC(2020, 1, 29) : 'UnsupportedTypeError',
  };
  return {
    host,
    dialect,
    definesFields,
    minified,
    withoutCodegen: { triedEval: false, ranGeneratedCode: false, values },
    byDefault: { triedEval: true, ranGeneratedCode: generates, values },
  };
}
