import { taggedDescendants } from '../declarations/registry';
import { isClass, isDeclared, lineage } from '../declarations/store';
import type { Constructor } from '../declarations/type';
import type { Settings } from '../model/settings';
import { type Plain, builtinTag, isPlain } from '../model/values';

/** Whether the class has declarations, or is the bare base of classes that have a tag. */
export function isDecoratedClass(type: unknown): type is Constructor {
  return isClass(type) && (lineage(type).some(isDeclared) || taggedDescendants(type).length > 0);
}

/** Under `fields: 'all'`, an ordinary class needs no decorator. */
function hasFields({ prototype }: Constructor, { fields }: Settings): boolean {
  return (
    fields === 'all' &&
    Object.getPrototypeOf(prototype) !== null &&
    builtinTag(prototype) === 'Object' &&
    !('toJSON' in prototype)
  );
}

/** Whether the class is read member by member. */
export function isMappedClass(type: unknown, settings: Settings): type is Constructor {
  return isClass(type) && (hasFields(type, settings) || isDecoratedClass(type));
}

function classOf(value: object): Constructor | undefined {
  const type: unknown = isPlain(value) ? undefined : Object.getPrototypeOf(value).constructor;
  return isClass(type) ? type : undefined;
}

export function isDecoratedInstance(value: object): boolean {
  const type = classOf(value);
  return !!type && lineage(type).some(isDeclared);
}

export function isMappedInstance(value: object, settings: Settings): boolean {
  return isMappedClass(classOf(value), settings);
}

/** For each set of settings, whether a class is written by its members or by a converter. */
const verdicts = new WeakMap<Settings, WeakMap<Constructor, boolean>>();

function isWrittenClass(type: Constructor, settings: Settings): boolean {
  let known = verdicts.get(settings);
  if (!known) verdicts.set(settings, (known = new WeakMap()));
  let verdict = known.get(type);
  if (verdict === undefined) {
    verdict =
      hasFields(type, settings) ||
      lineage(type).some((it) => isDeclared(it) || settings.converters.some(([own]) => own === it));
    known.set(type, verdict);
  }
  return verdict;
}

/** Noting every object would cost more than the search, so that waits for a depth that hints at a cycle. */
const UNTRACKED_DEPTH = 32;

/** Whether an instance of ours stands anywhere that `JSON.stringify` or the serializer would look. */
export function holdsMappedInstance(root: unknown, settings: Settings): boolean {
  let seen: Set<object> | undefined;

  function search(value: unknown, depth: number): boolean {
    if (typeof value !== 'object' || value === null || seen?.has(value)) return false;
    if (depth > UNTRACKED_DEPTH) seen ??= new Set();
    seen?.add(value);
    const type = classOf(value);
    if (type && isWrittenClass(type, settings)) return true;
    for (const item of contentsOf(value)) {
      if (typeof item === 'object' && search(item, depth + 1)) return true;
    }
    return false;
  }

  return search(root, 0);
}

function contentsOf(value: object): Iterable<unknown> {
  const { toJSON } = value as Plain;
  if (typeof toJSON === 'function') {
    return builtinTag(value) === 'Date' || ArrayBuffer.isView(value) ? [] : [toJSON.call(value)];
  }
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
