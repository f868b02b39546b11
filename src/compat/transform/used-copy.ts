import { type TransformerCopy, transformerCopies } from '../../nest/startup/legacy/storages';
import { noteFallback } from '../fallbacks';
import { NOT_FOUND, type StockTransformer, type Transformer, transformerFor } from './transformer';

type ToPlain = (value: object) => object;

/** Nest's interceptor does not show which copy it has loaded, but only that copy's decorators count. */
function isUsedBy(toPlain: ToPlain, { exports }: TransformerCopy): boolean {
  class Probe {
    hidden = true;
  }
  (exports.Exclude as () => PropertyDecorator)()(Probe.prototype, 'hidden');
  return !('hidden' in toPlain(new Probe()));
}

/** The plans for the library that `toPlain` calls. Undefined if that must do the work itself. */
export function transformerBehind(
  toPlain: ToPlain,
  transformerPackage: object | undefined,
): Transformer | undefined {
  const copies = transformerCopies();
  const library =
    transformerPackage ??
    copies.find((it) => copies.length === 1 || isUsedBy(toPlain, it))?.exports;
  if (!library) return void noteFallback(Object, NOT_FOUND);
  const transformer = transformerFor(library as StockTransformer);
  return transformer.stockReason ? undefined : transformer;
}
