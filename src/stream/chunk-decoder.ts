import { DecodeError } from '../errors/errors';
import { type Encoding, decodeBytes, detectEncoding } from '../text/encoding';
import { dropBom } from '../text/position';
import { utf8Length } from '../text/size';
import { characterSize, isHighSurrogate, lineEnd, soundEnd, wholeLength } from './character-bytes';

const NO_BYTES = new Uint8Array();

export type Block = string | Uint8Array;

/** Where the text goes. */
export interface TextSink {
  text(text: string): void;
  /** The bytes after the text so far are not a character. If this returns, the rest of the line may be left out. */
  badBytes(reason: () => string): void;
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
    const text = attempt(bytes.subarray(0, whole), encoding, this.bytes);
    if (typeof text === 'string') {
      this.pass(text, whole);
      return whole;
    }
    // The items on both sides of a fault still count. We find the faults ourselves, since the
    // engine's decoder would throw for each.
    let at = 0;
    while (at < bytes.length) {
      const bad = soundEnd(bytes, at, encoding);
      if (bad > at) this.pass(decodeBytes(bytes.subarray(at, bad), encoding), bad - at);
      const end = bad + characterSize(bytes, bad, encoding);
      if (bad === bytes.length || (end > bytes.length && !last)) return bad;
      const [character, offset] = [new Uint8Array(bytes.subarray(bad, end)), this.bytes];
      this.sink.badBytes(() => (attempt(character, encoding, offset) as DecodeError).reason);
      at = lineEnd(bytes, bad, encoding, Math.max(whole, bad + 1));
      this.bytes += at - bad;
    }
    return at;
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

function attempt(bytes: Uint8Array, encoding: Encoding, offset: number): string | DecodeError {
  try {
    return decodeBytes(bytes, encoding, offset);
  } catch (error) {
    if (error instanceof DecodeError) return error;
    throw error;
  }
}
