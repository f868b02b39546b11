import { NUMBER, skip } from './tokens';

/** Up to 15 digits survive a trip through a double, so a number that does not is at least this long. */
const LONG = 16;

/** The exception: near zero, a double has fewer digits, and then none. */
const TINY = /[eE]-0*[1-9]\d\d/g;

/** The powers of ten that a double holds exactly. */
const POWERS = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

function significantDigits(text: string): string {
  const digits = text.replace(/e.*|[-.]/gi, '').replace(/^0+/, '');
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return digits.slice(0, end);
}

/**
 * Whether no double stands for this number. `19.90` is only another spelling of one, and so is
 * `0.10000000000000001`, as C prints it.
 */
export function losesDigits(text: string): boolean {
  if (text === `${+text}`) return false;
  const own = significantDigits(text);
  return (
    own !== significantDigits(`${+text}`) && own !== significantDigits((+text).toPrecision(17))
  );
}

/** Whether only its text tells the number. Every unsafe integer shares its double with others. */
export function needsDigits(text: string): boolean {
  const size = Math.abs(+text);
  if (size === Infinity) return false;
  if (size >= 2 ** 53 && !/[.e]/i.test(text)) return true;
  return (text.length >= LONG || size < 1e-300) && losesDigits(text);
}

function isInNumber(code: number): boolean {
  return (code >= 48 && code <= 57) || code === 46;
}

/**
 * Whether the text may hold a number that `needsDigits`. Digits in a string can be taken for one.
 * A long number covers one of every sixteen characters, so only those are looked at.
 */
export function holdsLongNumber(text: string): boolean {
  const { length } = text;
  for (let index = LONG - 1; index < length; index += LONG) {
    if (!isInNumber(text.charCodeAt(index))) continue;
    const start = startOfDigits(text, index);
    while (index < length && isInNumber(text.charCodeAt(index))) index++;
    if (index - start < LONG || isPrintedDouble(text, start, index)) continue;
    if (needsDigitsAt(text, start)) return true;
  }
  for (let end = 0, from; (end = skip(TINY, text, (from = end))) > from;) {
    if (needsDigitsAt(text, startOfDigits(text, text.lastIndexOf('-', end - 1) - 1))) return true;
  }
  return false;
}

function startOfDigits(text: string, from: number): number {
  let start = from;
  while (start > 0 && isInNumber(text.charCodeAt(start - 1))) start--;
  return start;
}

function needsDigitsAt(text: string, start: number): boolean {
  const before = text[start - (text[start - 1] === '-' ? 2 : 1)] ?? ' ';
  if (!':,[ \t\n\r'.includes(before)) return false;
  const token = text.slice(start, skip(NUMBER, text, start));
  return token !== '' && needsDigits(token);
}

/**
 * Knows the usual long number, a fraction that some program printed from a double, in a tenth of the
 * time that printing it again would take. False leaves the question open.
 */
function isPrintedDouble(text: string, start: number, end: number): boolean {
  // The digits are `high + low` as a whole number, in two parts that are both exact.
  let high = 0;
  let low = 0;
  let count = 0;
  let point = -1;
  for (let index = start; index < end; index++) {
    const digit = text.charCodeAt(index) - 48;
    if (digit < 0) point = index;
    else if (count >= 9) low = low * 10 + digit;
    else high = high * 10 + digit;
    if (digit >= 0 && high) count++;
  }
  const places = end - point - 1;
  if (point < 0 || count > 17 || places > 22 || count - places > 15) return false;
  if ((text.charCodeAt(end) | 32) === 101) return false;
  if (count < LONG) return true;
  high *= POWERS[count - 9];
  const scale = POWERS[places];
  const guess = (high + low) / scale;
  const miss = high - guess * scale + low - productError(guess, scale);
  const nearest = guess + miss / scale;
  if (Math.abs(miss - (nearest - guess) * scale) > 0.499) return false;
  // Sixteen digits are written back only where fifteen do not stand for the same double.
  return count === 17 || (high / 10 + Math.round(low / 10)) / (scale / 10) !== nearest;
}

/** What `a * b` loses by rounding, by Dekker's method. */
function productError(a: number, b: number): number {
  const aHigh = upperHalf(a);
  const bHigh = upperHalf(b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

function upperHalf(value: number): number {
  const spread = value * (2 ** 27 + 1);
  return spread - (spread - value);
}
