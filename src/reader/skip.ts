import { skipNumber } from './numbers';
import { skipString } from './strings';
import { after, bytes, cursor, handOver, skipSpace, slide, view } from './window';

/** `true`, `null` and the end of `false`, as words of four bytes. */
export const TRUE = 0x65757274;
export const NULL = 0x6c6c756e;
export const ALSE = 0x65736c61;

/** How many levels one small integer keeps track of. */
const LEVELS = 30;

/**
 * The place after the value at `at`, which is checked and not built. It may have `room` levels.
 * Only a value that is not `kept` may slide out of the window.
 */
export function skipValue(at: number, room: number, kept: boolean): number {
  let depth = 0;
  // One bit for each open level, set for an object. The innermost is the lowest.
  let kinds = 0;
  let outerKinds: number[] | undefined;
  for (;;) {
    if (at > cursor.slideAt && !kept) at = slide(at);
    let byte = bytes[at];
    if (byte <= 32) byte = bytes[(at = skipSpace(at))];
    if (byte === 34) {
      at = skipString(at);
    } else if ((byte | 32) === 123) {
      if (depth >= room) handOver();
      if (bytes[++at] <= 32) at = skipSpace(at);
      // Each closing bracket is two after its opening one.
      if (bytes[at] !== byte + 2) {
        if (++depth % LEVELS === 0) {
          (outerKinds ??= []).push(kinds);
          kinds = 0;
        }
        kinds = (kinds << 1) | (byte === 123 ? 1 : 0);
        if (byte === 123) at = skipKey(at);
        continue;
      }
      at++;
    } else {
      at = byte < 65 ? skipNumber(at) : skipWord(at);
    }
    for (;;) {
      if (depth === 0) return at;
      byte = bytes[at];
      if (byte <= 32) byte = bytes[(at = skipSpace(at))];
      at++;
      if (byte === 44) break;
      if (byte !== (kinds & 1 ? 125 : 93)) handOver();
      kinds = depth-- % LEVELS === 0 ? (outerKinds?.pop() as number) : kinds >> 1;
      if (at > cursor.slideAt && !kept) at = slide(at);
    }
    if (kinds & 1) at = skipKey(at);
  }
}

function skipKey(at: number): number {
  return after(58, skipString(after(34, at) - 1));
}

function skipWord(at: number): number {
  const word = view.getInt32(at, true);
  if (word === TRUE || word === NULL) return at + 4;
  return bytes[at] === 102 && view.getInt32(at + 1, true) === ALSE ? at + 5 : handOver();
}
