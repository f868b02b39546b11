import type { Infer, TypeLike } from '../declarations/type';
import { DecodeError, DefinitionError, type JsonError, isDataError } from '../errors/errors';
import { wordingAt } from '../errors/wording';
import { type Rule, aCount, aFunction, check, checkOptions } from '../model/check-options';
import { engineOf } from '../serializer/serializer';
import { type JsonInput, isJsonInput } from '../text/parse';
import { ArraySplitter } from './array-splitter';
import { flatten } from './flatten';
import { ItemCursor } from './item-cursor';
import type { Item, Splitter } from './items';
import { LineSplitter } from './line-splitter';
import { FORMAT_RULES, type FormatOptions, mappingOf } from './options';
import { inItem, onLine, underPath } from './places';
import { type Source, type Stoppable, aSource, consume } from './source';
import { type Chunks, split } from './split';

/** An error in one item of a stream. It is of one of the usual classes. */
export interface ItemError extends JsonError {
  /** The item's index, from 0. Skipped items count, and blank lines do not. */
  readonly index: number;
  /** The line on which the item starts, from 1. For a `DecodeError`, the line of the fault. */
  readonly line: number;
}

/** The options of `readStream` and `streamFile`. */
export interface ReadStreamOptions extends FormatOptions {
  /** The way to an inner array: wire keys and indexes, joined by dots or as a list. */
  at?: string | readonly (string | number)[];
  /** Called as the input is used up, with the bytes read and the items delivered so far. */
  onProgress?: (bytes: number, items: number) => unknown;
  /** Makes reading skip a bad item and report it here. Throw to stop after all. */
  onError?: (error: ItemError) => unknown;
}

const RULES: Record<keyof ReadStreamOptions, Rule> = {
  ...FORMAT_RULES,
  at: [
    'a dotted path, or a list of keys and indexes',
    (it) =>
      typeof it === 'string' ||
      (Array.isArray(it) && it.every((step) => typeof step === 'string' || aCount[1](step))),
  ],
  onProgress: aFunction,
  onError: aFunction,
};

/**
 * Reads the items of a JSON array, or of JSON Lines, one at a time from a Node stream, a web stream
 * or any iterable of text or bytes. Stopping early closes the source.
 *
 * @example
 * ```ts
 * for await (const user of readStream(process.stdin, User)) console.log(user.name);
 * ```
 */
export function readStream<T extends TypeLike>(
  source: Source<JsonInput> | JsonInput,
  itemType: T,
  options?: ReadStreamOptions,
): AsyncIterableIterator<Infer<T>> {
  const chunks = isJsonInput(source) ? [source] : source;
  check(chunks, aSource, 'The source of readStream');
  return consume(chunks, itemReader(itemType, options, 'readStream'));
}

/** Checks a call, and gives the function that reads. `label` may add to each error of the data. */
export function itemReader<T extends TypeLike>(
  itemType: T,
  given: ReadStreamOptions | undefined,
  owner: string,
  label: <E>(error: E) => E = (error) => error,
): (chunks: Chunks) => Stoppable<Infer<T>> {
  const options = checkOptions<ReadStreamOptions>(given, RULES, owner);
  const { format, at = '', onProgress, onError } = options;
  const { serializer, call } = mappingOf(options);
  const engine = engineOf(serializer);
  // A wrong model is an error even where no item comes.
  engine.root(itemType, call);
  if (format === 'lines' && at.length > 0) {
    throw new DefinitionError(`The option at of ${owner} does not go with format: 'lines'`);
  }
  const steps = typeof at !== 'string' ? at.map(String) : at ? at.split('.') : [];

  async function* runsOf(chunks: Chunks): AsyncGenerator<Iterator<Infer<T>>, void> {
    const { settings } = engine;
    const splitter =
      format === 'lines' ? new LineSplitter(settings) : new ArraySplitter(steps, settings);
    const cursor = new ItemCursor((text, index) =>
      wordingAt(
        () => [...splitter.path, index],
        () => serializer.deserialize(text, itemType, call),
      ),
    );
    for await (const { items, bytes, fault } of split(chunks, splitter)) {
      cursor.start(items);
      while (!cursor.finished) {
        yield cursor;
        if (!cursor.failure) continue;
        const { error, item } = cursor.failure;
        if (!isDataError(error)) throw error;
        const placed = label(placeError(error, item, splitter));
        if (!onError) throw placed;
        await onError(placed);
        cursor.failure = undefined;
      }
      if (fault) throw label(fault);
      if (onProgress) await onProgress(bytes, cursor.delivered);
    }
  }
  return (chunks) => flatten(runsOf(chunks));
}

function placeError(error: JsonError, { index, line, text }: Item, { path }: Splitter): ItemError {
  // An array's items have passed the scanner, so text that is not JSON is a whole line.
  const moved =
    error instanceof DecodeError && typeof text === 'string'
      ? onLine(error, index, line, text)
      : underPath(error, [...path, index]);
  return inItem(moved, index, line);
}
