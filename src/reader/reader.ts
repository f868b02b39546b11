import { canGenerate } from '../codegen/evaluate';
import { type JsonInput, type ParseOptions, isJsonInput } from '../text/parse';
import { isOverSize } from '../text/size';
import { type Guide, compile } from './compile';
import type { Part } from './generate';
import { isSupported } from './memory';
import { WINDOW_SIZE, close, cursor, hasPaid, isEnd, open, skipSpace } from './window';

/**
 * Until the engine has compiled it, the reader is many times slower than `JSON.parse`. So a type
 * gets one only when it has had this many bytes, where a call counts as `CALL` bytes more.
 */
const WARM_UP = 1 << 23;
const CALL = 1 << 13;

/** After misses in a row, up to two to the power of this many inputs are not tried. */
const MOST_STRIKES = 12;

/** A shortcut from text or bytes to the plain data that a type's codecs read. */
export class GuidedReader {
  /** What is still to be read without it. */
  wait = WARM_UP;
  /** Zero once the last inputs have paid. */
  strikes = 1;
  #part: Part | undefined;
  readonly #guide: Guide;
  readonly #options: ParseOptions;

  constructor(guide: Guide, options: ParseOptions) {
    this.#guide = guide;
    this.#options = options;
  }

  /** Undefined where the input is left to `parseJson`, which also words every error. */
  read(given: JsonInput): unknown {
    if (this.wait === Infinity || !isJsonInput(given)) return undefined;
    const size = typeof given === 'string' ? given.length : given.byteLength;
    if (this.wait > 0 && (this.wait -= size + CALL) > 0) return undefined;
    if (!size || isOverSize(given, this.#options.maxSize)) return undefined;
    const data = this.#attempt(
      typeof given === 'string' || ArrayBuffer.isView(given) ? given : new Uint8Array(given),
    );
    if (data !== undefined && hasPaid(size)) {
      if (this.strikes) this.strikes--;
      return data;
    }
    // Input that keeps missing, such as one with comments, must not keep paying for two readings.
    const { strikes } = this;
    this.wait = Math.max(this.wait, (2 ** strikes - 1) * (size + CALL));
    this.strikes = Math.min(strikes + 2, MOST_STRIKES);
    // A single object with another order of keys would leave the codecs slower on all the rest.
    return strikes && size < WINDOW_SIZE ? undefined : data;
  }

  #attempt(input: string | Uint8Array): unknown {
    try {
      this.#part ??= compile(this.#guide);
      if (this.#part) {
        const start = open(input, this.#guide.exactNumbers !== false);
        const data = this.#part(start, this.#options.maxDepth);
        return isEnd(skipSpace(cursor.at)) ? data : undefined;
      }
      this.wait = Infinity;
    } catch {
      // A runtime may allow generated code only while it starts. A full stack is a miss like any other.
      if (!canGenerate()) this.wait = Infinity;
    } finally {
      close();
    }
    return undefined;
  }
}

/** Undefined on a runtime that lacks the means. */
export function createReader(guide: Guide, options: ParseOptions): GuidedReader | undefined {
  return isSupported ? new GuidedReader(guide, options) : undefined;
}
