// Run by nesting.test.ts, in a process of its own.
import { JsonExtra, Serializer, deserialize, t } from 'classwire';

class Open {
  @JsonExtra rest = {};
}

const deep = '['.repeat(4e6) + ']'.repeat(4e6);
let strays = `[${Array(20_000).fill('{}')}]`;
for (let id = 0; id < 400; id++) strays = `{"$id":"${id}","data":${strays}}`;
const references = Array.from({ length: 400 }, (_, id) => `{"$ref":"${id}"}`);

const calls = {
  text: () => deserialize(deep, t.json()),
  bytes: () => deserialize(Buffer.from(deep), t.json()),
  unclosed: () => deserialize(deep.slice(0, 4e6), t.json()),
  objects: () => deserialize(`${'{"":'.repeat(2e6)}0${'}'.repeat(2e6)}`, t.json()),
  ignored: () => deserialize(`{"junk":${deep}}`, t.object({})),
  populate: () => new Serializer().populate(new Open(), `{"junk":${deep}}`),
  strays: () =>
    new Serializer({ references: true }).deserialize(`[{"junk":${strays}},${references}]`, [Open]),
};

function outcome(call) {
  try {
    return call() && 'read';
  } catch (error) {
    return (error as Error).name;
  }
}

console.log(
  JSON.stringify(
    Object.fromEntries(Object.entries(calls).map(([name, call]) => [name, outcome(call)])),
  ),
);
