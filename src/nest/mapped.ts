import { taggedDescendants } from '../declarations/registry';
import { isClass, isDeclared, lineage } from '../declarations/store';
import type { Constructor } from '../declarations/type';
import { type Plain, builtinTag } from '../model/values';

/** Whether the class has declarations, or is the bare base of classes that have a tag. */
export function isMappedClass(type: unknown): type is Constructor {
  return isClass(type) && (lineage(type).some(isDeclared) || taggedDescendants(type).length > 0);
}

const verdicts = new WeakMap<object, boolean>();

export function isMappedInstance(value: object): boolean {
  const prototype: object | null = Object.getPrototypeOf(value);
  if (!prototype || prototype === Object.prototype) return false;
  let verdict = verdicts.get(prototype);
  if (verdict === undefined) {
    verdict = lineage(prototype.constructor as Constructor).some(isDeclared);
    verdicts.set(prototype, verdict);
  }
  return verdict;
}

/** Noting every object would cost more than the search, so that waits for a depth that hints at a cycle. */
const UNTRACKED_DEPTH = 32;

/** Whether there is a mapped instance anywhere that `JSON.stringify` or the serializer would look. */
export function holdsMappedInstance(root: unknown): boolean {
  let seen: Set<object> | undefined;

  function search(value: unknown, depth: number): boolean {
    if (typeof value !== 'object' || value === null || seen?.has(value)) return false;
    if (depth > UNTRACKED_DEPTH) seen ??= new Set();
    seen?.add(value);
    if (isMappedInstance(value)) return true;
    for (const item of contentsOf(value)) {
      if (typeof item === 'object' && search(item, depth + 1)) return true;
    }
    return false;
  }

  return search(root, 0);
}

function contentsOf(value: object): Iterable<unknown> {
  const { toJSON } = value as Plain;
  if (typeof toJSON === 'function')
    return builtinTag(value) === 'Date' || ArrayBuffer.isView(value) ? [] : [toJSON.call(value)];
  if (Array.isArray(value)) return value;
  if (value.constructor === Object) return Object.values(value);
  if (ArrayBuffer.isView(value)) return [];
  return /^(Map|Set)$/.test(builtinTag(value)) ? (value as Set<unknown>) : Object.values(value);
}

/**
 * Whether the class descends from Nest's `PartialType`, `OmitType`, `PickType` or
 * `IntersectionType`. They leave no mark and rename their classes, but each constructor calls one
 * function of theirs.
 */
export function extendsNestMappedType(type: Constructor): boolean {
  return lineage(type).some((level) =>
    /\binheritPropertyInitializers\b/.test(Function.prototype.toString.call(level)),
  );
}
