import { MOST_UNITS, allocate, nativeUnits, units } from './memory';

// The input is copied into one buffer that never changes, so that compiled code has its address and
// its length as constants. A zero follows the input. No rule of JSON accepts one, so no loop has to
// look out for the end. A larger input slides through, between the items of arrays and objects.
// Text is not encoded, which would take half as long as parsing it. Each code unit becomes one
// byte, 255 if it is larger, and a string beyond ASCII is taken from the text itself.

export const WINDOW_SIZE = 1 << 21;

/** The most that is sure to fit between two chances to slide, such as one string. */
const ROOM = WINDOW_SIZE / 2;

/** For the zero, and for reading several bytes at once in front of it. */
const PADDING = 32;

const WIDE = /[\u0100-\uffff]/;

const [memory, buffer] = allocate(WINDOW_SIZE + PADDING);
export const native = buffer;
export const bytes = new Uint8Array(memory);
const clamped = new Uint8ClampedArray(memory);
export const view = new DataView(memory);

/** One serves all calls. The reader runs no code of the user's, so no call can begin inside another. */
export const cursor = {
  /** Where the value that was just read ends. */
  at: 0,
  /** Past this place it is time to slide. */
  slideAt: 0,
  /** How many bytes were of a kind that `JSON.parse` reads faster. */
  wasted: 0,
  isText: false,
  /** The usual path is slow too on this input: at exact numbers, or at UTF-8 beyond ASCII. */
  hasLead: false,
};

/** What a call into the runtime counts as among the `wasted` bytes. */
export const CALL_COST = 80;

const HAND_OVER = new Error('The input is left to JSON.parse');

export function handOver(): never {
  throw HAND_OVER;
}

let source: string | Uint8Array = '';
let taken = 0;
let filled = 0;

/** Gives the place where the JSON starts. */
export function open(input: string | Uint8Array, isExact: boolean): number {
  source = input;
  taken = filled = cursor.wasted = 0;
  cursor.isText = typeof input === 'string';
  cursor.hasLead = isExact;
  fill();
  if (typeof input === 'string') return input.charCodeAt(0) === 0xfeff ? 1 : 0;
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0;
}

export function close(): void {
  // The engine keeps the text of the last match alive, and a large input is worth a new match.
  if (taken > MOST_UNITS) WIDE.test('\u0100');
  source = '';
}

export function isEnd(at: number): boolean {
  return at === filled && taken === source.length;
}

/** Whether `JSON.parse` would have been slower on the first `size` bytes. */
export function hasPaid(size: number): boolean {
  return cursor.wasted <= (cursor.hasLead ? 2 * size : size / 2);
}

/** Drops all before `at`, and gives the new number of that place. */
export function slide(at: number): number {
  // The start of a large input stands for the rest. Later, giving up would cost more than going on.
  if (taken === filled && !hasPaid(at)) handOver();
  bytes.copyWithin(0, at, filled);
  filled -= at;
  fill();
  return 0;
}

/** The input between two places, for `JSON.parse`. */
export function textBetween(start: number, end: number): string {
  const origin = taken - filled;
  return typeof source === 'string'
    ? source.slice(origin + start, origin + end)
    : native.utf8Slice(start, end);
}

function fill(): void {
  const count = Math.min(source.length - taken, WINDOW_SIZE - filled);
  if (typeof source === 'string') copyText(source.slice(taken, taken + count));
  else bytes.set(count === source.length ? source : source.subarray(taken, taken + count), filled);
  taken += count;
  filled += count;
  bytes[filled] = 0;
  cursor.slideAt = taken < source.length ? ROOM : WINDOW_SIZE;
}

function copyText(text: string): void {
  // The engine knows the answer without a look for a text that it stores in single bytes.
  if (!WIDE.test(text)) return void native.latin1Write(text, filled, text.length);
  for (let at = 0; at < text.length; at += MOST_UNITS) {
    const size = nativeUnits.ucs2Write(text.slice(at, at + MOST_UNITS), 0, 2 * MOST_UNITS);
    clamped.set(units.subarray(0, size / 2), filled + at);
  }
}

/** The first place from `at` on that is no white space. */
export function skipSpace(at: number): number {
  for (;;) {
    const byte = bytes[at];
    if (byte === 10) {
      // The indent, four spaces at a time.
      let other: number;
      for (at++; !(other = view.getInt32(at, true) ^ 0x20202020);) at += 4;
      at += firstByte(other);
    } else if (byte === 32 || byte === 9 || byte === 13) {
      at++;
    } else {
      return at;
    }
  }
}

/** Which of a word's four bytes is the first that is not zero. */
export function firstByte(word: number): number {
  return (31 - Math.clz32(word & -word)) >> 3;
}

/** The place after a mark that must come next. */
export function after(mark: number, at: number): number {
  if (bytes[at] !== mark && bytes[(at = skipSpace(at))] !== mark) handOver();
  return at + 1;
}
