// The input is copied into one buffer that never changes, so that compiled code has its address and
// its length as constants. A zero follows the input. No rule of JSON accepts one, so no loop has to
// look out for the end. A larger input slides through, between the items of arrays and objects.

export const WINDOW_SIZE = 1 << 21;

/** The most that is sure to fit between two chances to slide, such as one string. */
const ROOM = WINDOW_SIZE / 2;

/** For the zero, and for reading several bytes at once in front of it. */
const PADDING = 32;

/** Methods of Node's `Buffer`, which Bun and Deno have too. */
interface NativeBuffer {
  latin1Slice(start: number, end: number): string;
  utf8Slice(start: number, end: number): string;
  ucs2Slice(start: number, end: number): string;
  utf8Write(text: string, start: number, room: number): number;
}

const { Buffer: Native } = globalThis as unknown as {
  Buffer?: { prototype: Partial<NativeBuffer>; from(memory: ArrayBuffer): NativeBuffer };
};

export const isSupported =
  (['latin1Slice', 'utf8Slice', 'ucs2Slice', 'utf8Write'] as const).every(
    (name) => Native?.prototype?.[name],
  ) && 'isWellFormed' in String.prototype;

/** The system gives it pages only as they are written to. */
export function allocate(size: number): [ArrayBuffer, NativeBuffer] {
  const memory = new ArrayBuffer(isSupported ? size : 0);
  return [memory, (isSupported && Native?.from(memory)) as NativeBuffer];
}

const [memory, buffer] = allocate(WINDOW_SIZE + PADDING);
export const native = buffer;
export const bytes = new Uint8Array(memory);
export const view = new DataView(memory);

/** One serves all calls. The reader runs no code of the user's, so no call can begin inside another. */
export const cursor = {
  /** Where the value that was just read ends. */
  at: 0,
  /** Past this place it is time to slide. */
  slideAt: 0,
  /** How many bytes were of a kind that `JSON.parse` reads faster. */
  wasted: 0,
};

const HAND_OVER = new Error('The input is left to JSON.parse');

export function handOver(): never {
  throw HAND_OVER;
}

let source: string | Uint8Array = '';
let taken = 0;
let filled = 0;

/** Gives the place where the JSON starts. */
export function open(input: string | Uint8Array): number {
  source = input;
  taken = filled = cursor.wasted = 0;
  fill();
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0;
}

export function close(): void {
  source = '';
}

export function isEnd(at: number): boolean {
  return at === filled && taken === source.length;
}

/** Drops all before `at`, and gives the new number of that place. */
export function slide(at: number): number {
  bytes.copyWithin(0, at, filled);
  filled -= at;
  fill();
  return 0;
}

function fill(): void {
  if (typeof source === 'string') fillWithText(source);
  else fillWithBytes(source);
  bytes[filled] = 0;
  cursor.slideAt = taken < source.length ? filled - ROOM : WINDOW_SIZE;
}

function fillWithBytes(input: Uint8Array): void {
  const count = Math.min(input.length - taken, WINDOW_SIZE - filled);
  bytes.set(count === input.length ? input : input.subarray(taken, taken + count), filled);
  taken += count;
  filled += count;
}

function fillWithText(text: string): void {
  while (taken < text.length && WINDOW_SIZE - filled > ROOM / 4) {
    // A code unit takes at most three bytes.
    let end = Math.min(text.length, taken + (((WINDOW_SIZE - filled) / 3) | 0));
    if (end < text.length && text.charCodeAt(end - 1) >> 10 === 0x36) end--;
    const piece = text.slice(taken, end) as string & { isWellFormed(): boolean };
    const count = native.utf8Write(piece, filled, WINDOW_SIZE - filled);
    // UTF-8 has no form for half a surrogate pair.
    if (count !== piece.length && !piece.isWellFormed()) handOver();
    taken = end;
    filled += count;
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
