import { join, js } from '../codegen/code';
import { evaluate } from '../codegen/evaluate';
import { escapeAt, multibyteAt, sizeInUtf8 } from './characters';
import { MOST_UNITS, nativeUnits, units } from './memory';
import { CALL_COST, bytes, cursor, firstByte, handOver, native, textBetween, view } from './window';

// Every string is made from the bytes. A slice of one decoded text would be quicker, but V8 keeps
// the whole text alive for it.

/** Up to this length, `String.fromCharCode` costs less than a call into the runtime. */
const SHORT = 32;

let shortText: (at: number, length: number) => string;

/** To be called before any string is read. */
export function prepareStrings(): void {
  if (shortText !== undefined) return;
  const cases = Array.from({ length: SHORT + 1 }, (_, length) => {
    const codes = Array.from({ length }, (_, index) => js`${bytes}[at+${index}]`);
    return js`case ${length}:return ${String.fromCharCode}(${join(codes, js`,`)});`;
  });
  shortText = evaluate(js`function(at,length){switch(length){${join(cases)}}}`);
  // Otherwise V8 would compile it anew at the first string of each length.
  for (let count = 0; count < 8 * SHORT; count++) shortText(0, count % (SHORT + 1));
}

export function latin1Text(start: number, end: number): string {
  if (end - start <= SHORT) return shortText(start, end - start);
  cursor.wasted += CALL_COST;
  return native.latin1Slice(start, end);
}

/**
 * Sets the top bit of a word's first quote, backslash, control character or byte beyond ASCII, and of
 * no byte before it. Flipping one bit makes the quote the next after the control characters.
 */
function specials(word: number): number {
  return (((word ^ 0x02020202) - 0x21212121) | ((word ^ 0x5c5c5c5c) - 0x01010101)) & 0x80808080;
}

/** The first of those from `at` on. */
export function endOfAscii(at: number): number {
  for (; ; at += 4) {
    const found = specials(view.getInt32(at, true));
    // Unlike arithmetic, a branch lets the processor go on before the word is loaded.
    if (found) return at + (found & 0x8080 ? (found & 0x80 ? 0 : 1) : found & 0x800000 ? 2 : 3);
  }
}

/** The string whose opening quote is at `quote`. */
export function readString(quote: number): string {
  const end = endOfAscii(quote + 1);
  if (bytes[end] !== 34) return cursor.isText ? fromText(quote, end) : decode(quote);
  cursor.at = end + 1;
  return latin1Text(quote + 1, end);
}

/** The place after the string whose opening quote is at `quote`. */
export function skipString(quote: number): number {
  const at = endOfAscii(quote + 1);
  return bytes[at] === 34 ? at + 1 : cursor.isText ? skipText(at) : skipUtf8(at);
}

function skipText(at: number): number {
  for (;;) {
    const word = view.getInt32(at, true);
    const found = specials(word) & ~word;
    at += found ? firstByte(found) : 4;
    if (!found) continue;
    if (bytes[at] === 34) return at + 1;
    if (bytes[at] !== 92) handOver();
    escapeAt(at);
    at = cursor.at;
  }
}

function skipUtf8(at: number): number {
  for (let byte; (byte = bytes[at]) !== 34;) {
    if (byte === 92) {
      escapeAt(at);
      at = cursor.at;
    } else {
      at += sizeInUtf8(multibyteAt(at));
      cursor.hasLead = true;
    }
    if (bytes[at] < 0x80) at = endOfAscii(at);
  }
  return at + 1;
}

function decode(quote: number): string {
  let count = 0;
  let isMultibyte = false;
  let at = quote + 1;
  for (let byte; (byte = bytes[at]) !== 34;) {
    if (count >= MOST_UNITS) return byEngine(quote, at);
    if (byte === 92) {
      units[count++] = escapeAt(at);
      at = cursor.at;
    } else if (byte >= 32 && byte < 0x80) {
      const word = view.getInt32(at, true);
      const found = specials(word);
      const run = found ? firstByte(found) : 4;
      units[count] = byte;
      units[count + 1] = (word >> 8) & 0xff;
      units[count + 2] = (word >> 16) & 0xff;
      units[count + 3] = word >>> 24;
      count += run;
      at += run;
    } else {
      const code = multibyteAt(at);
      at += sizeInUtf8(code);
      isMultibyte = true;
      if (code > 0xffff) units[count++] = 0xd7c0 + (code >> 10);
      units[count++] = code > 0xffff ? 0xdc00 | (code & 0x3ff) : code;
    }
  }
  cursor.hasLead ||= isMultibyte;
  cursor.at = at + 1;
  cursor.wasted += count + CALL_COST;
  return nativeUnits.ucs2Slice(0, 2 * count);
}

/** Below 255, a byte of the window is the text's own character. */
function fromText(quote: number, at: number): string {
  while (bytes[at] >= 0x80 && bytes[at] < 0xff) at = endOfAscii(at + 1);
  if (bytes[at] !== 34) return byEngine(quote, at);
  cursor.at = at + 1;
  return latin1Text(quote + 1, at);
}

/** The string is checked up to `at`. */
function byEngine(quote: number, at: number): string {
  const end = (cursor.at = skipString(at - 1));
  cursor.wasted += end - quote + CALL_COST;
  return JSON.parse(textBetween(quote, end)) as string;
}
