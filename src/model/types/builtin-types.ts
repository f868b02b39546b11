import { isDeclared } from '../../declarations/store';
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

/** The name of a class of the platform, of any realm. A user's class of that name gives nothing. */
export function builtinName(type: Constructor): string {
  const { name, prototype } = type;
  const isBuiltin =
    Reflect.get(globalThis, name) === type ||
    builtinTag(prototype) === name ||
    (name === 'Date' && 'getTime' in prototype) ||
    (name === 'Uint8Array' && 'BYTES_PER_ELEMENT' in prototype);
  return isBuiltin && !isDeclared(type) ? name : '';
}
