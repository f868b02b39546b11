import { ClassSerializerInterceptor } from '@nestjs/common';
import type { Constructor } from '../../declarations/type';
import { cached } from '../../model/cached';
import { type TransformerCopy, transformerCopies } from '../../nest/startup/legacy/storages';
import { noteFallback } from '../fallbacks';
import { hasTransformerRules } from './nested-legacy';
import { NOT_FOUND, type StockTransformer, type Transformer, transformerFor } from './transformer';

/** Nest's own `transformToPlain`, or the like, which knows no mapped class. */
export type StockWriting = (value: unknown, options: object | undefined) => unknown;

/** What writes the legacy classes: plans, or else the stock library. */
export type LegacyWriting = Transformer | StockWriting;

/** It uses no state of an interceptor, only the library that Nest has loaded. */
const byNest: StockWriting = (value, options) =>
  ClassSerializerInterceptor.prototype.transformToPlain(value, options ?? {});

let forNest: LegacyWriting | undefined;
const byClass = new WeakMap<Constructor, LegacyWriting>();

/** What stands for Nest's `transformToPlain`, in an interceptor with this option. */
export function writingFor(transformerPackage: object | undefined): LegacyWriting {
  if (!transformerPackage) return (forNest ??= findForNest());
  const transformer = transformerFor(transformerPackage as StockTransformer);
  return transformer.stockReason ? byNest : transformer;
}

/** What writes a legacy class that a mapped one holds: the copy that has its rules. */
export function writingOf(type: Constructor): LegacyWriting {
  return cached(byClass, type, (): LegacyWriting => {
    const copies = transformerCopies();
    const copy = copies.find((it) => hasTransformerRules(it.storage, type)) ?? copies[0];
    if (!copy) return (value, options) => byNest(value, { ...options, type: undefined });
    const transformer = transformerFor(copy.exports as unknown as StockTransformer);
    return transformer.stockReason ? transformer.classToPlain : transformer;
  });
}

function findForNest(): LegacyWriting {
  // Fails as Nest does if it has not loaded the library yet, which is then not taken for missing.
  byNest({}, {});
  const copies = transformerCopies();
  const copy = copies.length === 1 ? copies[0] : copies.find(isUsedByNest);
  if (copy) return writingFor(copy.exports);
  noteFallback(Object, NOT_FOUND);
  return byNest;
}

/** Nest does not show which copy it has loaded, but only that copy's decorators count. */
function isUsedByNest({ exports }: TransformerCopy): boolean {
  class Probe {
    hidden = true;
  }
  (exports.Exclude as () => PropertyDecorator)()(Probe.prototype, 'hidden');
  return !('hidden' in (byNest(new Probe(), {}) as object));
}
