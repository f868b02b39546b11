import { ByteWriter } from '../codecs/byte-writer';

/** A larger buffer is kept between calls only until the garbage collector wants it. */
const LARGEST_KEPT = 1 << 20;

let idle: ByteWriter | WeakRef<ByteWriter> | undefined;

/** An empty writer. A call made in the middle of another finds none idle, and gets a new one. */
export function takeWriter(): ByteWriter {
  const writer = (idle instanceof ByteWriter ? idle : idle?.deref()) ?? new ByteWriter();
  idle = undefined;
  writer.length = 0;
  return writer;
}

export function releaseWriter(writer: ByteWriter): void {
  if (writer.bytes.length <= LARGEST_KEPT) idle = writer;
  else if (typeof WeakRef === 'function') idle = new WeakRef(writer);
}
