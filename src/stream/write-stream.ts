import type { TypeLike } from '../declarations/type';
import { wordingAt } from '../errors/wording';
import { check, checkOptions } from '../model/check-options';
import { type Serializer, engineOf } from '../serializer/serializer';
import { type Bytes, ChunkBuilder } from './chunk-builder';
import { FORMAT_RULES, type FormatOptions, mappingOf } from './options';
import { underPath } from './places';
import { type Source, aSource, consume } from './source';

/** The options of `writeStream`. */
export type WriteStreamOptions = FormatOptions;

/** Items that are at hand share a chunk of about this size, which saves a write for each. */
const CHUNK_SIZE = 1 << 14;

/** The text around the items. `margin` follows each line break inside one. */
type Layout = Record<'first' | 'between' | 'after' | 'end' | 'empty' | 'margin', string>;

const LINES: Layout = { first: '', between: '', after: '\n', end: '', empty: '', margin: '' };

const compactTwins = new WeakMap<Serializer, Serializer>();

/**
 * Writes items as one JSON array, or as JSON Lines, in chunks of UTF-8 that the caller owns. Items
 * are taken only as chunks are asked for, and stopping early closes their source.
 *
 * @example
 * ```ts
 * for await (const chunk of writeStream(users, User)) process.stdout.write(chunk);
 * ```
 */
export function writeStream(
  items: Source<unknown>,
  itemType: TypeLike,
  options?: WriteStreamOptions,
): AsyncIterableIterator<Bytes> {
  check(items, aSource, 'The items of writeStream');
  const checked = checkOptions<WriteStreamOptions>(options, FORMAT_RULES, 'writeStream');
  const { serializer: given, call } = mappingOf(checked);
  const lines = checked.format === 'lines';
  const serializer = lines ? compact(given) : given;
  const layout = lines ? LINES : arrayLayout(serializer);
  // A wrong model is an error even where no item comes.
  engineOf(serializer).root(itemType, call);

  return consume(items, async function* (source) {
    const chunk = new ChunkBuilder();
    let index = 0;
    const add = (item: unknown): void => {
      let bytes: Bytes;
      try {
        bytes = wordingAt(
          () => [index],
          () => serializer.serializeToBytes(item, itemType, call),
        );
      } catch (error) {
        throw underPath(error, [index]);
      }
      chunk.add(index++ === 0 ? layout.first : layout.between);
      chunk.addIndented(bytes, layout.margin);
      chunk.add(layout.after);
    };

    let failure: { error: unknown } | undefined;
    if (Symbol.asyncIterator in source) {
      // The next item may be long in coming, so none waits for it.
      for await (const item of source) {
        add(item);
        yield chunk.take();
      }
    } else {
      try {
        for (const item of source) {
          add(item);
          if (chunk.length >= CHUNK_SIZE) yield chunk.take();
        }
      } catch (error) {
        failure = { error };
      }
    }
    // The items before a failure still go out. An array stays open, so that no reader takes it as whole.
    if (!failure) chunk.add(index > 0 ? layout.end : layout.empty);
    if (chunk.length > 0) yield chunk.take();
    if (failure) throw failure.error;
  });
}

/** As `serialize` lays out an array. */
function arrayLayout(serializer: Serializer): Layout {
  const margin = ' '.repeat(engineOf(serializer).indent);
  const newLine = margin && `\n${margin}`;
  const end = margin ? '\n]' : ']';
  return { first: `[${newLine}`, between: `,${newLine}`, after: '', end, empty: '[]', margin };
}

/** The serializer without `prettyPrint`. It is kept, since each serializer compiles its own types. */
function compact(serializer: Serializer): Serializer {
  if (!engineOf(serializer).settings.prettyPrint) return serializer;
  const twin = compactTwins.get(serializer) ?? serializer.with({ prettyPrint: false });
  compactTwins.set(serializer, twin);
  return twin;
}
