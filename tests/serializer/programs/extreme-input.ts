// Gives each extreme input to one engine, and prints how each attempt ended.
import { JsonError, JsonType, Serializer, type Type, t } from 'classwire';

const MILLION = 1_000_000;
const json = new Serializer({ codegen: process.argv[2] === 'generated' });
const unlimited = json.with({ maxDepth: Infinity });

class Link {
  @JsonType(t.optional(() => Link)) next?: Link;
}

const brackets = () => '['.repeat(MILLION) + ']'.repeat(MILLION);
const links = () => '{"a":1,"next":'.repeat(100_000) + '{}' + '}'.repeat(100_000);
const manyKeys = () => `{${Array.from({ length: MILLION / 4 }, (_, n) => `"k${n}":0`)}}`;
const wrongItems = () => `[${'0,'.repeat(MILLION)}0]`;
const wide = t.object(Object.fromEntries(Array.from({ length: 80 }, (_, n) => [`m${n}`, String])));
const nestedList: Type = t.lazy(() => t.array(nestedList));
const choice: Type = t.lazy(() =>
  t.union(t.object({ next: choice, a: Number }), t.object({ next: choice, b: Number })),
);

const attempts = {
  'a million brackets': () => json.deserialize(brackets(), nestedList),
  'a million open brackets': () => json.deserialize('['.repeat(MILLION), t.json()),
  'a million brackets for a number': () => json.deserialize(brackets(), Number),
  'a million brackets in t.json': () => json.deserialize(brackets(), t.json()),
  'a million brackets beside a bigint': () =>
    json.deserialize(`[1e30,${brackets()}]`, t.tuple(BigInt, t.json())),
  'a million brackets, relaxed': () =>
    json.with({ relaxed: true }).deserialize(`${brackets()}//`, t.json()),
  'a million brackets without maxDepth': () => unlimited.deserialize(brackets(), t.json()),
  'a deep class': () => json.deserialize(links(), Link),
  'a deep class without maxDepth': () => unlimited.deserialize(links(), Link),
  'a deep class with references': () => json.with({ references: true }).deserialize(links(), Link),
  'a deep patch': () => json.populate(new Link(), links()),
  'a deep union': () => json.deserialize(links(), choice),
  'deep plain data': () => json.fromPlain(JSON.parse(links()), Link),
  'writing a deep class': () => json.serialize(JSON.parse(links()), Link),
  'writing deep bytes without a type': () => json.serializeToBytes(JSON.parse(links())),
  'writing a deep class without maxDepth': () => unlimited.serialize(JSON.parse(links()), Link),
  'unions that fail 500 levels down': () =>
    json.deserialize('{"a":1,"b":1,"next":'.repeat(500) + '0' + '}'.repeat(500), choice),
  'an oversized input': () => json.deserialize(new Uint8Array(256 * 2 ** 20 + 1), t.json()),
  'a million wrong items': () => json.deserialize(wrongItems(), [String]),
  'a million repeated items': () => json.deserialize(wrongItems(), t.set(Number)),
  'a million wrong items in a union': () => json.deserialize(wrongItems(), [t.union(String, Link)]),
  'writing a million wrong items': () => json.serialize(Array(MILLION).fill(0), [String]),
  'many unknown keys': () => json.with({ unknownKeys: 'error' }).deserialize(manyKeys(), Link),
  'many keys and none that is due': () => json.deserialize(manyKeys(), wide),
  'a huge key': () => json.deserialize(`{"${'k'.repeat(10 * MILLION)}":0}`, t.record(String)),
  'a huge enum member': () => json.deserialize(`"${'k'.repeat(10 * MILLION)}"`, t.enum({ A: 'a' })),
  'a bigint of a million digits': () => json.deserialize('9'.repeat(MILLION), BigInt),
  'a bigint string of a million digits': () => json.deserialize(`"${'9'.repeat(MILLION)}"`, BigInt),
};

function outcome(attempt: () => unknown) {
  try {
    attempt();
    return { name: 'no error' };
  } catch (error) {
    if (!(error instanceof JsonError)) return { name: String(error) };
    return { name: error.name, size: error.message.length + JSON.stringify(error).length };
  }
}

console.log(
  JSON.stringify(
    Object.fromEntries(Object.entries(attempts).map(([name, it]) => [name, outcome(it)])),
  ),
);
