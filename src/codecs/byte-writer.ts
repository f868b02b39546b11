import { required } from '../errors/platform';
import { ExactNumber } from '../text/exact-number';
import { stringifyJson } from '../text/stringify';

/** After every write at least this much is free, so that a short key needs no check of its own. */
export const SLACK = 128;

/** From this length on, a call of the engine's encoder costs less than our loop. */
const LONG_STRING = 48;
/** Above this length, room for the worst case of six bytes a character would be a waste. */
const HUGE_STRING = 1 << 14;

let shared: InstanceType<typeof TextEncoder> | undefined;

export function encoder(): InstanceType<typeof TextEncoder> {
  return (shared ??= new (required('TextEncoder', 'Writing bytes'))());
}

/** A growing buffer of JSON in UTF-8. Generated code writes its keys through `view`. */
export class ByteWriter {
  bytes = new Uint8Array(1 << 16);
  view = new DataView(this.bytes.buffer);
  length = 0;
  /** The furthest that `length` may go while the slack stays free. */
  private limit = this.bytes.length - SLACK;

  /** Makes room for `count` more bytes, and gives the position of the first. */
  reserve(count: number): number {
    if (this.length + count > this.limit) this.grow(count);
    return this.length;
  }

  byte(code: number): void {
    const at = this.reserve(1);
    this.bytes[at] = code;
    this.length = at + 1;
  }

  /** Each entry of a container is written after a comma. This turns the first into the bracket. */
  close(start: number, opening: number): void {
    let at = this.reserve(2);
    if (at === start) at++;
    this.bytes[start] = opening;
    this.bytes[at] = opening + 2;
    this.length = at + 1;
  }

  key(key: string): void {
    this.byte(44);
    this.string(key);
    this.byte(58);
  }

  /** Any plain data. With `exact`, it may hold an `ExactNumber`. */
  value(plain: unknown, exact: boolean): void {
    if (typeof plain === 'string') this.string(plain);
    else if (typeof plain === 'number') this.number(plain);
    else if (typeof plain === 'boolean' || plain === null) this.word(plain);
    else if (plain instanceof ExactNumber) this.ascii(plain.text);
    else this.text(stringifyJson(plain, 0, exact));
  }

  /** Text that is JSON already. */
  private text(text: string): void {
    // Most text is ASCII, so three bytes a character are reserved only once one has proved too few.
    const at = this.reserve(text.length + 4);
    const { read, written } = encoder().encodeInto(text, this.bytes.subarray(at, this.limit));
    this.length = at + written;
    if (read < text.length) {
      this.reserve((text.length - read) * 3 + 4);
      this.text(text.slice(read));
    }
  }

  private word(value: boolean | null): void {
    const at = this.reserve(5);
    // "null", "true", or "fals" and then "e".
    if (value === null) this.view.setUint32(at, 0x6e756c6c);
    else this.view.setUint32(at, value ? 0x74727565 : 0x66616c73);
    this.bytes[at + 4] = 0x65;
    this.length = at + (value === false ? 5 : 4);
  }

  /** Integers and amounts of money are spared the engine's search for the shortest digits. */
  private number(value: number): void {
    this.reserve(32);
    if (value === (value & 0x7fffffff)) return this.digits(value, 1);
    if (value < 0) this.bytes[this.length++] = 45;
    const size = Math.abs(value);
    const cents = Math.round(size * 100);
    if (cents < 2 ** 31 && cents / 100 === size) {
      const fraction = cents % 100;
      this.digits((cents - fraction) / 100, 1);
      if (!fraction) return;
      this.bytes[this.length++] = 46;
      if (fraction % 10) this.digits(fraction, 2);
      else this.digits(fraction / 10, 1);
    } else if (Number.isSafeInteger(size)) {
      const high = Math.floor(size / 1e7);
      this.digits(high, 1);
      this.digits(size - high * 1e7, 7);
    } else {
      this.ascii(`${size}`);
    }
  }

