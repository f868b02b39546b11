import { neverAwaited } from '../errors/promises';
import { ExactNumber } from '../text/exact-number';

export const JSON_KINDS = ['string', 'number', 'boolean', 'null', 'array', 'object'] as const;

/** The six kinds of value that JSON has. */
export type JsonKind = 'string' | 'number' | 'boolean' | 'null' | 'array' | 'object';

export type Plain = Record<string, unknown>;

/** `Date`, `Map` and so on. Unlike `instanceof`, it holds for a value from another realm. */
export function builtinTag(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** MongoDB's id, which also stands in for a reference that is not populated. */
export function isObjectId(value: unknown): boolean {
  const type = (value as Plain | undefined)?._bsontype;
  return (type === 'ObjectId' || type === 'ObjectID') && !isPlain(value);
}

function hasMembers(value: object): boolean {
  const tag = builtinTag(value);
  if (tag === 'Object') return !(value instanceof ExactNumber) && !isObjectId(value);
  return tag === 'Error' || value instanceof Error;
}

/** Whether members can be read from it: a literal, an instance or an error, but no array, date or promise. */
export function isObject(value: unknown): value is Plain {
  return (
    typeof value === 'object' &&
    value !== null &&
    (value.constructor === Object || hasMembers(value))
  );
}

/** Whether it is a literal of any realm, or has no prototype. */
export function isPlain(value: unknown): value is Plain {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || !prototype || !Object.getPrototypeOf(prototype);
}

export function isPlainContainer(value: unknown): value is Plain {
  return Array.isArray(value) || isPlain(value);
}

/** The value's JSON kind, if it has one. */
export function kindOf(value: unknown): JsonKind | undefined {
  const type = typeof value;
  if (type === 'string' || type === 'number' || type === 'boolean') return type;
  if (value === null) return 'null';
  if (Array.isArray(value)) return 'array';
  if (value instanceof ExactNumber) return 'number';
  return isObject(value) ? 'object' : undefined;
}

/** Completes "got …" without giving the value away. It is being refused, so a promise ends here. */
export function describe(value: unknown): string {
  neverAwaited(value);
  if (value == null || (typeof value === 'number' && !Number.isFinite(value))) return String(value);
  const kind = kindOf(value) ?? typeof value;
  if (kind === 'object' && !isPlain(value)) {
    return `an instance of ${Object.getPrototypeOf(value).constructor?.name || 'a class'}`;
  }
  return `${/^[ao]/.test(kind) ? 'an' : 'a'} ${kind}`;
}

/** Whether every object seems to have this key, as with `toString` and `__proto__`. */
export function isBuiltinKey(key: string): boolean {
  return key in Object.prototype;
}

/** `target[key]`, but never something that all objects inherit. */
export function getKey(target: object, key: string): unknown {
  const value = (target as Plain)[key];
  const inherited = isBuiltinKey(key) && !Object.hasOwn(target, key);
  return inherited && (typeof value === 'function' || key === '__proto__') ? undefined : value;
}

const LAST_INDEX = 2 ** 32 - 2;

/**
 * V8 gives an object room for every index up to a key such as "1000": 12 KB for the one key. An
 * object that has once had a huge index keeps them in a table instead.
 */
export function keepSparse(record: object, key: string): void {
  if (key.length > 4 || !(key.charCodeAt(0) <= 57 && Number(key) > 9)) return;
  if (Object.hasOwn(record, key) || Object.hasOwn(record, LAST_INDEX)) return;
  (record as unknown[])[LAST_INDEX] = null;
  delete (record as Record<number, unknown>)[LAST_INDEX];
}

/** `target[key] = value`, but never a change of prototype. */
export function setKey(target: object, key: string, value: unknown): void {
  if (key === '__proto__') {
    const field = { value, writable: true, enumerable: true, configurable: true };
    Object.defineProperty(target, key, field);
  } else {
    keepSparse(target, key);
    (target as Plain)[key] = value;
  }
}

/** `{ ...source }`, in memory that is in proportion to it. */
export function copyOf(source: Plain): Plain {
  // Keys of digits come first.
  for (const key in source) {
    if (key.charCodeAt(0) > 57) break;
    const copy = {};
    for (const own of Object.keys(source)) setKey(copy, own, source[own]);
    return copy;
  }
  return { ...source };
}

/** Whether objects list this key before all others. */
export function isIndexKey(key: string): boolean {
  return /^(0|[1-9]\d{0,9})$/.test(key) && Number(key) < 2 ** 32 - 1;
}

/** A key as it is compared. */
export function foldKey(key: string, caseInsensitive: boolean): string {
  return caseInsensitive ? key.toLowerCase() : key;
}
