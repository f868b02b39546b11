import { ExactNumber } from '../text/exact-number';
import { POWERS, productError } from '../text/printed-double';
import { latin1Text } from './strings';
import { bytes, cursor, handOver, view } from './window';

/** No number of up to this many characters, and with two digits of exponent, is too large for a double. */
const SURELY_FINITE = 200;

function isDigit(byte: number): boolean {
  return (byte - 48) >>> 0 < 10;
}

function endOfDigits(at: number): number {
  if (!isDigit(bytes[at])) handOver();
  do at++;
  while (isDigit(bytes[at]));
  return at;
}

/** The place after the number at `start`. */
export function skipNumber(start: number): number {
  let at = bytes[start] === 45 ? start + 1 : start;
  at = bytes[at] === 48 ? at + 1 : endOfDigits(at);
  if (bytes[at] === 46) at = endOfDigits(at + 1);
  let mayBeInfinite = false;
  if ((bytes[at] | 32) === 101) {
    const digits = bytes[at + 1] === 43 || bytes[at + 1] === 45 ? at + 2 : at + 1;
    at = endOfDigits(digits);
    mayBeInfinite = at - digits > 2;
  }
  // The words of an issue about such a number depend on what else the input holds.
  if (mayBeInfinite || at - start > SURELY_FINITE) {
    if (!Number.isFinite(Number(latin1Text(start, at)))) handOver();
  }
  return at;
}

function numberText(start: number): string {
  return latin1Text(start, (cursor.at = skipNumber(start)));
}

/** The number at `start`. A small integer never becomes a double on the way. */
export function readNumber(start: number): number {
  let at = start;
  let value = 0;
  let byte = bytes[at];
  for (; isDigit(byte); byte = bytes[++at]) value = (Math.imul(value, 10) + byte - 48) | 0;
  const count = at - start;
  const isWhole = byte !== 46 && (byte | 32) !== 101;
  if (!isWhole || count > 9 || (count !== 1 && (count === 0 || bytes[start] === 48))) {
    return readDouble(start);
  }
  cursor.at = at;
  return value;
}

function readDouble(start: number): number {
  const first = bytes[start] === 45 ? start + 1 : start;
  // The first 15 significant digits, which a double holds exactly, and the rest.
  let high = 0;
  let low = 0;
  let lowDigits = 0;
  let point = 0;
  let at = first;
  for (; ; at++) {
    const byte = bytes[at];
    if (!isDigit(byte)) {
      if (byte !== 46 || point) break;
      point = at + 1;
      for (let four; high < 1e11 && (four = fourDigits(at + 1)) >= 0; at += 4) {
        high = high * 1e4 + four;
      }
    } else if (high < 1e14) {
      high = high * 10 + (byte - 48);
    } else {
      low = (Math.imul(low, 10) + byte - 48) | 0;
      lowDigits++;
    }
  }
  const places = point ? at - point : 0;
  const wholeDigits = (point ? point - 1 : at) - first;
  const isSound = (wholeDigits === 1 || (wholeDigits > 1 && bytes[first] !== 48)) && point !== at;
  if (!isSound || (bytes[at] | 32) === 101 || places > 22 || lowDigits > 9) return byEngine(start);
  // One division of two exact doubles is rounded correctly.
  const size = lowDigits ? nearest(high, low, lowDigits, places) : high / POWERS[places];
  if (size < 0) return byEngine(start);
  cursor.at = at;
  return first === start ? size : -size;
}

function byEngine(start: number): number {
  const text = numberText(start);
  cursor.wasted += 2 * text.length;
  return Number(text);
}

/** The value of the four bytes at `at`, or -1 unless all are digits. */
function fourDigits(at: number): number {
  const digits = view.getInt32(at, true) ^ 0x30303030;
  if (((digits + 0x76767676) | digits) & 0x80808080) return -1;
  const pairs = (Math.imul(digits, 10) + (digits >> 8)) & 0x00ff00ff;
  return (pairs & 0xff) * 100 + (pairs >> 16);
}

/**
 * The double nearest to the digits of `high` and `low`, with `places` of them after the point. A
 * first guess is corrected by its remainder, which is known to within 2^-90 of the number. Gives -1
 * where that could decide the rounding.
 */
function nearest(high: number, low: number, lowDigits: number, places: number): number {
  const upper = high * POWERS[lowDigits];
  const rest = productError(high, POWERS[lowDigits]) + low;
  if (!places) return upper + rest;
  const scale = POWERS[places];
  const guess = (upper + rest) / scale;
  const correction = (upper - guess * scale + rest - productError(guess, scale)) / scale;
  const doubt = guess * 2 ** -80;
  const result = guess + (correction + doubt);
  return result === guess + (correction - doubt) ? result : -1;
}

/** Whether the number between two places is all digits, and so few that a double tells them. */
export function isShortInteger(start: number, end: number): boolean {
  return end - start <= 15 && isDigit(bytes[start]) && endOfDigits(start) === end;
}

/** For a type that needs the text. */
export function readExactNumber(start: number): number | ExactNumber {
  const end = (cursor.at = skipNumber(start));
  return isShortInteger(start, end) ? readNumber(start) : new ExactNumber(latin1Text(start, end));
}
