import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CardPayment, Money, Transfer, invoices } from '../../samples/persistence/model';

const file = join(__dirname, '../../samples/persistence/invoice-v1.json');

test('the version 1 file reads as the current model, before and after it is stored again', () => {
  const migrated = invoices.deserialize(readFileSync(file));
  for (const invoice of [migrated, invoices.deserialize(invoices.serialize(migrated))]) {
    expect(invoice.total).toStrictEqual(new Money(11990n, 'EUR'));
    expect(
      invoice.payments.map((it) => [
        it.constructor,
        it.amount.cents,
        it.payer === invoice.customer,
      ]),
    ).toEqual([
      [CardPayment, 1990n, true],
      [Transfer, 10000n, true],
    ]);
  }
});

test('the sample shows the migration, the shared customer and a refused amount', async () => {
  const log = jest.spyOn(console, 'log').mockImplementation();
  await import('../../samples/persistence/main');
  const output = log.mock.calls.join('\n');
  log.mockRestore();
  expect(output).toContain('is for 119.90 EUR');
  expect(output).toContain('"$version": 2');
  expect(output).toContain(
    '19.90 EUR from Harbour Books Ltd by card 4242\n100.00 EUR from Harbour Books Ltd by transfer',
  );
  expect(output).toMatch(/\$\.payments\[0\]\.amount.*an amount cannot be negative/);
});
