import { type StockTransformer, type Transformer, transformerFor } from '../transform/transformer';
import { type Library, libraryOf } from '../validation/library';

/** The stand-ins for the two libraries of one pipe. */
export class Libraries {
  /** Until they are there: NestJS 12 imports them asynchronously. */
  loading: Promise<void> | undefined;
  validator: Library | undefined;
  transformer: Transformer | undefined;
  /** Why every class goes to the stock libraries, if it does. */
  stockReason: string | undefined;

  constructor(validator: object, transformer: object) {
    if (validator instanceof Promise || transformer instanceof Promise) {
      this.loading = Promise.all([validator, transformer]).then((both) => this.adopt(...both));
    } else {
      this.adopt(validator, transformer);
    }
  }

  private adopt(validator: object, transformer: object): void {
    const library = libraryOf(validator);
    this.transformer = transformerFor(transformer as StockTransformer);
    this.stockReason = typeof library === 'string' ? library : this.transformer.stockReason;
    this.validator = typeof library === 'string' ? undefined : library;
    this.loading = undefined;
  }
}
