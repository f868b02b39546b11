import { join, js } from '../codegen/code';
import { evaluate } from '../codegen/evaluate';
import { allocate, bytes, cursor, firstByte, handOver, native, view } from './window';

// Every string is made from the bytes. A slice of one decoded text would be quicker, but V8 keeps
// the whole text alive for it.

/** Up to this length, `String.fromCharCode` costs less than a call into the runtime. */
const SHORT = 32;

const MOST_UNITS = 1 << 16;
const [unitMemory, nativeUnits] = allocate(2 * MOST_UNITS + 4);
const units = new DataView(unitMemory);

/** What each letter stands for after a backslash. */
const ESCAPED = new Uint8Array(256);
for (const letter of '"\\/bfnrt') {
  ESCAPED[letter.charCodeAt(0)] = (JSON.parse(`"\\${letter}"`) as string).charCodeAt(0);
}

const HEX = Int8Array.from({ length: 256 }, (_, byte) =>
  '0123456789abcdef'.indexOf(String.fromCharCode(byte).toLowerCase()),
);

let shortText: (at: number, length: number) => string;

/** To be called before any string is read. */
export function prepareStrings(): void {
  if (shortText !== undefined) return;
  const cases = Array.from({ length: SHORT + 1 }, (_, length) => {
    const codes = Array.from({ length }, (_, index) => js`${bytes}[at+${index}]`);
    return js`case ${length}:return ${String.fromCharCode}(${join(codes, js`,`)});`;
  });
  shortText = evaluate(js`function(at,length){switch(length){${join(cases)}}}`);
  // Otherwise V8 would compile it anew at the first string of each length.
  for (let count = 0; count < 8 * SHORT; count++) shortText(0, count % (SHORT + 1));
}

export function asciiText(start: number, end: number): string {
  return end - start > SHORT ? native.latin1Slice(start, end) : shortText(start, end - start);
}

/** The first quote, backslash, control character or byte beyond ASCII, four bytes at a time. */
export function endOfAscii(at: number): number {
  for (; ; at += 4) {
    const word = view.getInt32(at, true);
    // Flipping one bit makes the quote the next after the control characters.
    const found =
      (((word ^ 0x02020202) - 0x21212121) | ((word ^ 0x5c5c5c5c) - 0x01010101)) & 0x80808080;
    if (found) return at + firstByte(found);
  }
}

/** The string whose opening quote is at `quote`. */
export function readString(quote: number): string {
  const end = endOfAscii(quote + 1);
  if (bytes[end] !== 34) return decode(quote);
  cursor.at = end + 1;
  return asciiText(quote + 1, end);
}

/** The place after the string whose opening quote is at `quote`. */
export function skipString(quote: number): number {
  let at = endOfAscii(quote + 1);
  for (let byte; (byte = bytes[at]) !== 34;) {
    specialAt(at, byte);
    at = cursor.at;
    if (bytes[at] < 0x80) at = endOfAscii(at);
  }
  return at + 1;
}

function decode(quote: number): string {
  let size = 0;
  let at = quote + 1;
  for (let byte; (byte = bytes[at]) !== 34; size += 2) {
    if (size >= 2 * MOST_UNITS) return decodeLong(quote);
    let code = byte;
    if (byte >= 32 && byte < 0x80 && byte !== 92) {
      at++;
    } else {
      code = specialAt(at, byte);
      at = cursor.at;
      if (code > 0xffff) {
        units.setUint16(size, 0xd7c0 + (code >> 10), true);
        size += 2;
        code = 0xdc00 | (code & 0x3ff);
      }
    }
    units.setUint16(size, code, true);
  }
  cursor.at = at + 1;
  return nativeUnits.ucs2Slice(0, size);
}

function decodeLong(quote: number): string {
  const end = (cursor.at = skipString(quote));
  cursor.wasted += end - quote;
  return JSON.parse(native.utf8Slice(quote, end)) as string;
}

/** The code of the escape, or of the character beyond ASCII, that begins with `byte`. */
function specialAt(at: number, byte: number): number {
  if (byte === 92) return escapeAt(at);
  const word = view.getInt32(at, true);
  const two = ((byte & 0x1f) << 6) | ((word >> 8) & 0x3f);
  const three = ((two & 0x3ff) << 6) | ((word >> 16) & 0x3f);
  // UTF-8 allows only the shortest form, no surrogate, and nothing past U+10FFFF.
  if ((word & 0xc0c0f0) === 0x8080e0 && three >= 0x800 && three >> 11 !== 0x1b) {
    cursor.at = at + 3;
    return three;
  }
  if ((word & 0xc0e0) === 0x80c0 && two >= 0x80) {
    cursor.at = at + 2;
    return two;
  }
  const four = (three << 6) | ((word >> 24) & 0x3f);
  if ((word & 0xc0c0c0f8) !== (0x808080f0 | 0) || four < 0x10000 || four > 0x10ffff) handOver();
  cursor.at = at + 4;
  return four;
}

function escapeAt(at: number): number {
  const letter = bytes[at + 1];
  if (letter !== 117) {
    cursor.at = at + 2;
    return ESCAPED[letter] || handOver();
  }
  const code =
    (HEX[bytes[at + 2]] << 12) |
    (HEX[bytes[at + 3]] << 8) |
    (HEX[bytes[at + 4]] << 4) |
    HEX[bytes[at + 5]];
  cursor.at = at + 6;
  return code < 0 ? handOver() : code;
}
