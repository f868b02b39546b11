import { readStream } from 'classwire/stream';
import { soundEnd } from '../../src/stream/character-bytes';

afterEach(() => jest.restoreAllMocks());

async function read(bytes, onError?) {
  const decode = jest.spyOn(TextDecoder.prototype, 'decode');
  const items: unknown[] = [];
  try {
    for await (const item of readStream(bytes, String, { format: 'lines', onError }))
      items.push(item);
  } catch (error) {
    items.push(error.message);
  }
  return { items, decodes: decode.mock.calls.length };
}

test.each([
  ['a run of bad bytes', Buffer.from(`"a"\n"${'\xe9'.repeat(5000)}"\n"b"`, 'latin1')],
  ['bad bytes among good ones', Buffer.from(`"a"\n"${'x\xff'.repeat(5000)}"\n"b"`, 'latin1')],
  ['halves of pairs', Buffer.from(`"a"\n"${'\ud800'.repeat(5000)}"\n"b"`, 'utf16le')],
  [
    'much text after a bad byte',
    Buffer.from(`"a"\n"\xff${'\xc3\xa9'.repeat(5000)}"\n"b"`, 'latin1'),
  ],
])('a line with %s costs one fault', async (_, bytes) => {
  const onError = jest.fn();
  const { items, decodes } = await read(bytes, onError);
  expect(items).toEqual(['a', 'b']);
  expect(onError.mock.calls).toMatchObject([
    [{ index: 1, line: 2, column: 2 + +bytes.includes('x\xff', 0, 'latin1') }],
  ]);
  expect(decodes).toBeLessThan(10);
});

test('no error is made for the bad lines after the one that ends the stream', async () => {
  const { items } = await read(Buffer.from('\xff\n'.repeat(2000), 'latin1'));
  const { results } = jest.mocked(TextDecoder.prototype.decode).mock;
  expect(items).toEqual([expect.stringContaining('line 1, column 1: not UTF-8 at byte offset 0')]);
  expect(results.filter((it) => it.type === 'throw')).toHaveLength(2);
});

test.each(['UTF-8', 'UTF-16LE', 'UTF-16BE'] as const)(
  '%s is judged as the engine does',
  (encoding) => {
    const edges =
      encoding === 'UTF-8'
        ? [0x41, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xc1, 0xc2, 0xe0, 0xed, 0xf0, 0xf4, 0xf5, 0xf8]
        : [0x41, 0xd7, 0xd8, 0xdb, 0xdc, 0xdf, 0xe0];
    const longer = (all: number[][]) =>
      all.flatMap((start) => edges.map((byte) => [...start, byte]));
    const decoder = new TextDecoder(encoding);
    const disputed = longer(longer(longer(longer([[]])))).filter((list) => {
      const bytes = new Uint8Array(list);
      return (soundEnd(bytes, 0, encoding) === 4) === decoder.decode(bytes).includes('\ufffd');
    });
    expect(disputed).toEqual([]);
  },
);
