import { JsonExtra, JsonObject, JsonType, Serializer, t } from 'classwire';

// Prints the megabytes that each way of copying takes for 2,000 objects with the one key "1000".

class Open {
  @JsonExtra rest = {};
}
@JsonObject({ version: 2, migrations: { 1: (data) => data } })
class Stored {
  @JsonType(t.json()) data: unknown;
}

const serializer = new Serializer();
const text = JSON.stringify(Array(2000).fill({ 1000: 1 }));
const maps = [t.map(Number, Number)] as const;
const heap = () => (gc!(), process.memoryUsage().heapUsed / 2 ** 20);
const kept: unknown[] = [];
const megabytes = [
  () => serializer.fromPlain(JSON.parse(text), t.json()),
  () => serializer.toPlain(serializer.deserialize(text, [Open])),
  () => serializer.toPlain(serializer.deserialize(text, maps), maps),
  () => serializer.deserialize(`{"data":${text}}`, Stored),
].map((copy) => {
  const before = heap();
  kept.push(copy());
  return heap() - before;
});
console.log(JSON.stringify({ megabytes }));
