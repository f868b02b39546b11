import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { invoices } from './model';

const invoice = invoices.deserialize(readFileSync(join(__dirname, 'invoice-v1.json')));
console.log(`Invoice ${invoice.number}, migrated from version 1, is for ${invoice.total}.`);

// The customer and both payers are one object, so one change shows in all three places.
invoice.customer.name = 'Harbour Books Ltd';
const stored = invoices.serialize(invoice);
console.log(`\nStored as version 2, with the customer renamed:\n${stored}`);

console.log('\nRead back:');
for (const payment of invoices.deserialize(stored).payments) console.log(payment.describe());

const tampered = invoices.tryDeserialize(stored.replace('"1990"', '"-1990"'));
if (!tampered.ok) console.log(`\nWith a negative amount:\n${tampered.error.message}`);
