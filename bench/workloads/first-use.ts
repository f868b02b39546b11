// A process that defines as many other classes as its argument says, and then prints how long the
// first calls take on each of a row of new classes.
import { equal } from 'node:assert/strict';
import { JsonType, deserialize, serialize, serializeToBytes, t } from 'classwire';
import { flat, list } from './generated';

const kinds = [
  [String, 'text'],
  [t.int(), 7],
  [Boolean, true],
  [t.nullable(Number), 2.5],
  [[String], ['a', 'b']],
] as const;

/** Each class has member names of its own, or V8 would reuse the code compiled for the last. */
function define(prefix: string): { type: new () => object; text: string } {
  const names = list(15, (index) => `${prefix}Member${index}`);
  const type = new Function(`return class { ${names.join(';')} }`)();
  const entries = names.map((name, index) => {
    const [memberType, value] = kinds[index % kinds.length];
    (JsonType(memberType) as PropertyDecorator)(type.prototype, name);
    return [name, value];
  });
  return { type, text: flat(JSON.stringify(Object.fromEntries(entries))) };
}

function timed<T>(call: () => T): [T, number] {
  const start = performance.now();
  return [call(), performance.now() - start];
}

function firstUse({ type, text }: ReturnType<typeof define>): Record<string, number> {
  const [value, reading] = timed(() => deserialize(text, type));
  const [written, writing] = timed(() => serialize(value, type));
  const [bytes, encoding] = timed(() => serializeToBytes(value, type));
  equal(written, text);
  equal(Buffer.from(bytes).toString(), text);
  return { deserialize: reading, serialize: writing, serializeToBytes: encoding };
}

export const others = list(Number(process.argv[2]), (index) => define(`other${index}`));
const measured = list(21, (index) => define(`new${index}`));
console.log(JSON.stringify(measured.map(firstUse)));
