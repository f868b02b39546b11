import { bytes, cursor, handOver, view } from './window';

/** What each letter stands for after a backslash. */
const ESCAPED = new Uint8Array(256);
for (const letter of '"\\/bfnrt') {
  ESCAPED[letter.charCodeAt(0)] = (JSON.parse(`"\\${letter}"`) as string).charCodeAt(0);
}

const HEX = Int8Array.from({ length: 256 }, (_, byte) =>
  '0123456789abcdef'.indexOf(String.fromCharCode(byte).toLowerCase()),
);

/** The code point of the UTF-8 at `at`. */
export function multibyteAt(at: number): number {
  const word = view.getInt32(at, true);
  const two = ((word & 0x1f) << 6) | ((word >> 8) & 0x3f);
  const three = ((two & 0x3ff) << 6) | ((word >> 16) & 0x3f);
  // UTF-8 allows only the shortest form, no surrogate, and nothing past U+10FFFF.
  if ((word & 0xc0c0f0) === 0x8080e0 && three >= 0x800 && three >> 11 !== 0x1b) return three;
  if ((word & 0xc0e0) === 0x80c0 && two >= 0x80) return two;
  const four = (three << 6) | ((word >> 24) & 0x3f);
  const isSound = (word & 0xc0c0c0f8) === (0x808080f0 | 0) && four >= 0x10000 && four <= 0x10ffff;
  return isSound ? four : handOver();
}

export function sizeInUtf8(code: number): number {
  return code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
}

/** The code unit that the escape at `at` stands for. Its end is left in the cursor. */
export function escapeAt(at: number): number {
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
