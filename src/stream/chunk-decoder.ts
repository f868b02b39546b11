import { DecodeError } from '../errors/errors';
import { type Encoding, decodeBytes, detectEncoding } from '../text/encoding';
import { dropBom } from '../text/position';
import { utf8Length } from '../text/size';

const NO_BYTES = new Uint8Array();

export type Block = string | Uint8Array;

/** Where the text goes. */
export interface TextSink {
  text(text: string): void;
  /** The bytes after the text so far are not a character. Decoding goes on if this returns. */
  badBytes(reason: string): void;
}

/** Turns blocks that are cut anywhere into text that is cut between characters. */
export class ChunkDecoder {
  /** How many bytes have been passed on. A string counts as its UTF-8. */
  bytes = 0;
  private encoding: Encoding | undefined = undefined;
  /** The start of a character. It is a copy, since a source may fill one buffer again and again. */
  private heldBytes = NO_BYTES;
  private heldSurrogate = '';

  constructor(private readonly sink: TextSink) {}

  push(block: Block): void {
    if (typeof block === 'string') {
      this.pushBytes(NO_BYTES, true);
      this.pushText(block, false);
    } else {
      this.pushText('', true);
      this.pushBytes(block, false);
    }
  }

  end(): void {
    this.pushBytes(NO_BYTES, true);
    this.pushText('', true);
  }

  private pushText(block: string, last: boolean): void {
    let text = this.heldSurrogate + block;
    if (!text) return;
    this.encoding ??= 'UTF-8';
    const split = !last && isHighSurrogate(text.charCodeAt(text.length - 1) >> 8);
    this.heldSurrogate = split ? text.slice(-1) : '';
    if (split) text = text.slice(0, -1);
    this.pass(text, /[^\0-\x7f]/.test(text) ? utf8Length(text) : text.length);
  }

  private pushBytes(block: Uint8Array, last: boolean): void {
    let bytes = block;
    if (this.heldBytes.length > 0) {
      bytes = new Uint8Array(this.heldBytes.length + block.length);
      bytes.set(this.heldBytes);
      bytes.set(block, this.heldBytes.length);
    }
    if (bytes.length === 0) return;
    if (!this.encoding && (last || showsEncoding(bytes))) this.encoding = detectEncoding(bytes);
    const used = this.encoding ? this.decode(bytes, this.encoding, last) : 0;
    this.heldBytes = used < bytes.length ? new Uint8Array(bytes.subarray(used)) : NO_BYTES;
  }

  /** Gives the number of bytes used. */
  private decode(bytes: Uint8Array, encoding: Encoding, last: boolean): number {
    const whole = last ? bytes.length : wholeLength(bytes, encoding);
    const text = this.attempt(bytes.subarray(0, whole), encoding);
    if (typeof text === 'string') {
      this.pass(text, whole);
      return whole;
    }
    // In small steps now, since the items on both sides of the fault still count.
    let at = 0;
    while (at < bytes.length) {
      let end = at;
      if (encoding === 'UTF-8') while (bytes[end] < 0x80) end++;
      if (end === at) end += characterSize(bytes, at, encoding);
      if (end > bytes.length && !last) break;
      const part = this.attempt(bytes.subarray(at, end), encoding);
      if (typeof part === 'string') {
        this.pass(part, end - at);
      } else {
        this.sink.badBytes(part.reason);
        end = Math.min(at + unitSize(encoding), bytes.length);
        this.bytes += end - at;
      }
      at = end;
    }
    return at;
  }

  private attempt(bytes: Uint8Array, encoding: Encoding): string | DecodeError {
    try {
      return decodeBytes(bytes, encoding, this.bytes);
    } catch (error) {
      if (error instanceof DecodeError) return error;
      throw error;
    }
  }

  private pass(text: string, size: number): void {
    const first = this.bytes === 0;
    this.bytes += size;
    this.sink.text(first ? dropBom(text) : text);
  }
}

/** Two bytes are enough unless one could belong to UTF-32, so a short first line need not wait. */
function showsEncoding(bytes: Uint8Array): boolean {
  return bytes.length >= 4 || (bytes[0] > 0 && bytes[0] < 0xff && bytes[1] > 0);
}

function isHighSurrogate(highByte: number): boolean {
  return (highByte & 0xfc) === 0xd8;
}

function unitSize(encoding: Encoding): number {
  return encoding === 'UTF-8' ? 1 : 2;
}

/** The size that the character at `at` claims to have. */
function characterSize(bytes: Uint8Array, at: number, encoding: Encoding): number {
  if (encoding === 'UTF-8') {
    return bytes[at] < 0xc0 ? 1 : bytes[at] < 0xe0 ? 2 : bytes[at] < 0xf0 ? 3 : 4;
  }
  return isHighSurrogate(bytes[encoding === 'UTF-16LE' ? at + 1 : at]) ? 4 : 2;
}

/** The length without a last character that is incomplete. */
function wholeLength(bytes: Uint8Array, encoding: Encoding): number {
  const unit = unitSize(encoding);
  let at = Math.max(0, bytes.length - (bytes.length % unit) - 4 + unit);
  while (at < bytes.length && at + characterSize(bytes, at, encoding) <= bytes.length) at += unit;
  return at;
}
