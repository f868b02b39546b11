import { JsonError } from 'classwire';
import { readStream } from 'classwire/stream';

export async function collect<T>(items: AsyncIterable<T>) {
  const all: T[] = [];
  for await (const item of items) all.push(item);
  return all;
}

/** What an iterable gave, and the error that ended it. */
export async function outcome<T>(source: AsyncIterable<T>) {
  const items: T[] = [];
  try {
    for await (const item of source) items.push(item);
    return { items, error: undefined };
  } catch (error) {
    return { items, error };
  }
}

export function cut(input: string | Uint8Array, size: number) {
  const count = Math.ceil(input.length / size);
  return Array.from({ length: count }, (_, at) => input.slice(at * size, (at + 1) * size));
}

/**
 * The input whole, in chunks of one, two and three, and in two at each place. `mostCuts` spreads
 * that many places over a long input, where trying all takes quadratic time.
 */
export function* everyChunking(input: string | Uint8Array, mostCuts = Infinity) {
  const { length } = input;
  const stride = Math.max(1, Math.ceil(length / mostCuts));
  yield [input];
  for (let at = length % stride; at <= length; at += stride)
    yield [input.slice(0, at), input.slice(at)];
  for (const size of [1, 2, 3]) yield cut(input, size);
}

type Options = Parameters<typeof readStream>[2];

/**
 * Reads the input at every chunk boundary, and gives the one result: the items, the messages of
 * skipped ones, and the error as `Class: message`.
 */
export async function read(
  input: string | Uint8Array,
  type: Parameters<typeof readStream>[1],
  { skip = false, mostCuts, ...options }: Options & { skip?: boolean; mostCuts?: number } = {},
) {
  let first;
  for (const chunks of everyChunking(input, mostCuts)) {
    const skipped: string[] = [];
    const onError = skip ? (error) => skipped.push(String(error)) : undefined;
    const { items, error } = await outcome(readStream(chunks, type, { ...options, onError }));
    if (error && !(error instanceof JsonError)) throw error;
    const result = { items, ...(skip && { skipped }), ...(error && { error: String(error) }) };
    first ??= result;
    // `expect` for each chunking would take most of the time.
    if (fingerprint(result) !== fingerprint(first)) {
      expect({ chunks, result }).toEqual({ chunks, result: first });
    }
  }
  return first;
}

function fingerprint(value: unknown) {
  return JSON.stringify(value, (_, it) => (typeof it === 'bigint' ? `${it}n` : it));
}

export const utf8 = (text: string) => new TextEncoder().encode(text);
export const utf16le = (text: string) => new Uint8Array(Buffer.from(text, 'utf16le'));
export const utf16be = (text: string) => new Uint8Array(Buffer.from(text, 'utf16le').swap16());
export const latin1 = (text: string) => new Uint8Array(Buffer.from(text, 'latin1'));

export const textOf = (chunks: Uint8Array[]) => Buffer.concat(chunks).toString();

export async function* slowly<T>(items: Iterable<T>) {
  yield* items;
}
