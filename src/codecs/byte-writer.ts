import { stringifyJson } from '../text/stringify';
import { FAIL, type Run } from './run';

const FIRST_SIZE = 1 << 16;
/** A larger buffer is kept between calls only until the garbage collector wants it. */
const LARGEST_KEPT = 1 << 20;
/** From this length on, the engine's encoder beats a loop. */
const LONG_STRING = 64;

const encoder = new TextEncoder();

/** A growing buffer of UTF-8. Generated code writes its keys through `view`. */
export class ByteWriter {
  bytes = new Uint8Array(FIRST_SIZE);
  view = new DataView(this.bytes.buffer);
  length = 0;

  /** Makes room for `count` more bytes, and gives the position of the first. */
  reserve(count: number): number {
    if (this.length + count > this.bytes.length) this.grow(count);
    return this.length;
  }

  byte(code: number): void {
    const at = this.reserve(1);
    this.bytes[at] = code;
    this.length = at + 1;
  }

  /** Each entry of a container is written after a comma. This turns the first into the bracket. */
  close(start: number, opening: number): void {
    if (this.length === start) this.byte(opening);
    else this.bytes[start] = opening;
    this.byte(opening + 2);
  }

  key(key: string): void {
    this.byte(44);
    this.string(key);
    this.byte(58);
  }

  /** Any plain data. */
  value(plain: unknown, exact: boolean): void {
    if (typeof plain === 'string') this.string(plain);
    else if (typeof plain === 'number') this.number(plain);
    else if (typeof plain === 'boolean' || plain === null) this.word(plain);
    else this.text(stringifyJson(plain, 0, exact));
  }

  /** Text that is JSON already. */
  text(text: string): void {
    // Most text is ASCII, so three bytes for each character are reserved only where one was short.
    const at = this.reserve(text.length + 4);
    const { read, written } = encoder.encodeInto(text, this.bytes.subarray(at));
    this.length = at + written;
    if (read < text.length) {
      this.reserve((text.length - read) * 3 + 4);
      this.text(text.slice(read));
    }
  }

  private word(value: boolean | null): void {
    const at = this.reserve(5);
    this.view.setUint32(at, value ? 0x74727565 : value === null ? 0x6e756c6c : 0x66616c73);
    this.bytes[at + 4] = 0x65;
    this.length = at + (value === false ? 5 : 4);
  }

  private number(value: number): void {
    if (value !== (value & 0x7fffffff)) return this.ascii(`${value}`);
    let end = this.reserve(10) + 1;
    for (let bound = 10; bound <= value; bound *= 10) end++;
    this.length = end;
    const { bytes } = this;
    let rest = value | 0;
    do {
      const tens = (rest / 10) | 0;
      bytes[--end] = 48 + rest - tens * 10;
      rest = tens;
    } while (rest);
  }

  private ascii(text: string): void {
    let at = this.reserve(text.length);
    const { bytes } = this;
    for (let index = 0; index < text.length; index++) bytes[at++] = text.charCodeAt(index);
    this.length = at;
  }

  private string(text: string): void {
    const count = text.length;
    if (count >= LONG_STRING) return this.text(JSON.stringify(text));
    let at = this.reserve(count * 3 + 2);
    const { bytes } = this;
    bytes[at++] = 34;
    for (let index = 0; index < count; index++) {
      const code = text.charCodeAt(index);
      if (code < 128 && code > 31 && code !== 34 && code !== 92) bytes[at++] = code;
      else return this.text(JSON.stringify(text));
    }
    bytes[at] = 34;
    this.length = at + 1;
  }

  private grow(count: number): void {
    const bytes = new Uint8Array(Math.max(this.bytes.length * 2, this.length + count));
    bytes.set(this.bytes.subarray(0, this.length));
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer);
  }
}

let idle: ByteWriter | WeakRef<ByteWriter> | undefined;

/** An empty writer. A call made in the middle of another finds none idle, and gets a new one. */
export function takeWriter(): ByteWriter {
  const writer = (idle instanceof ByteWriter ? idle : idle?.deref()) ?? new ByteWriter();
  idle = undefined;
  writer.length = 0;
  return writer;
}

export function releaseWriter(writer: ByteWriter): void {
  idle = writer.bytes.length > LARGEST_KEPT ? new WeakRef(writer) : writer;
}

/** Writes what a `write` step returned, or passes its failure on. */
export function emitWritten(plain: unknown, run: Run): unknown {
  return plain === FAIL ? FAIL : run.out.value(plain, run.exact);
}
