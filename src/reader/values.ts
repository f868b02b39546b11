import { holdsLongNumber } from '../text/long-numbers';
import { type ExactKeys, parseExact } from '../text/parse-exact';
import { isShortInteger, readExactNumber, readNumber } from './numbers';
import { ALSE, NULL, TRUE, skipValue } from './skip';
import { readString } from './strings';
import { CALL_COST, bytes, cursor, handOver, skipSpace, textBetween, view } from './window';

// Each function here takes the place of a value, or of white space before it, and leaves its end in
// the cursor. Whether the value fits its type is for the codecs to say.

export function readScalar(at: number): unknown {
  let byte = bytes[at];
  if (byte <= 32) byte = bytes[(at = skipSpace(at))];
  if (byte === 34) return readString(at);
  if (byte < 65) return readNumber(at);
  const word = view.getInt32(at, true);
  cursor.at = at + 4;
  if (word === NULL) return null;
  if (word === TRUE) return true;
  cursor.at = at + 5;
  return byte === 102 && view.getInt32(at + 1, true) === ALSE ? false : handOver();
}

export function readExactScalar(at: number): unknown {
  const byte = bytes[(at = skipSpace(at))];
  return byte !== 34 && byte < 65 ? readExactNumber(at) : readScalar(at);
}

/** What may stand in place of an array or an object. */
export function readNull(at: number): null {
  cursor.at = at + 4;
  return view.getInt32(at, true) === NULL ? null : handOver();
}

/** Any value of at most `room` levels, as `parseJson` gives it. */
export function readPlain(
  at: number,
  room: number,
  exact: boolean | ExactKeys,
  keepsDigits: boolean,
): unknown {
  const byte = bytes[(at = skipSpace(at))];
  const isNumber = byte !== 34 && byte < 65;
  if (isNumber ? exact !== true && !keepsDigits : (byte | 32) !== 123) return readScalar(at);
  const end = (cursor.at = skipValue(at, room, true));
  if (isNumber && isShortInteger(at, end)) return readNumber(at);
  if (!isNumber && end - at === 2) return byte === 91 ? [] : {};
  cursor.wasted += end - at + CALL_COST;
  const text = textBetween(at, end);
  // Digits for a `t.json()` to keep change how all the rest is read.
  if (keepsDigits && holdsLongNumber(text)) handOver();
  return exact ? parseExact(text, exact === true ? undefined : exact) : JSON.parse(text);
}
