import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Order, serializer } from './model';

function tour(): void {
  const order = serializer.deserialize(readFileSync(join(__dirname, 'order.json')), Order);
  console.log('Read into instances:\n', order);
  console.log('\nA method of the instance:\n', order.summary());
  console.log(`\nWritten back:\n${serializer.serialize(order)}`);
  const broken = serializer.tryDeserialize(
    readFileSync(join(__dirname, 'broken-order.json')),
    Order,
  );
  if (!broken.ok) console.log(`\nA broken order:\n${broken.error.message}`);
}

function writeBack(file: string): void {
  try {
    console.log(serializer.serialize(serializer.deserialize(readFileSync(file), Order)));
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
    process.exitCode = 1;
  }
}

const [file] = process.argv.slice(2);
if (file === undefined) tour();
else writeBack(file);
