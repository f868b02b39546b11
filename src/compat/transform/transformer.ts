import type { Constructor } from '../../declarations/type';

/** What Nest calls of class-transformer, or of a `transformerPackage`. */
export interface StockTransformer {
  plainToInstance(type: never, plain: unknown, options?: object): unknown;
  classToPlain(value: unknown, options?: object): unknown;
}

/** Takes over where class-transformer would build an instance of a mapped class. */
export interface MappedReader {
  /** Its answer for a class is remembered for as long as the same reader is passed. */
  has(type: Constructor): boolean;
  /**
   * Gives the value to store, for whatever stands where `type` is expected: lists are taken apart
   * first, and `null` and `undefined` stay as they are.
   */
  read(type: Constructor, plain: unknown): unknown;
}

/** Takes over where class-transformer would copy an instance of a mapped class. */
export interface MappedWriter {
  /** Its answer for a class is remembered for as long as the same writer is passed. */
  has(type: Constructor): boolean;
  write(instance: object): unknown;
}

/** Gives what class-transformer gives, with the same calls of the user's functions. */
export interface Transformer {
  /** Why every call goes to the stock library, which knows no mapped class. Undefined if none does. */
  readonly stockReason: string | undefined;
  /** Recurses as deep as the input goes: ask `isDeeperThan` first. */
  plainToInstance(type: unknown, plain: unknown, options?: object, mapped?: MappedReader): unknown;
  classToPlain(value: unknown, options?: object, mapped?: MappedWriter): unknown;
}

/** The stand-in for a loaded class-transformer, or for a `transformerPackage`. */
export function transformerFor(library: StockTransformer): Transformer {
  return {
    stockReason: undefined,
    plainToInstance: (type, plain, options) =>
      library.plainToInstance(type as never, plain, options),
    classToPlain: (value, options) => library.classToPlain(value, options),
  };
}
