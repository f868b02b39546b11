/**
 * The parts of JSON's grammar, as sticky patterns. A repeated group has a bound here and wherever
 * input is matched, because each round takes room on the pattern engine's stack.
 */

/** A whole number token, in which no part of `01.5` or `1.5.0` matches. */
export const NUMBER = /(-?(?:0|[1-9]\d*))(?:\.(\d+))?(?:[eE]([+-]?\d+))?(?![\d.eE])/y;

/** Text that is just a number. The groups are its whole part, its fraction and its exponent. */
export const NUMBER_TEXT = new RegExp(`^${NUMBER.source}$`);

const STRING_PART = /[ !#-[\]-\uffff]*(?:\\["\\/bfnrt]|\\u[\da-fA-F]{4})?/y;

/** The end of a pattern's match from `index` on, or `index` itself where there is none. */
export function skip(pattern: RegExp, text: string, index: number): number {
  pattern.lastIndex = index;
  return pattern.test(text) ? pattern.lastIndex : index;
}

/** From a string's opening quote to its closing quote, or to its first fault. */
export function skipString(text: string, quote: number): number {
  let index = quote + 1;
  for (let end; (end = skip(STRING_PART, text, index)) > index;) index = end;
  return index;
}
