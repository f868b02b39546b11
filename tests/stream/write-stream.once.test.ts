import { Readable } from 'node:stream';
import { DefinitionError, t } from 'classwire';
import { writeStream } from 'classwire/stream';
import { collect, outcome, slowly, textOf } from './support';

const Row = t.object({ id: Number });

test.each([
  ['a Set', (rows) => new Set(rows)],
  ['a Node stream', (rows) => Readable.from(rows)],
  ['a web stream', (rows) => Readable.toWeb(Readable.from(rows))],
])('items may come from %s, and no chunk changes later', async (_, source) => {
  const rows = Array.from({ length: 4000 }, (_, id) => ({ id }));
  const chunks = await collect(writeStream(source(rows), Row));
  expect(chunks.length).toBeGreaterThan(1);
  expect(textOf(chunks)).toBe(JSON.stringify(rows));
});

describe.each([
  ['at hand', (items) => items, 17],
  ['asynchronous', slowly, 1],
])('items that are %s', (_, source, perChunk) => {
  test('are taken only as chunks are asked for, and stopping closes their source', async () => {
    let taken = 0;
    let closed = false;
    function* endless() {
      try {
        while (++taken) yield 'x'.repeat(1000);
      } finally {
        closed = true;
      }
    }
    const chunks = writeStream(source(endless()), String);
    expect(taken).toBe(0);
    await chunks.next();
    await new Promise(setImmediate);
    expect(taken).toBe(perChunk);
    await chunks.return();
    expect(closed).toBe(true);
  });

  test('go out up to an error of their source', async () => {
    const failure = new Error('lost');
    function* failing() {
      yield 1;
      throw failure;
    }
    const { items, error } = await outcome(
      writeStream(source(failing()), Number, { format: 'lines' }),
    );
    expect(textOf(items)).toBe('1\n');
    expect(error).toBe(failure);
  });
});

test.each([
  [() => writeStream({ id: 1 }, Row), 'The items of writeStream must be a stream or an iterable'],
  [() => writeStream('abc', String), 'must be a stream or an iterable'],
  [() => writeStream([], Row, { at: 'rows' }), 'writeStream has no option "at"'],
  [() => writeStream([], class Bare {}), 'Bare'],
])('a wrong call is a DefinitionError at once: %#', (call, message) => {
  expect(call).toThrow(DefinitionError);
  expect(call).toThrow(message);
});

test('an undefined item type is refused, since every key of each item would go out', () => {
  expect(() => writeStream([{ id: 1, secret: 2 }], undefined)).toThrow('is an import circular?');
});