  private ascii(text: string): void {
    const at = this.reserve(text.length);
    const { bytes } = this;
    for (let index = 0; index < text.length; index++) bytes[at + index] = text.charCodeAt(index);
    this.length = at + text.length;
  }

  /** A whole number below 2 ** 31, with zeros before it up to `width`. */
  private digits(value: number, width: number): void {
    let rest = value | 0;
    const { bytes, length } = this;
    let count = 1;
    for (let bound = 10; bound <= rest; bound *= 10) count++;
    let end = (this.length = length + Math.max(count, width));
    while (end > length) {
      const tens = (rest / 10) | 0;
      bytes[--end] = 48 + rest - tens * 10;
      rest = tens;
    }
  }

  private string(text: string): void {
    const count = text.length;
    if (count >= LONG_STRING && this.plainAscii(text)) return;
    if (count > HUGE_STRING) return this.text(JSON.stringify(text));
    let at = this.reserve(count * 6 + 2);
    const { bytes } = this;
    bytes[at++] = 34;
    for (let index = 0; index < count; index++) {
      const code = text.charCodeAt(index);
      if (code < 0x80) {
        if (code > 34 ? code !== 92 : code === 32 || code === 33) bytes[at++] = code;
        else for (const escaped of escapeOf(code)) bytes[at++] = escaped;
      } else if (code < 0x800) {
        bytes[at++] = 0xc0 | (code >> 6);
        bytes[at++] = 0x80 | (code & 63);
      } else if (code < 0xd800 || code > 0xdfff) {
        bytes[at++] = 0xe0 | (code >> 12);
        bytes[at++] = 0x80 | ((code >> 6) & 63);
        bytes[at++] = 0x80 | (code & 63);
      } else {
        const point = text.codePointAt(index++) as number;
        // A lone surrogate.
        if (point === code) return this.text(JSON.stringify(text));
        bytes[at++] = 0xf0 | (point >> 18);
        bytes[at++] = 0x80 | ((point >> 12) & 63);
        bytes[at++] = 0x80 | ((point >> 6) & 63);
        bytes[at++] = 0x80 | (point & 63);
      }
    }
    bytes[at] = 34;
    this.length = at + 1;
  }

  /**
   * Has the engine copy a string, and then looks at four bytes at a time for one that is not ASCII
   * or needs an escape. If there is one, nothing counts as written and the answer is false.
   */
  private plainAscii(text: string): boolean {
    const count = text.length;
    if ((text.charCodeAt(0) | text.charCodeAt(count >> 1) | text.charCodeAt(count - 1)) > 127) {
      return false;
    }
    const start = this.reserve(count + 2) + 1;
    const end = start + count;
    const { bytes, view } = this;
    if (encoder().encodeInto(text, new Uint8Array(bytes.buffer, start, count)).read < count) {
      return false;
    }
    view.setUint32(end, 0x20202020);
    let borrows = 0;
    for (let at = start; at < end; at += 4) {
      const word = view.getInt32(at, true);
      // Among ASCII bytes, these set a top bit only if one is below a space, a quote or a backslash.
      borrows |=
        (word - 0x20202020) |
        ((word ^ 0x22222222) - 0x01010101) |
        ((word ^ 0x5c5c5c5c) - 0x01010101);
    }
    if (borrows & 0x80808080) return false;
    bytes[start - 1] = bytes[end] = 34;
    this.length = end + 1;
    return true;
  }

  private grow(count: number): void {
    const bytes = new Uint8Array(Math.max(this.bytes.length * 2, this.length + count + SLACK));
    bytes.set(this.bytes.subarray(0, this.length));
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer);
    this.limit = bytes.length - SLACK;
  }
}

const escapes: Uint8Array[] = [];

function escapeOf(code: number): Uint8Array {
  return (escapes[code] ??= encoder().encode(
    JSON.stringify(String.fromCharCode(code)).slice(1, -1),
  ));
}
