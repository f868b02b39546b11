import { Serializer, t } from 'classwire';

// Prints the megabytes that stay in use while a few values from large documents are kept.

const serializer = new Serializer({ coerce: true });
const type = t.object({ price: t.numberText(), code: String });
const heap = () => (gc!(), process.memoryUsage().heapUsed / 2 ** 20);
const padding = 'x'.repeat(2 ** 22);

const before = heap();
const kept = Array.from({ length: 20 }, (_, index) =>
  serializer.deserialize(
    `{"price":1234567890123.${index}0,"code":12345678901234567890,"padding":"${padding}"}`,
    type,
  ),
);
console.log(JSON.stringify({ megabytes: heap() - before, last: kept.at(-1) }));
