import { ExactNumber } from '../text/exact-number';
import { POWERS, productError } from '../text/printed-double';
import { latin1Text } from './strings';
import { CALL_COST, bytes, cursor, handOver, view } from './window';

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

/** A double that is passed to a function or returned from one may be put on the heap. This is not. */
const double = new Float64Array(1);

const RECIPROCALS = POWERS.map((it) => 1 / it);

/** The number at `start`. A small integer never becomes a double on the way. */
export function readNumber(start: number): number {
  let at = start;
  let value = 0;
  let byte = bytes[at];
  for (; isDigit(byte); byte = bytes[++at]) value = (Math.imul(value, 10) + byte - 48) | 0;
  const count = at - start;
  const isWhole = byte !== 46 && (byte | 32) !== 101;
  if (isWhole && count < 10 && (count === 1 || (count > 1 && bytes[start] !== 48))) {
    cursor.at = at;
    return value;
  }
  if (!workOut(start)) convert(start);
  return double[0];
}

function convert(start: number): void {
  const end = (cursor.at = skipNumber(start));
  cursor.wasted += CALL_COST;
  double[0] = Number(latin1Text(start, end));
}

/** Puts the number in `double`, unless it takes more than arithmetic to round it correctly. */
function workOut(start: number): boolean {
  const first = bytes[start] === 45 ? start + 1 : start;
  // The first 15 significant digits, which a double holds exactly, and the rest.
  let high = 0;
  let low = 0;
  let at = first;
  let byte = bytes[at];
  for (; isDigit(byte) && high < 1e14; byte = bytes[++at]) high = high * 10 + (byte - 48);
  if (at === first || (at > first + 1 && bytes[first] === 48)) return false;
  const point = byte === 46 ? ++at : 0;
  if (point) {
    for (let four; high < 1e11 && (four = fourDigits(at)) >= 0; at += 4) high = high * 1e4 + four;
    for (; isDigit((byte = bytes[at])) && high < 1e14; at++) high = high * 10 + (byte - 48);
  }
  const middle = at;
  for (; isDigit(byte); byte = bytes[++at]) low = (Math.imul(low, 10) + byte - 48) | 0;
  const places = point ? middle - point : 0;
  const lowDigits = at - middle;
  if (at === point || byte === 46 || (byte | 32) === 101 || places > 22 || lowDigits > 9) {
    return false;
  }
  const scale = POWERS[point ? places : lowDigits];
  let size: number;
  // In the first two cases all is exact up to the last step, which is then rounded correctly.
  if (!lowDigits) {
    size = high / scale;
  } else if (!point) {
    size = high * scale + (productError(high, scale) + low);
  } else {
    // A guess is corrected by its remainder, which is known to within 2^-90 of the number.
    const guess = high * RECIPROCALS[places];
    const remainder = high - guess * scale - productError(guess, scale);
    const correction = (remainder + low * RECIPROCALS[lowDigits]) * RECIPROCALS[places];
    const doubt = guess * 2 ** -80;
    size = guess + (correction + doubt);
    if (size !== guess + (correction - doubt)) return false;
  }
  cursor.at = at;
  double[0] = first === start ? size : -size;
  return true;
}

/** The value of the four bytes at `at`, or -1 unless all are digits. */
function fourDigits(at: number): number {
  const digits = view.getInt32(at, true) ^ 0x30303030;
  if (((digits + 0x76767676) | digits) & 0x80808080) return -1;
  const pairs = (Math.imul(digits, 10) + (digits >> 8)) & 0x00ff00ff;
  return (pairs & 0xff) * 100 + (pairs >> 16);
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
