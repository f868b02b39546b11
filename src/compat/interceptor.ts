import {
  type ClassSerializerContextOptions,
  type ClassSerializerInterceptorOptions,
  type PlainLiteralObject,
  ClassSerializerInterceptor as StockInterceptor,
} from '@nestjs/common';
import { transformerCopies } from '../nest/startup/legacy/storages';
import { admitLegacyClasses, hasTransformerRules } from './transform/nested-legacy';
import { type StockTransformer, type Transformer, transformerFor } from './transform/transformer';
import { transformerBehind } from './transform/used-copy';

/**
 * Nest's `ClassSerializerInterceptor`, with the same options and the same answers. It compiles the
 * rules of each class once, and writes mapped classes too.
 */
export class ClassSerializerInterceptor extends StockInterceptor {
  private classwireTransformer: Transformer | undefined;

  /** Gives the plain data for one object of a response. */
  override transformToPlain(
    value: unknown,
    options: ClassSerializerContextOptions,
  ): PlainLiteralObject {
    if (!value) return value as PlainLiteralObject;
    const { transformerPackage }: ClassSerializerInterceptorOptions = this.defaultOptions ?? {};
    const transformer = (this.classwireTransformer ??= transformerBehind(
      (it) => super.transformToPlain(it, {}),
      transformerPackage,
    ));
    if (!transformer) return super.transformToPlain(value, options);
    const { type } = options;
    const isTyped = !type || value instanceof type;
    const instance = isTyped ? value : transformer.plainToInstance(type, value, options);
    return transformer.classToPlain(instance, options) as PlainLiteralObject;
  }
}

admitLegacyClasses((instance, type) => {
  const copies = transformerCopies();
  const copy = copies.find((it) => hasTransformerRules(it.storage, type)) ?? copies[0];
  return transformerFor(copy.exports as unknown as StockTransformer).classToPlain(instance);
});
