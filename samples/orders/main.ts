import { join } from 'node:path';
import { TypeMismatchError } from 'classwire';
import { loadFile } from 'classwire/file';
import { Order, serializer } from './model';

async function tour(): Promise<void> {
  const order = await loadFile(join(__dirname, 'order.json'), Order, { serializer });
  console.log('Read into instances:\n', order);
  console.log('\nA method of the instance:\n', order.summary());
  console.log(`\nWritten back:\n${serializer.serialize(order)}`);
  try {
    await loadFile(join(__dirname, 'broken-order.json'), Order, { serializer });
  } catch (error) {
    if (!(error instanceof TypeMismatchError)) throw error;
    console.log(`\nA broken order:\n${error.message}`);
  }
}

async function writeBack(file: string): Promise<void> {
  console.log(serializer.serialize(await loadFile(file, Order, { serializer })));
}

const [file] = process.argv.slice(2);
(file === undefined ? tour() : writeBack(file)).catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
