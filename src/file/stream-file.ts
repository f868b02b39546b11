import { open } from 'node:fs/promises';
import type { Infer, TypeLike } from '../declarations/type';
import { type ReadStreamOptions, itemReader } from '../stream/read-stream';
import { type FilePath, type NamedFile, inFile, namedFile } from './file-name';
import { BLOCK_SIZE } from './read-file';

/**
 * Reads the items of a file one at a time, as `readStream` does. The file is open from the first
 * item until the loop ends. Errors name the file.
 *
 * @example
 * ```ts
 * for await (const user of streamFile('users.json', User)) console.log(user.name);
 * ```
 */
export function streamFile<T extends TypeLike>(
  path: FilePath,
  itemType: T,
  options?: ReadStreamOptions,
): AsyncIterableIterator<Infer<T>> {
  const file = namedFile(path);
  const read = itemReader(itemType, options, 'streamFile', (error) => inFile(error, file));
  return read(chunksOf(file));
}

/** Fills one buffer again and again, which leaves the garbage collector none to free. */
async function* chunksOf(file: NamedFile): AsyncGenerator<Uint8Array> {
  try {
    const handle = await open(file.absolute);
    try {
      const buffer = new Uint8Array(BLOCK_SIZE);
      for (let size; (size = (await handle.read(buffer, 0, BLOCK_SIZE)).bytesRead);) {
        yield buffer.subarray(0, size);
      }
    } finally {
      await handle.close();
    }
  } catch (error) {
    throw inFile(error, file);
  }
}
