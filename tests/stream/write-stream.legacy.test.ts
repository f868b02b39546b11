import { EncodeError, Serializer, t } from 'classwire';
import { writeStream } from 'classwire/stream';
import fc from 'fast-check';
import { collect, outcome, slowly, textOf } from './support';

// What each engine writes in its own way. No decorator is involved, so one dialect will do.

const Row = t.object({ id: Number });

test.each([false, true, 1])('both formats agree with serialize, prettyPrint: %s', (prettyPrint) => {
  const serializer = new Serializer({ prettyPrint });
  const check = async (items) => {
    const array = await collect(writeStream(items, t.json(), { serializer }));
    expect(textOf(array)).toBe(serializer.serialize(items, [t.json()]));
    const lines = await collect(writeStream(items, t.json(), { serializer, format: 'lines' }));
    expect(textOf(lines)).toBe(items.map((item) => `${JSON.stringify(item)}\n`).join(''));
  };
  return fc.assert(fc.asyncProperty(fc.array(fc.jsonValue({ maxDepth: 3 })), check), { seed: 1 });
});

describe.each([
  ['at hand', (items) => items],
  ['asynchronous', slowly],
])('items that are %s', (_, source) => {
  test('go out in chunks that do not change later', async () => {
    const rows = Array.from({ length: 4000 }, (_, id) => ({ id }));
    const chunks = await collect(writeStream(source(rows), Row));
    expect(chunks.length).toBeGreaterThan(1);
    expect(textOf(chunks)).toBe(JSON.stringify(rows));
  });

  test('go out up to one that cannot be written, and the array stays open', async () => {
    const { items, error } = await outcome(
      writeStream(source([{ id: 1 }, { id: NaN }, { id: 3 }]), Row),
    );
    expect(textOf(items)).toBe('[{"id":1}');
    expect(error).toBeInstanceOf(EncodeError);
    expect(error.issues).toMatchObject([{ path: '$[1].id' }]);
  });
});
