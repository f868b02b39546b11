import { isDeclared, lineage } from '../../declarations/store';
import { t } from '../../declarations/t';
import type { Constructor } from '../../declarations/type';
import { builtinTag } from '../values';

/** The types that need no declaration, by `builtinTag` and by the name of their class. */
export const BUILTIN_TYPES: Readonly<Record<string, unknown>> = {
  __proto__: null,
  String: t.string(),
  Number: t.number(),
  Boolean: t.boolean(),
  Null: t.null(),
  BigInt: t.bigint(),
  Date: t.date(),
  URL: t.url(),
  Uint8Array: t.bytes(),
};

/**
 * Fake timers put a class of their own in the place of `Date`, a new one each time, and a model or a
 * setting keeps the one that it saw. This gives the real `Date` for those, and any other class as it is.
 */
export function realClass(type: Constructor): Constructor {
  const isDate = (type === Date || Object.hasOwn(type, 'isFake')) && 'getTime' in type.prototype;
  return isDate && !isDeclared(type) ? lineage(type.prototype.constructor as Constructor)[0] : type;
}

/** The name of a class of the platform, of any realm. A user's class of that name gives nothing. */
export function builtinName(type: Constructor): string {
  const { name, prototype } = realClass(type);
  const isBuiltin =
    Reflect.get(globalThis, name) === type ||
    builtinTag(prototype) === name ||
    (name === 'Date' && 'getTime' in prototype) ||
    (name === 'Uint8Array' && 'BYTES_PER_ELEMENT' in prototype);
  return isBuiltin && !isDeclared(type) ? name : '';
}
