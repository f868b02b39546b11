import { looseKey } from '../errors/nearest-key';
import { type ObjectModel, REF_KEY } from '../model/type-model';
import { setKey } from '../model/values';
import { skipValue } from './skip';
import { asciiText, endOfAscii, readString } from './strings';
import { after, bytes, cursor, handOver, skipSpace, view } from './window';

/** What `find` gives for a key that is not read. The cursor is after its value. */
export const SKIPPED = -1;

const NONE = -2;

/** A key's first and last letter or digit, in any case, as one small number. */
function ends(first: number, last: number): number {
  return ((first & 31) << 5) | (last & 31);
}

function isSeparator(byte: number): boolean {
  return byte === 95 || byte === 45 || byte === 46 || byte === 32;
}

function hash(length: number, first: number, middle: number, last: number): number {
  return Math.imul((length << 24) ^ (first << 16) ^ (middle << 8) ^ last, 0x9e3779b1) >>> 16;
}

/** Finds a key that does not come where the model has it. */
export class KeyTable {
  readonly #model: ObjectModel;
  readonly #indexes: Map<string, number>;
  readonly #looseKeys: Set<string>;
  /** Marks the `ends` of those, which spares most unknown keys a string. */
  readonly #looseEnds = new Uint8Array(1024);
  /** The keys of plain ASCII, hashed. A slot has the place in `#words` of an index, a length and the bytes. */
  readonly #slots: Int32Array;
  readonly #words: Int32Array;

  constructor(model: ObjectModel, keys: readonly string[]) {
    this.#model = model;
    this.#indexes = new Map(keys.map((key, index) => [key, index]));
    this.#looseKeys = new Set(keys.map(looseKey));
    for (const key of [REF_KEY, ...this.#looseKeys]) {
      this.#looseEnds[ends(key.charCodeAt(0), key.charCodeAt(key.length - 1))] = 1;
    }
    const slots = (this.#slots = new Int32Array(4 << (32 - Math.clz32(keys.length))));
    const words = [0];
    for (const [key, index] of this.#indexes) {
      if (!/^[ -~]+$/.test(key)) continue;
      const { length } = key;
      const code = (at: number): number => key.charCodeAt(at) | 0;
      let slot = hash(length, code(0), code(length >> 1), code(length - 1));
      while (slots[slot & (slots.length - 1)]) slot++;
      slots[slot & (slots.length - 1)] = words.length;
      words.push(index, length);
      for (let at = 0; at < length; at += 4) {
        words.push(code(at) | (code(at + 1) << 8) | (code(at + 2) << 16) | (code(at + 3) << 24));
      }
    }
    this.#words = Int32Array.from(words);
  }

  /** The index of the key at `at`, with the cursor after its colon, or else `SKIPPED`. */
  find(at: number, object: object): number {
    if (bytes[at] !== 34 && bytes[(at = skipSpace(at))] !== 34) handOver();
    const start = at + 1;
    const end = endOfAscii(start);
    if (bytes[end] !== 34) return this.#findText(readString(at), object);
    const index = this.#findBytes(start, end - start);
    if (index !== NONE) {
      cursor.at = after(58, end + 1);
      return index;
    }
    if (this.#model.rejectsUnknownKeys || this.#mayResemble(start, end)) {
      cursor.at = end + 1;
      return this.#findText(asciiText(start, end), object);
    }
    cursor.at = skipValue(after(58, end + 1), Infinity, false);
    return SKIPPED;
  }

  #findBytes(start: number, length: number): number {
    const slots = this.#slots;
    const words = this.#words;
    const last = start + length - 1;
    let slot = hash(length, bytes[start], bytes[start + (length >> 1)], bytes[last]);
    for (let entry; (entry = slots[slot & (slots.length - 1)]); slot++) {
      if (words[entry + 1] !== length) continue;
      let next = entry + 2;
      let at = start;
      for (; at + 3 < last && view.getInt32(at, true) === words[next]; at += 4) next++;
      const differences = view.getInt32(at, true) ^ words[next];
      if (at + 3 >= last && differences << (8 * (at + 3 - last)) === 0) return words[entry];
    }
    return NONE;
  }

  #mayResemble(start: number, end: number): boolean {
    while (start < end && isSeparator(bytes[start])) start++;
    while (start < end && isSeparator(bytes[end - 1])) end--;
    return start === end || this.#looseEnds[ends(bytes[start], bytes[end - 1])] === 1;
  }

  #findText(key: string, object: object): number {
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
