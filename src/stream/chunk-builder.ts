import { LINE_FEED } from './characters';

export type Bytes = Uint8Array<ArrayBuffer>;

/** The bytes that go out next. */
export class ChunkBuilder {
  length = 0;
  private parts: (string | Bytes)[] = [];

  /** A string must be ASCII. */
  add(part: string | Bytes): void {
    this.parts.push(part);
    this.length += part.length;
  }

  /** A line feed in JSON is always layout: inside a string it is escaped. */
  addIndented(bytes: Bytes, margin: string): void {
    let from = 0;
    for (let end; margin && (end = bytes.indexOf(LINE_FEED, from) + 1); from = end) {
      this.add(bytes.subarray(from, end));
      this.add(margin);
    }
    this.add(from ? bytes.subarray(from) : bytes);
  }

  take(): Bytes {
    const bytes = new Uint8Array(this.length);
    let at = 0;
    for (const part of this.parts) {
      if (typeof part !== 'string') {
        bytes.set(part, at);
      } else {
        for (let index = 0; index < part.length; index++) {
          bytes[at + index] = part.charCodeAt(index);
        }
      }
      at += part.length;
    }
    this.parts = [];
    this.length = 0;
    return bytes;
  }
}
