import { ExactNumber } from './exact-number';
import { NUMBER, skip, skipString } from './tokens';

/**
 * A number that needs its text is swapped for a placeholder, and swapped back after `JSON.parse`.
 * So the engine still decides about syntax, duplicate keys and `__proto__`, and no string is
 * touched. Placeholders count down from here: small integers parse without allocating. Every number
 * of the data that is as low is swapped too, so none can be mistaken for one.
 */
const FIRST_PLACEHOLDER = -1e8;

/**
 * A stretch of punctuation, strings and short numbers that are plainly ordinary. One match passes
 * hundreds of tokens, in half the time of a loop over the characters.
 */
const ORDINARY =
  /[^"\d-]*(?:(?:"[^"\\]*(?:\\.[^"\\]*){0,99}"|(?![\d.-]{16}|-\d{9}|-?0\.0{6})(?:0|-?(?:0(?=\.)|[1-9]\d*)(?:\.\d*[1-9])?)(?![\d.eE]))[^"\d-]*){0,999}/y;

/** A number whose digits are all significant. */
const DECIMAL = /-?[1-9]\d*(?:\.\d+)?(?![\d.eE])/y;

/** More than 15 significant digits, or the exponent of an unsafe integer. */
const IMPRECISE = /[1-9](\.?\d){15}|\+/;

/** `JSON.parse`, with an `ExactNumber` for each number that needs its text. */
export function parseExact(text: string): unknown {
  const spans: number[] = [];
  const root = [JSON.parse(insertPlaceholders(text, spans))];
  if (spans.length) restoreNumbers(root, text, spans);
  return root[0];
}

/**
 * Adds two entries to `spans` for each placeholder: the number's start (or, if it is ordinary and
 * merely low, its value) and its end. Making the objects only after the parse spares the collector
 * a round of copying.
 */
function insertPlaceholders(text: string, spans: number[]): string {
  let done = '';
  let pieces: (string | number)[] = [];
  let copied = 0;
  for (let index = 0, end; index < text.length; index = end) {
    const code = text.charCodeAt(index);
    const quote = code === 34;
    end = index + 1;
    if (!quote && code !== 45 && (code < 48 || code > 57)) continue;

    end = quote ? index : skip(DECIMAL, text, index);
    let ordinary = 0;
    if (!isPlainlyExact(text, index, end)) {
      end = skip(ORDINARY, text, index);
      if (end === index && quote) end = skipString(text, index) + 1;
      if (end > index) continue;

      end = skip(NUMBER, text, index);
      const token = text.slice(index, end);
      // Not a number: the rest is left for `JSON.parse` to refuse.
      if (!token) break;
      if (!IMPRECISE.test(token) && `${+token}` === token) ordinary = +token;
      if (ordinary && ordinary > FIRST_PLACEHOLDER) continue;
    }
    pieces.push(text.slice(copied, index), FIRST_PLACEHOLDER - spans.length);
    spans.push(ordinary || index, end);
    copied = end;
    // Joined in batches, the pieces die young, which is cheap.
    if (pieces.length > 999) {
      done += pieces.join('');
      pieces = [];
    }
  }
  return copied ? done + [...pieces, text.slice(copied)].join('') : text;
}

/** Knows the usual exact numbers among the `DECIMAL`s by sight, which saves two conversions. */
function isPlainlyExact(text: string, start: number, end: number): boolean {
  return (
    end - start > (text.charCodeAt(start) === 45 ? 17 : 16) ||
    (text.charCodeAt(end - 1) === 48 && text.slice(start, end).includes('.'))
  );
}

function restoreNumbers(root: unknown[], text: string, spans: readonly number[]): void {
  const pending: object[] = [root];
  const visit = (holder: object, key: string | number, value: unknown): void => {
    if (typeof value === 'object') {
      if (value) pending.push(value);
    } else if (typeof value === 'number' && value <= FIRST_PLACEHOLDER) {
      const start = spans[FIRST_PLACEHOLDER - value];
      const end = spans[FIRST_PLACEHOLDER - value + 1];
      // The key is the holder's own, so even `__proto__` is an ordinary assignment.
      (holder as Record<string, unknown>)[key] =
        start < 0 ? start : new ExactNumber(text.slice(start, end));
    }
  };
  for (let holder; (holder = pending.pop());) {
    if (Array.isArray(holder)) {
      for (let index = 0; index < holder.length; index++) visit(holder, index, holder[index]);
    } else {
      for (const key in holder) {
        // Unlike `Object.hasOwn`, this form is free inside `for...in`.
        if (Object.prototype.hasOwnProperty.call(holder, key)) {
          visit(holder, key, holder[key as never]);
        }
      }
    }
  }
}
