import { ESCAPED_LETTER, atKeys } from './parse-exact';
import { isPrintedDouble } from './printed-double';
import { NUMBER, skip, skipString } from './tokens';

/** Up to 15 digits survive a trip through a double, so a number that does not is at least this long. */
const LONG = 16;

/** Spelled out, for then the engine searches in long strides. */
const LONG_RUN = new RegExp('[\\d.]'.repeat(LONG), 'g');

const LARGE_EXPONENT = /-\d{3}/y;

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

/** Whether the text may hold a number that `needsDigits`. Digits in a string can be taken for one. */
export function holdsLongNumber(text: string): boolean {
  for (let from = 0, end; (end = skip(LONG_RUN, text, from)) > from; from = end) {
    const start = end - LONG;
    while (end < text.length && isInDigits(text.charCodeAt(end))) end++;
    if (!isPrintedDouble(text, start, end) && needsDigitsAt(text, start)) return true;
  }
  return holdsTinyNumber(text);
}

/** `holdsLongNumber` for the values at these keys, so that long numbers elsewhere cost nothing. */
export function holdsLongNumberAt(keys: readonly string[]): (text: string) => boolean {
  if (!atKeys(keys)) return holdsLongNumber;
  const lead = new RegExp(`"(?:${keys.join('|')})"\\s*:\\s*(?=[-\\d[{])`, 'g');
  return (text) => {
    if (!skip(LONG_RUN, text, 0)) return holdsTinyNumber(text);
    if (ESCAPED_LETTER.test(text)) return holdsLongNumber(text);
    for (let end = 0, start; (start = skip(lead, text, end)) > end;) {
      end = endOfValue(text, start);
      if (holdsLongNumber(text.slice(start, end))) return true;
    }
    return false;
  };
}

/** The end of the number, array or object at `start`. */
function endOfValue(text: string, start: number): number {
  if (text[start] < '[') return skip(NUMBER, text, start);
  let index = start;
  let depth = 0;
  do {
    const code = text.charCodeAt(index);
    if (code === 34) index = skipString(text, index);
    else if ((code | 32) === 123) depth++;
    else if ((code | 32) === 125) depth--;
  } while (++index < text.length && depth > 0);
  return index;
}

/** Near zero a double has fewer digits, and then none, so even `1e-400` is too long for it. */
function holdsTinyNumber(text: string): boolean {
  for (let minus = 0; (minus = text.indexOf('-', minus + 1)) > 0;) {
    if ((text.charCodeAt(minus - 1) | 32) !== 101 || skip(LARGE_EXPONENT, text, minus) === minus) {
      continue;
    }
    let start = minus - 1;
    while (isInDigits(text.charCodeAt(start - 1))) start--;
    if (needsDigitsAt(text, start)) return true;
  }
  return false;
}

function isInDigits(code: number): boolean {
  return (code >= 48 && code <= 57) || code === 46;
}

function needsDigitsAt(text: string, start: number): boolean {
  const before = text[start - (text[start - 1] === '-' ? 2 : 1)] ?? ' ';
  if (!':,[ \t\n\r'.includes(before)) return false;
  const token = text.slice(start, skip(NUMBER, text, start));
  return token !== '' && needsDigits(token);
}
