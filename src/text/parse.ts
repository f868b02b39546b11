import { DecodeError } from '../errors/errors';
import { decodeBytes, detectEncoding } from './encoding';
import { levelsToKeep, nestsDeeperThan } from './nesting';
import { type ExactKeys, parseExact } from './parse-exact';
import { dropBom } from './position';
import { checkSize, tooLargeForEngine } from './size';
import { toStrictJson } from './syntax';

/** JSON as text, or as bytes in UTF-8 or UTF-16. A Node `Buffer` is a `Uint8Array`. */
export type JsonInput = string | Uint8Array | ArrayBuffer;

export interface ParseOptions {
  readonly relaxed: boolean;
  readonly maxSize: number;
  readonly maxDepth: number;
}

/** Which numbers keep their text: none, all, those at some keys, or as a look at the text decides. */
type Exactness = boolean | ExactKeys | ((text: string) => boolean | ExactKeys);

/** Goes by the tag, because `instanceof` fails for bytes from another realm. */
export function isJsonInput(value: unknown): value is JsonInput {
  return (
    typeof value === 'string' ||
    (ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === 'Uint8Array') ||
    /^\[object (Uint8Array|ArrayBuffer)]$/.test(Object.prototype.toString.call(value))
  );
}

/**
 * Text or bytes to plain data. With `exact`, a number that JavaScript may not give back as it was
 * written becomes an `ExactNumber`.
 */
export function parseJson(input: JsonInput, options: ParseOptions, exact: Exactness): unknown {
  if (!isJsonInput(input)) {
    const kind = input === null ? 'null' : typeof input;
    throw new DecodeError(
      `expected text or bytes, got ${kind}; use fromPlain for parsed data`,
      1,
      1,
    );
  }
  checkSize(input, options.maxSize);
  const text = dropBom(typeof input === 'string' ? input : toText(input));
  const levels = levelsToKeep(options.maxDepth);
  try {
    if (!nestsDeeperThan(levels, text)) return parse(text, exact);
  } catch {
    // The engine's error quotes the input, so it is not kept as a cause.
  }
  const strict = toStrictJson(text, options.relaxed, levels);
  try {
    return parse(strict, exact);
  } catch {
    // The syntax is known to be sound by now.
    throw tooLargeForEngine();
  }
}

function parse(text: string, exactness: Exactness): unknown {
  const exact = typeof exactness === 'function' ? exactness(text) : exactness;
  return exact ? parseExact(text, exact === true ? undefined : exact) : JSON.parse(text);
}

function toText(input: Uint8Array | ArrayBuffer): string {
  // A buffer that was transferred is empty, and refuses a view.
  if (!input.byteLength) return '';
  const bytes = ArrayBuffer.isView(input) ? input : new Uint8Array(input);
  return decodeBytes(bytes, detectEncoding(bytes));
}
