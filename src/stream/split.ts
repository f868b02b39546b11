import { ChunkDecoder, blocksOf } from './chunk-decoder';
import type { Item, Splitter } from './items';
import { inItem } from './places';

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
