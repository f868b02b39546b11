import { ExactNumber } from './exact-number';
import { NUMBER, skip, skipString } from './tokens';

/**
 * A number that may need its text is swapped for a placeholder, `FIRST_PLACEHOLDER` minus its index
 * in the text, and swapped back after `JSON.parse`. So the engine still decides about syntax,
 * duplicate keys and `__proto__`, and no string is touched. Every number of the data that is as low
 * as a placeholder is swapped too, so none can be mistaken for one. Small integers are the
 * cheapest values to parse: they allocate nothing.
 */
const FIRST_PLACEHOLDER = -1e8;

/**
 * A stretch of punctuation, strings and short numbers that are written as JavaScript writes them.
 * One match passes hundreds of tokens, which takes half the time of a loop over the characters.
 */
const ORDINARY =
  /[^"\d-]*(?:(?:"[^"\\]*(?:\\.[^"\\]*){0,99}"|(?![\d.]{16}|-\d{9}|-[\d.]{16}|-?0\.0{6}|-0(?!\.))-?(?:0|[1-9]\d*)(?:\.\d*[1-9])?(?![\d.eE]))[^"\d-]*){0,999}/y;

/** The usual numbers that need their text. Knowing them by sight saves converting them twice. */
const PLAINLY_EXACT = /-?(?:[1-9][\d.]{16,}|\d+\.\d*0)(?![\d.eE])/y;

/** More than 15 significant digits, or the exponent of an unsafe integer. */
const IMPRECISE = /[1-9](\.?\d){15}|\+/;

/** `JSON.parse`, with an `ExactNumber` for each number that needs its text. */
export function parseExact(text: string): unknown {
  const swapped = insertPlaceholders(text);
  if (!swapped) return JSON.parse(text);
  const root = [JSON.parse(swapped)];
  restoreNumbers(root, text);
  return root[0];
}

/** Returns nothing where no number needs a placeholder. */
function insertPlaceholders(text: string): string | undefined {
  let done = '';
  let recent = '';
  let copied = 0;
  for (let index = 0; (index = skip(ORDINARY, text, index)) < text.length;) {
    if (text[index] === '"') {
      index = skipString(text, index) + 1;
      continue;
    }
    const end = skip(NUMBER, text, index);
    // Not a number: the rest is left for `JSON.parse` to refuse.
    if (end === index) break;
    recent += text.slice(copied, index) + (FIRST_PLACEHOLDER - index);
    copied = index = end;
    // Reading a character makes the engine join the pieces, so that they die young and cheaply.
    if (recent.length > 4000 && recent.charCodeAt(0) >= 0) {
      done += recent;
      recent = '';
    }
  }
  return copied ? done + recent + text.slice(copied) : undefined;
}

function restoreNumbers(root: unknown[], text: string): void {
  const pending: object[] = [root];
  const visit = (holder: object, key: string | number, value: unknown): void => {
    if (typeof value === 'object') {
      if (value) pending.push(value);
    } else if (typeof value === 'number' && value <= FIRST_PLACEHOLDER) {
      // The key is the holder's own, so even `__proto__` is an ordinary assignment.
      (holder as Record<string, unknown>)[key] = numberAt(text, FIRST_PLACEHOLDER - value);
    }
  };
  for (let holder; (holder = pending.pop());) {
    if (Array.isArray(holder)) {
      for (let index = 0; index < holder.length; index++) visit(holder, index, holder[index]);
    } else {
      for (const key in holder) {
        // Unlike `Object.hasOwn`, this form is free inside `for...in`.
        if (Object.prototype.hasOwnProperty.call(holder, key))
          visit(holder, key, holder[key as never]);
      }
    }
  }
}

function numberAt(text: string, index: number): ExactNumber | number {
  const end = skip(PLAINLY_EXACT, text, index);
  if (end > index) return new ExactNumber(text.slice(index, end));
  const token = text.slice(index, skip(NUMBER, text, index));
  return IMPRECISE.test(token) || String(+token) !== token ? new ExactNumber(token) : +token;
}
