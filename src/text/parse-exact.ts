import { ExactNumber } from './exact-number';
import { NUMBER, skip, skipString } from './tokens';

/**
 * A number that needs its text is swapped for a placeholder, and swapped back after `JSON.parse`.
 * So the engine still decides about syntax, duplicate keys and `__proto__`, and no string is
 * touched. A placeholder is this base minus the number's index in the text: a small integer, which
 * parses without allocating and needs no table. An ordinary number that is as low is swapped too,
 * so that none is mistaken for a placeholder, and is known by a further half.
 */
const BASE = -1e8;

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

/** An escape that may spell a letter, a digit or `_`, and so hide a key from a search. */
export const ESCAPED_LETTER = /\\u00(?:3\d|[4-7])/;

/** The only keys whose numbers matter. Going from one to the next spares a look at all the rest. */
export interface ExactKeys {
  readonly keys: ReadonlySet<unknown>;
  /** Ends where the number of such a key starts. */
  readonly lead: RegExp;
}

/** A quote after a letter ends a string, so keys of word characters cannot be found inside one. */
export function atKeys(keys: readonly string[]): ExactKeys | undefined {
  if (!keys.every((key) => /^\w+$/.test(key))) return undefined;
  return {
    keys: new Set(keys),
    lead: new RegExp(`(?<!\\\\)"(?:${keys.join('|')})"\\s*:\\s*(?=[-\\d])`, 'g'),
  };
}

/** `JSON.parse`, with an `ExactNumber` for each number that needs its text, or for those at `keys`. */
export function parseExact(text: string, keys?: ExactKeys): unknown {
  const only = keys && !ESCAPED_LETTER.test(text) ? keys : undefined;
  const swapped = insertPlaceholders(text, only?.lead);
  const root = [JSON.parse(swapped ?? text)];
  if (swapped) restoreNumbers(root, text, only?.keys);
  return root[0];
}

/** Returns nothing where no number needs a placeholder. */
function insertPlaceholders(text: string, lead: RegExp | undefined): string | undefined {
  let done = '';
  let recent = '';
  let copied = 0;
  let count = 0;
  for (let index = 0, end; index < text.length; index = end) {
    if (lead) {
      const next = skip(lead, text, index);
      if (next === index) break;
      index = next;
    }
    const code = text.charCodeAt(index);
    const quote = code === 34;
    end = index + 1;
    if (!quote && code !== 45 && (code < 48 || code > 57)) continue;

    end = quote ? index : skip(DECIMAL, text, index);
    let placeholder = BASE - index;
    if (!isPlainlyExact(text, index, end)) {
      end = lead ? index : skip(ORDINARY, text, index);
      if (end === index && quote) end = skipString(text, index) + 1;
      if (end > index) continue;

      end = skip(NUMBER, text, index);
      const token = text.slice(index, end);
      // Not a number: the rest is left for `JSON.parse` to refuse.
      if (!token) break;
      if (!IMPRECISE.test(token) && `${+token}` === token) {
        if (+token > BASE) continue;
        placeholder -= 0.5;
      }
    }
    recent += text.slice(copied, index) + placeholder;
    copied = end;
    // Reading a character makes the engine join the pieces, which then die young and cheaply.
    if (++count % 500 === 0 && recent.charCodeAt(0) >= 0) {
      done += recent;
      recent = '';
    }
  }
  return count ? done + recent + text.slice(copied) : undefined;
}

/** Knows the usual exact numbers among the `DECIMAL`s by sight, which saves two conversions. */
function isPlainlyExact(text: string, start: number, end: number): boolean {
  const length = end - start - (text.charCodeAt(start) === 45 ? 1 : 0);
  if (length > 16) return true;
  const endsInZero = text.charCodeAt(end - 1) === 48;
  if (length < 16 && !endsInZero) return false;
  return text.slice(start, end).includes('.') ? endsInZero : length === 16;
}

function restoreNumbers(root: unknown[], text: string, keys: ExactKeys['keys'] | undefined): void {
  const pending: object[] = [root];
  const visit = (holder: object, key: string | number, value: unknown): void => {
    if (typeof value === 'object') {
      if (value) pending.push(value);
    } else if (typeof value === 'number' && value <= BASE && (!keys || keys.has(key))) {
      const start = Math.floor(BASE - value);
      const token = text.slice(start, skip(NUMBER, text, start));
      // The key is the holder's own, so even `__proto__` is an ordinary assignment.
      (holder as Record<string, unknown>)[key] = Number.isInteger(value)
        ? new ExactNumber(token)
        : +token;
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
