import type { Encoding } from '../text/encoding';
import { LINE_FEED, RETURN } from './characters';

// Where characters start and end in bytes that are not decoded yet.

export function isHighSurrogate(highByte: number): boolean {
  return (highByte & 0xfc) === 0xd8;
}

function unitSize(encoding: Encoding): number {
  return encoding === 'UTF-8' ? 1 : 2;
}

function unitAt(bytes: Uint8Array, at: number, encoding: Encoding): number {
  if (encoding === 'UTF-8') return bytes[at];
  const high = encoding === 'UTF-16LE' ? 1 : 0;
  return (bytes[at + high] << 8) | bytes[at + 1 - high];
}

/** The size that the character at `at` claims to have. */
export function characterSize(bytes: Uint8Array, at: number, encoding: Encoding): number {
  const first = unitAt(bytes, at, encoding);
  if (encoding !== 'UTF-8') return isHighSurrogate(first >> 8) ? 4 : 2;
  return first < 0xc0 ? 1 : first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4;
}

/** The length without a last character that is incomplete. */
export function wholeLength(bytes: Uint8Array, encoding: Encoding): number {
  const unit = unitSize(encoding);
  let at = Math.max(0, bytes.length - (bytes.length % unit) - 4 + unit);
  while (at < bytes.length && at + characterSize(bytes, at, encoding) <= bytes.length) at += unit;
  return at;
}

/** The least code point that needs this many bytes of UTF-8. */
const LEAST_OF_SIZE = [0, 0, 0x80, 0x800, 0x10000];

function isCharacter(bytes: Uint8Array, at: number, size: number, encoding: Encoding): boolean {
  if (encoding !== 'UTF-8') {
    const endsInLowSurrogate = (unitAt(bytes, at + size - 2, encoding) & 0xfc00) === 0xdc00;
    return endsInLowSurrogate === (size === 4);
  }
  if (size === 1) return bytes[at] < 0x80;
  let point = bytes[at] & (0xff >> size);
  for (let next = at + 1; next < at + size; next++) {
    if ((bytes[next] & 0xc0) !== 0x80) return false;
    point = (point << 6) | (bytes[next] & 0x3f);
  }
  return point >= LEAST_OF_SIZE[size] && point <= 0x10ffff && (point < 0xd800 || point > 0xdfff);
}

/** The end of the whole, well-formed characters that start at `from`. */
export function soundEnd(bytes: Uint8Array, from: number, encoding: Encoding): number {
  for (let at = from; ;) {
    const size = characterSize(bytes, at, encoding);
    if (at + size > bytes.length || !isCharacter(bytes, at, size, encoding)) return at;
    at += size;
  }
}

/** The first line break after `from`, or else the first unit at or past `limit`. */
export function lineEnd(
  bytes: Uint8Array,
  from: number,
  encoding: Encoding,
  limit: number,
): number {
  let at = from + unitSize(encoding);
  for (; at < limit; at += unitSize(encoding)) {
    const unit = unitAt(bytes, at, encoding);
    if (at + unitSize(encoding) <= bytes.length && (unit === LINE_FEED || unit === RETURN)) break;
  }
  return Math.min(at, bytes.length);
}
