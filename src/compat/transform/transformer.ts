import type { Constructor } from '../../declarations/type';
import { cached } from '../../model/cached';
import { type TransformerCopy, transformerCopies } from '../../nest/startup/legacy/storages';
import { noteFallback } from '../fallbacks';
import { type Storage, TO_CLASS, TO_PLAIN } from './metadata';
import { withDefaults } from './options';
import { planner } from './plans';
import { type MappedReader, Reading } from './reading';
import { type MappedWriter, Writing } from './writing';

export type { MappedReader, MappedWriter };

/** What Nest calls of class-transformer, or of a `transformerPackage`. */
export interface StockTransformer {
  plainToInstance(type: never, plain: unknown, options?: object): unknown;
  classToPlain(value: unknown, options?: object): unknown;
}

/** Gives what class-transformer gives, with the same calls of the user's functions. */
export interface Transformer {
  /** Why every call goes to the stock library, which knows no mapped class. Undefined if none does. */
  readonly stockReason: string | undefined;
  /** Recurses as deep as the input goes, so the caller checks that first. */
  plainToInstance(type: unknown, plain: unknown, options?: object, mapped?: MappedReader): unknown;
  classToPlain(value: unknown, options?: object, mapped?: MappedWriter): unknown;
  /** As `plainToInstance`, but `type` itself is not handed to `mapped`, though it is a mapped class. */
  fill(type: Constructor, plain: object, options?: object, mapped?: MappedReader): unknown;
}

/** The version whose behaviour the plans repeat. */
const KNOWN_VERSION = '0.5.1';

export const NOT_FOUND =
  'class-transformer is replaced by a transformerPackage, is bundled, or is older than 0.4';

const transformers = new WeakMap<object, Transformer>();

/** The stand-in for a loaded class-transformer, or for a `transformerPackage`. */
export function transformerFor(library: StockTransformer): Transformer {
  return cached(transformers, library, () => {
    // An ES module's namespace is another object than the exports, with the same functions.
    const copy = transformerCopies().find(
      ({ exports }) =>
        exports?.plainToInstance === library.plainToInstance &&
        exports.classToPlain === library.classToPlain,
    );
    if (copy?.version === KNOWN_VERSION) {
      return cached(transformers, copy.storage, () => planned(copy));
    }
    return stock(
      library,
      copy
        ? `class-transformer has the version ${copy.version ?? 'unknown'}, not ${KNOWN_VERSION}`
        : NOT_FOUND,
    );
  });
}

function planned({ storage }: TransformerCopy): Transformer {
  const toClass = planner(storage as Storage, TO_CLASS);
  const toPlain = planner(storage as Storage, TO_PLAIN);
  return {
    stockReason: undefined,
    plainToInstance: (type, plain, options, mapped) =>
      new Reading(toClass, withDefaults(options), mapped).convert(plain, type, false),
    fill: (type, plain, options, mapped) =>
      new Reading(toClass, withDefaults(options), mapped).copyAs(plain, type),
    classToPlain: (value, options, mapped) =>
      new Writing(toPlain, withDefaults(options), mapped).convert(value, undefined, false),
  };
}

function stock(library: StockTransformer, stockReason: string): Transformer {
  noteFallback(Object, stockReason);
  const plainToInstance: Transformer['plainToInstance'] = (type, plain, options) =>
    library.plainToInstance(type as never, plain, options);
  return {
    stockReason,
    plainToInstance,
    fill: plainToInstance,
    classToPlain: (value, options) => library.classToPlain(value, options),
  };
}
