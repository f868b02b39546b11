import { open } from 'node:fs/promises';
import { checkSize } from '../text/size';
import { type FilePath, fileName, inFile } from './file-name';

export const BLOCK_SIZE = 1 << 18;

/** One read takes less than 2 GiB. */
const LARGEST_BLOCK = 1 << 30;

/** Reads a file of at most `maxSize` bytes and parses it. Errors of either step name the file. */
export async function readFileWith<T>(
  path: FilePath,
  maxSize: number,
  parse: (bytes: Uint8Array) => T,
): Promise<T> {
  const file = fileName(path);
  try {
    return parse(await readBytes(file, maxSize));
  } catch (error) {
    throw inFile(error, file);
  }
}

async function readBytes(file: string, maxSize: number): Promise<Uint8Array> {
  const handle = await open(file);
  try {
    const { size } = await handle.stat();
    checkSize({ byteLength: size }, maxSize);
    // The size is only a hint: a pipe has none, and a file can grow. The spare byte finds the end.
    let bytes = Buffer.allocUnsafe(size ? size + 1 : BLOCK_SIZE);
    for (let length = 0; ;) {
      if (length === bytes.length) bytes = Buffer.concat([bytes], length * 2);
      const room = Math.min(bytes.length - length, LARGEST_BLOCK);
      const { bytesRead } = await handle.read(bytes, length, room);
      if (bytesRead === 0) return bytes.subarray(0, length);
      length += bytesRead;
      checkSize({ byteLength: length }, maxSize);
    }
  } finally {
    await handle.close();
  }
}
