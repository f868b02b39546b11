import { constants } from 'node:buffer';
import { open } from 'node:fs/promises';
import { checkSize, tooLargeForEngine } from '../text/size';
import { type FilePath, inFile, namedFile } from './file-name';

export const BLOCK_SIZE = 1 << 18;

/** One read takes less than 2 GiB. */
const LARGEST_BLOCK = 1 << 30;

/** A code unit takes at most three bytes, so no string could hold a longer file. */
const LARGEST_FILE = 3 * constants.MAX_STRING_LENGTH;

/** Reads a file of at most `maxSize` bytes and parses it. Errors of either step name the file. */
export async function readFileWith<T>(
  path: FilePath,
  maxSize: number,
  parse: (bytes: Uint8Array) => T,
): Promise<T> {
  const file = namedFile(path);
  try {
    return parse(await readBytes(file.absolute, maxSize));
  } catch (error) {
    throw inFile(error, file);
  }
}

async function readBytes(file: string, maxSize: number): Promise<Uint8Array> {
  const handle = await open(file);
  try {
    const { size } = await handle.stat();
    checkLength(size, maxSize);
    // The size is only a hint: a pipe has none, and a file can grow. The spare byte finds the end.
    let bytes = Buffer.allocUnsafe(size ? size + 1 : BLOCK_SIZE);
    for (let length = 0; ;) {
      if (length === bytes.length) bytes = Buffer.concat([bytes], length * 2);
      const room = Math.min(bytes.length - length, LARGEST_BLOCK);
      const { bytesRead } = await handle.read(bytes, length, room);
      if (bytesRead === 0) return bytes.subarray(0, length);
      length += bytesRead;
      checkLength(length, maxSize);
    }
  } finally {
    await handle.close();
  }
}

function checkLength(byteLength: number, maxSize: number): void {
  checkSize({ byteLength }, maxSize);
  if (byteLength > LARGEST_FILE) throw tooLargeForEngine();
}
