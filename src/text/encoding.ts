import { DecodeError } from '../errors/errors';
import { required } from '../errors/platform';
import { CUT_SHORT } from './causes';
import { dropBom, errorAt } from './position';
import { tooLargeForEngine, utf8Length } from './size';

export type Encoding = 'UTF-8' | 'UTF-16LE' | 'UTF-16BE';

const REPLACEMENT_CHARACTER = {
  'UTF-8': [0xef, 0xbf, 0xbd],
  'UTF-16LE': [0xfd, 0xff],
  'UTF-16BE': [0xff, 0xfd],
};

const decoders: Partial<Record<Encoding, InstanceType<typeof TextDecoder>>> = {};

/**
 * Needs the first four bytes, or all of a shorter input. JSON starts with an ASCII character, so
 * without a byte-order mark the zero bytes tell. Throws for gzip and UTF-32.
 */
export function detectEncoding(bytes: Uint8Array): Encoding {
  const first = bytes[0];
  const second = bytes[1];
  const mark = (first << 8) | second;
  const littleEndian = mark === 0xfffe || (first > 0 && second === 0);
  if (mark === 0x1f8b) throw new DecodeError('the input is gzip; decompress it first', 1, 1);
  if (littleEndian ? bytes[2] + bytes[3] === 0 : mark === 0 && bytes[3] > 0) {
    throw new DecodeError('the input is UTF-32; convert it to UTF-8', 1, 1);
  }
  if (littleEndian) return 'UTF-16LE';
  return mark === 0xfeff || (first === 0 && second > 0) ? 'UTF-16BE' : 'UTF-8';
}

/**
 * Decodes whole characters strictly, and keeps a byte-order mark. For a piece of a larger input,
 * `start` is added to the offset in an error; line and column count from the piece's start.
 */
export function decodeBytes(bytes: Uint8Array, encoding: Encoding, start = 0): string {
  const decoder = (decoders[encoding] ??= new (required('TextDecoder', 'Reading bytes'))(encoding, {
    fatal: true,
    ignoreBOM: true,
  }));
  try {
    return decoder.decode(bytes);
  } catch {
    throw encodingError(bytes, encoding, start);
  }
}

/** A decoder does not say where it failed, so this looks for the first U+FFFD that it made up. */
function encodingError(bytes: Uint8Array, encoding: Encoding, start: number): Error {
  let text: string;
  try {
    // `stream` holds back a last character that is merely incomplete.
    text = new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes, { stream: true });
  } catch {
    return tooLargeForEngine();
  }
  const utf8 = encoding === 'UTF-8';
  const genuine = REPLACEMENT_CHARACTER[encoding];
  const likelyCause = utf8
    ? 'it may be a Windows code page or Latin-1; convert it to UTF-8'
    : 'half a surrogate pair';
  let offset = 0;
  for (let from = 0; ;) {
    const found = text.indexOf('\ufffd', from);
    const end = found < 0 ? text.length : found;
    offset += utf8 ? utf8Length(text.slice(from, end)) : (end - from) * 2;
    if (genuine.some((byte, index) => bytes[offset + index] !== byte)) {
      const cause = found < 0 ? CUT_SHORT : likelyCause;
      const before = dropBom(text.slice(0, end));
      return errorAt(
        before,
        before.length,
        `not ${encoding} at byte offset ${start + offset}: ${cause}`,
      );
    }
    offset += genuine.length;
    from = end + 1;
  }
}
