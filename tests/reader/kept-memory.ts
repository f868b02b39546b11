import { Serializer, t } from 'classwire';
import { bothPaths } from './paths';

// Keeps a few short values from each of many large bodies, and prints what that costs.

const Body = t.object({ id: String, name: String, sum: t.numberText(), meta: t.json() });
const { guided, wasGuided } = bothPaths(new Serializer(), Body);
const filler = JSON.stringify(Array(30_000).fill('x'.repeat(100)));

function used() {
  gc!();
  gc!();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

const before = used();
const kept = Array.from({ length: 20 }, (_, index) => {
  const id = `${index}`.padStart(index % 4 < 2 ? 20 : 40, '7');
  const text = `{"id":"${id}","name":"é日\\n${id}","sum":${id}.50,"meta":["${id}"],"filler":${filler}}`;
  return [guided(index % 2 ? text : Buffer.from(text)), wasGuided()];
});
console.log(JSON.stringify({ growth: used() - before, guided: kept.every((it) => it[1]) }));
