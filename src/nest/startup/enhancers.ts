import { ClassSerializerInterceptor, DefaultValuePipe, ValidationPipe } from '@nestjs/common';
import { isClass, lineage } from '../../declarations/store';
import type { Constructor } from '../../declarations/type';
import { cached } from '../../model/cached';
import { ARRANGE, enforcesBothKinds, isOurPipe } from '../marks';

/** A pipe or an interceptor. One that is made for each request shows only its prototype. */
export type Enhancer = Readonly<Record<string | symbol, unknown>>;

export function enhancerOf(classOrInstance: unknown): Enhancer {
  return Object(isClass(classOrInstance) ? classOrInstance.prototype : classOrInstance);
}

/** By name, for the classes that only NestJS 12 has. */
export function isNamed(enhancer: Enhancer, name: string): boolean {
  return lineage(enhancer.constructor as Constructor).some((it) => it.name === name);
}

export function isOurInterceptor(interceptor: Enhancer): boolean {
  return lineage(interceptor.constructor as Constructor).some(
    (it) => ARRANGE in Object((it.prototype as Enhancer).intercept),
  );
}

export function isValidationPipe(pipe: Enhancer): boolean {
  return pipe instanceof ValidationPipe || enforcesBothKinds(pipe);
}

export function isSchemaPipe(pipe: Enhancer): boolean {
  return isNamed(pipe, 'StandardSchemaValidationPipe');
}

/** Whether it is a `ValidationPipe` with `transform`, or one whose options are out of sight. */
export function convertsScalars(pipe: Enhancer): boolean {
  return (
    isValidationPipe(pipe) &&
    pipe.isTransformEnabled !== false &&
    (pipe as object) !== ValidationPipe.prototype
  );
}

/** A pipe whose work is not known. It is trusted with whatever it could be doing. */
export function isCustomPipe(pipe: Enhancer): boolean {
  if (isValidationPipe(pipe)) return Boolean(pipe.expectedType);
  return !(isOurPipe(pipe) || isSchemaPipe(pipe) || pipe instanceof DefaultValuePipe);
}

const looks = new WeakMap<object, boolean>();

/**
 * A global pipe serves every route, so it can check a parameter only by the type in its second
 * argument. One that trims strings, say, takes none, or reads just its `type` or `data`.
 */
export function mayLookAtType({ transform }: Enhancer): boolean {
  if (typeof transform !== 'function') return true;
  return cached(looks, transform, () => {
    const source = String(transform);
    const list = /^[^(]*\(\s*\w+\s*(?:,\s*(\w+|\{[\w\s,:]*\})\s*)?\)/.exec(source);
    if (!list || /\b(metatype|schema|arguments)\b|\[native code\]/.test(source)) return true;
    const [head, second] = list;
    if (!second || second.startsWith('{')) return false;
    return new RegExp(`\\b${second}\\b(?!\\??\\.(type|data)\\b)`).test(source.slice(head.length));
  });
}

/** Whether the code of a function or a class names one of class-transformer's conversions. */
export function callsTransformer(code: unknown): boolean {
  return /\b((instance|class)ToPlain|plainTo(Instance|Class))/.test(String(code));
}

/** The source text of an interceptor and its classes. */
export function codeOf(interceptor: Enhancer): string {
  return [interceptor.intercept, ...lineage(interceptor.constructor as Constructor)].join();
}

const serializers = new WeakMap<object, boolean>();

/** Whether it writes results with class-transformer: Nest's own, or one of the application's. */
export function isSerializer(interceptor: Enhancer): boolean {
  return cached(
    serializers,
    interceptor,
    () =>
      interceptor instanceof ClassSerializerInterceptor ||
      enforcesBothKinds(interceptor) ||
      (!isOurInterceptor(interceptor) && callsTransformer(codeOf(interceptor))),
  );
}
