import { PassThrough, Readable } from 'node:stream';
import { DefinitionError, t } from 'classwire';
import { readStream } from 'classwire/stream';
import { collect, cut, outcome, utf8 } from './support';

const TEXT = '["é","😀"]';

/** Sources that give `text` and then stay open, each with a way to ask whether it was closed. */
const openSources = {
  'a Node stream'(text) {
    const source = new PassThrough();
    source.write(text);
    return { source, closed: () => source.destroyed };
  },
  'a web stream'(text) {
    const cancel = jest.fn();
    const source = new ReadableStream({ start: (it) => it.enqueue(utf8(text)), cancel });
    return { source, closed: () => cancel.mock.calls.length === 1 && !source.locked };
  },
  'a web stream that is not iterable'(text) {
    const { source, closed } = openSources['a web stream'](text);
    return {
      source: { getReader: () => source.getReader(), cancel: () => source.cancel() },
      closed,
    };
  },
  'a generator'(text) {
    const source = (function* () {
      for (yield text; ;) yield ' ';
    })();
    return { source, closed: () => source.next().done };
  },
};

describe.each(Object.entries(openSources))('%s is closed', (_, open) => {
  test('by leaving the loop', async () => {
    const { source, closed } = open('[1,2,');
    for await (const item of readStream(source, Number)) if (item === 2) break;
    expect(closed()).toBe(true);
  });

  test.each(['[1,"x",', '[1,,'])(
    'by the error in %s, with no wait for more input',
    async (text) => {
      const { source, closed } = open(text);
      expect(await outcome(readStream(source, Number))).toMatchObject({
        items: [1],
        error: { index: 1 },
      });
      expect(closed()).toBe(true);
    },
  );

  test('by stopping before the first item', async () => {
    const { source, closed } = open('[');
    await readStream(source, Number).return();
    expect(closed()).toBe(true);
  });
});

test.each(['destroy', 'cancel', 'return'])(
  'a list that has a method %s is not taken for a stream',
  async (name) => {
    const method = jest.fn();
    const stopped = await readStream(Object.assign(['[1]'], { [name]: method }), Number).return();
    expect([stopped.done, method.mock.calls]).toEqual([true, []]);
  },
);

test.each([
  ['a Node stream', () => Readable.from(cut(utf8(TEXT), 3))],
  ['the body of a response', () => new Response(TEXT).body],
  ['a string', () => TEXT],
  ['a Buffer', () => Buffer.from(TEXT)],
  ['ArrayBuffers', () => cut(utf8(TEXT), 3).map((bytes) => bytes.buffer)],
  ['text and bytes in turn', () => ['[', ...cut(utf8('"é",'), 2), '', '"😀"', utf8(']')]],
])('%s is a source', async (_, source) => {
  expect(await collect(readStream(source(), String))).toEqual(['é', '😀']);
});

test.each([1, 2, 3, 5])(
  'a source may fill one buffer of %d bytes again and again',
  async (size) => {
    function* refill() {
      const buffer = Buffer.alloc(size);
      for (const chunk of cut(utf8(TEXT), size)) {
        buffer.set(chunk as Uint8Array);
        yield buffer.subarray(0, chunk.length);
        buffer.fill(0);
      }
    }
    expect(await collect(readStream(refill(), String))).toEqual(['é', '😀']);
  },
);

test('one chunk may hold many blocks, and one item may span many', async () => {
  const items = ['😀'.repeat(100_000), ...Array.from({ length: 20_000 }, (_, n) => `é${n}`)];
  const text = JSON.stringify(items);
  expect(await collect(readStream([text], String))).toEqual(items);
  expect(await collect(readStream([utf8(text)], String))).toEqual(items);
});

test('a short first line of a live source is delivered at once', async () => {
  const { source } = openSources['a Node stream']('1\n');
  const items = readStream(source, Number, { format: 'lines' });
  expect(await items.next()).toEqual({ done: false, value: 1 });
  await items.return();
});

test("a source's own error comes through unchanged, and onError does not get it", async () => {
  const failure = new Error('reset');
  async function* failing() {
    yield '[1,';
    throw failure;
  }
  const { items, error } = await outcome(readStream(failing(), Number, { onError() {} }));
  expect([items, failure.message]).toEqual([[1], 'reset']);
  expect(error).toBe(failure);
});

test('a chunk that is neither text nor bytes is a DefinitionError', async () => {
  const { error } = await outcome(readStream(Readable.from([{ id: 1 }]), Number));
  expect(error).toBeInstanceOf(DefinitionError);
  expect(error.message).toBe('A chunk must be a string or bytes, but one is an object');
});

describe('the iterator', () => {
  test('answers calls that overlap in order', async () => {
    const items = readStream(['[1,2,', '"x",3', ',4]'], Number, { onError() {} });
    const calls = [items.next(), items.next(), items.next(), items.return(), items.next()];
    expect((await Promise.all(calls)).map((it) => (it.done ? 'done' : it.value))).toEqual([
      1,
      2,
      3,
      'done',
      'done',
    ]);
  });

  test('is done after an error, though more items were at hand', async () => {
    const items = readStream('["x",1,2]', Number);
    await expect(items.next()).rejects.toMatchObject({ index: 0 });
    expect(await items.next()).toEqual({ done: true, value: undefined });
  });

  test('closes its source when an error is thrown into it', async () => {
    const { source, closed } = openSources['a Node stream']('[1,2,');
    const items = readStream(source, Number);
    await items.next();
    await expect(items.throw(new Error('stop'))).rejects.toThrow('stop');
    expect([closed(), (await items.next()).done]).toEqual([true, true]);
  });

  test('runs no converter before its item is asked for', async () => {
    const read = jest.fn((it) => it);
    await readStream('[1,2,3]', t.custom(Number, { read, write: (it) => it })).next();
    expect(read).toHaveBeenCalledTimes(1);
  });
});
