import { looseKey } from '../errors/nearest-key';
import { type ObjectModel, REF_KEY } from '../model/type-model';
import { setKey } from '../model/values';
import { skipValue } from './skip';
import { endOfAscii, readString, skipString } from './strings';
import { after, bytes, cursor, handOver, skipSpace, slide, view } from './window';

/** What `find` gives for a key that is not read. The cursor is after its value. */
export const SKIPPED = -1;

/** Marks the bytes that `looseKey` leaves out. */
const SEPARATORS = Uint8Array.from({ length: 128 }, (_, byte) =>
  looseKey(String.fromCharCode(byte)) ? 0 : 1,
);

/** A key's first and last two characters, in any case, as a place in a table of bits. */
function outline(first: number, lastButOne: number, last: number): number {
  return ((first & 31) << 10) | ((lastButOne & 31) << 5) | (last & 31);
}

function hash(outlined: number, length: number, middle: number): number {
  return Math.imul((length << 23) ^ (middle << 15) ^ outlined, 0x9e3779b1) >>> 16;
}

/** Before a key of one character stands its quote. */
function outlineOf(key: string): number {
  const end = key.length - 1;
  return outline(key.charCodeAt(0), end ? key.charCodeAt(end - 1) : 34, key.charCodeAt(end));
}

/** Finds a key that does not come where the model has it. */
export class KeyTable {
  readonly #model: ObjectModel;
  readonly #indexes: Map<string, number>;
  readonly #looseKeys: Set<string>;
  /** The `outline` of each of those, which tells most unknown keys at a glance. */
  readonly #outlines = new Uint8Array(4096);
  /** The keys of plain ASCII, hashed. A slot has the place in `#words` of an index, a length and the bytes. */
  readonly #slots: Int32Array;
  readonly #words: Int32Array;
  /** The place in `#words` of the key that last came after each one, or came first. */
  readonly #successors: Int32Array;

  constructor(model: ObjectModel, keys: readonly string[]) {
    this.#model = model;
    this.#indexes = new Map(keys.map((key, index) => [key, index]));
    this.#looseKeys = new Set(keys.map(looseKey));
    for (const key of [REF_KEY, ...this.#looseKeys]) {
      const bit = outlineOf(key);
      this.#outlines[bit >> 3] |= 1 << (bit & 7);
    }
    const slots = (this.#slots = new Int32Array(4 << (32 - Math.clz32(keys.length))));
    const words = [0];
    for (const [key, index] of this.#indexes) {
      if (!/^[ -~]+$/.test(key)) continue;
      const { length } = key;
      const code = (at: number): number => key.charCodeAt(at) | 0;
      let slot = hash(outlineOf(key), length, code(length >> 1));
      while (slots[slot & (slots.length - 1)]) slot++;
      slots[slot & (slots.length - 1)] = words.length;
      words.push(index, length);
      for (let at = 0; at < length; at += 4) {
        words.push(code(at) | (code(at + 1) << 8) | (code(at + 2) << 16) | (code(at + 3) << 24));
      }
    }
    this.#words = Int32Array.from(words);
    this.#successors = new Int32Array(keys.length + 1);
  }

  /**
   * The index of the next key from `at` on that is read, with the cursor after its colon. Or else
   * `SKIPPED`. A sender keeps to its own order, so the number of the `previous` key, from 1, tells
   * which to try first.
   */
  find(at: number, object: object, previous: number): number {
    const guess = this.#successors[previous];
    if (guess && bytes[at] === 34 && this.#isAt(at + 1, guess)) {
      const end = at + 1 + this.#words[guess + 1];
      if (bytes[end] === 34) return this.#found(end, guess);
    }
    for (; ; at++) {
      if (bytes[at] !== 34 && bytes[(at = skipSpace(at))] !== 34) handOver();
      const end = endOfAscii(at + 1);
      if (bytes[end] !== 34) return this.#findText(at, object);
      if (this.#mayResemble(at + 1, end)) {
        const entry = this.#findBytes(at + 1, end - at - 1);
        if (!entry) return this.#findText(at, object);
        return this.#found(end, (this.#successors[previous] = entry));
      }
      if (this.#model.rejectsUnknownKeys) return this.#findText(at, object);
      at = after(58, end + 1);
      if (at > cursor.slideAt) at = slide(at);
      at = bytes[at] === 34 ? skipString(at) : skipValue(at, Infinity, false);
      if (bytes[at] !== 44) {
        cursor.at = at;
        return SKIPPED;
      }
    }
  }

  #found(quote: number, entry: number): number {
    cursor.at = after(58, quote + 1);
    return this.#words[entry];
  }

  /** The key's place in `#words`, or 0. */
  #findBytes(start: number, length: number): number {
    const slots = this.#slots;
    const last = start + length - 1;
    const outlined = outline(bytes[start], bytes[last - 1], bytes[last]);
    for (let slot = hash(outlined, length, bytes[start + (length >> 1)]); ; slot++) {
      const entry = slots[slot & (slots.length - 1)];
      if (!entry || (this.#words[entry + 1] === length && this.#isAt(start, entry))) return entry;
    }
  }

  #isAt(at: number, entry: number): boolean {
    const words = this.#words;
    let left = words[entry + 1];
    for (entry += 2; left > 4; left -= 4, at += 4) {
      if (view.getInt32(at, true) !== words[entry++]) return false;
    }
    return (view.getInt32(at, true) ^ words[entry]) << (32 - 8 * left) === 0;
  }

  #mayResemble(start: number, end: number): boolean {
    const first = bytes[start];
    const lastButOne = bytes[end - 2];
    const last = bytes[end - 1];
    const bit = outline(first, lastButOne, last);
    if (this.#outlines[bit >> 3] & (1 << (bit & 7))) return true;
    return start === end || (SEPARATORS[first] | SEPARATORS[lastButOne] | SEPARATORS[last]) > 0;
  }

  #findText(quote: number, object: object): number {
    const key = readString(quote);
    const at = (cursor.at = after(58, cursor.at));
    const index = this.#indexes.get(key);
    if (index !== undefined) return index;
    if (!this.#model.spellings.has(key)) {
      // The codecs refuse a `$ref` that stands alone, which only the whole object shows.
      if (this.#model.rejectsUnknownKeys || key === REF_KEY) handOver();
      // The issue for a missing `userId` names a `user_id` that is there.
      if (this.#looseKeys.has(looseKey(key))) setKey(object, key, null);
    }
    cursor.at = skipValue(at, Infinity, false);
    return SKIPPED;
  }
}
