import { DefinitionError } from '../errors/errors';
import { describe } from '../model/values';
import { isJsonInput } from '../text/parse';
import { type Block, ChunkDecoder } from './chunk-decoder';
import type { Item, Splitter } from './items';
import { inItem } from './places';

/** A larger chunk is taken in blocks, so that neither its text nor its items are all held at once. */
const BLOCK_SIZE = 1 << 16;

export type Chunks = AsyncIterable<unknown> | Iterable<unknown>;

/** What one block of input held. Nothing can be read after a `fault`. */
interface Batch {
  readonly items: readonly Item[];
  readonly bytes: number;
  readonly fault?: Error;
}

/** Feeds the chunks to the splitter, a block at a time. */
export async function* split(chunks: Chunks, splitter: Splitter): AsyncGenerator<Batch> {
  const decoder = new ChunkDecoder(splitter);
  const { items } = splitter;
  const batchOf = (step: () => void): Batch => {
    let fault: Error | undefined;
    try {
      step();
    } catch (error) {
      fault = items.open ? inItem(error as Error, items.index, items.line) : (error as Error);
    }
    return { items: items.take(), bytes: decoder.bytes, fault };
  };
  for await (const chunk of chunks) {
    for (const block of blocksOf(chunk)) yield batchOf(() => decoder.push(block));
  }
  yield batchOf(() => {
    decoder.end();
    splitter.end();
  });
}

function* blocksOf(chunk: unknown): Generator<Block> {
  if (!isJsonInput(chunk)) {
    throw new DefinitionError(`A chunk must be a string or bytes, but one is ${describe(chunk)}`);
  }
  const all =
    typeof chunk === 'string' || ArrayBuffer.isView(chunk) ? chunk : new Uint8Array(chunk);
  for (let at = 0; at < all.length; at += BLOCK_SIZE) {
    const end = at + BLOCK_SIZE;
    yield typeof all === 'string' ? all.slice(at, end) : all.subarray(at, end);
  }
}
