import type { Segment } from '../../errors/issue';
import { isRelation } from '../../model/relations';
import type { Settings } from '../../model/settings';
import { type Plain, builtinTag, isObject, isPlain, setKey } from '../../model/values';
import { classOf, isWrittenClass } from '../mapped';
import { holdsMappedInstance } from './result-search';

// What stands around the mapped instances of a result: arrays, literals, and unmapped classes.

/** What a visitor returns to have the parts of a wrapper visited. Any other value then stays. */
export const ENTER = Symbol();

/** `inClass` says that an instance of an unmapped class stands around the value. */
type Visitor = (value: unknown, path: readonly Segment[], inClass: boolean) => unknown;

function isMapOrSet(value: unknown): value is Map<unknown, unknown> | Set<unknown> {
  return !isPlain(value) && /^(Map|Set)$/.test(builtinTag(value));
}

/** Whether JSON would show its own keys, and no declaration has a say in that. */
export function isWrapper(value: unknown, settings: Settings): value is Plain {
  if (typeof value !== 'object' || value === null) return false;
  const type = classOf(value);
  if (type && isWrittenClass(type, settings)) return false;
  if (Array.isArray(value)) return true;
  return isObject(value) && typeof value.toJSON !== 'function' && !(type && isRelation(value));
}

/** The value with the parts that `visit` replaces. Only the wrappers around those are copied. */
export function replaced(root: unknown, settings: Settings, visit: Visitor): unknown {
  const path: Segment[] = [];
  const underWay = new Map<unknown, object>();

  function walk(value: unknown, inClass: boolean): unknown {
    const result = underWay.get(value) ?? visit(value, path, inClass);
    if (result !== ENTER) return result;
    if (typeof value !== 'object' || !(isWrapper(value, settings) || isMapOrSet(value))) {
      return value;
    }
    const { copy, entries, put, isInstance } = copier(value);
    const isListed = Array.isArray(value) || isMapOrSet(value);
    let isChanged = false;
    underWay.set(value, copy);
    let index = 0;
    for (const [key, part] of entries) {
      path.push(isListed ? index++ : (key as string));
      const next = walk(part, inClass || isInstance);
      path.pop();
      isChanged ||= !Object.is(next, part);
      put(key, next);
    }
    underWay.delete(value);
    return isChanged ? copy : value;
  }

  return walk(root, false);
}

interface Copier {
  readonly copy: object;
  readonly entries: Iterable<[unknown, unknown]>;
  readonly put: (key: unknown, part: unknown) => unknown;
  readonly isInstance: boolean;
}

function copier(value: object): Copier {
  if (Array.isArray(value)) {
    const copy: unknown[] = [];
    return { copy, entries: value.entries(), put: (_, it) => copy.push(it), isInstance: false };
  }
  if (isMapOrSet(value)) {
    const copy = 'get' in value ? new Map() : new Set();
    const put: Copier['put'] = (key, it) => ('get' in copy ? copy.set(key, it) : copy.add(it));
    return { copy, entries: value.entries(), put, isInstance: false };
  }
  const entries = Object.entries(value);
  if (isPlain(value)) {
    const copy = {};
    return { copy, entries, put: (key, it) => setKey(copy, key as string, it), isInstance: false };
  }
  // It keeps its class, by which an interceptor may know it or class-transformer hide its members.
  const copy: object = Object.create(Object.getPrototypeOf(value));
  const field = { enumerable: true, writable: true, configurable: true };
  for (const key of Reflect.ownKeys(value)) {
    const own = Object.getOwnPropertyDescriptor(value, key);
    Object.defineProperty(copy, key, { ...own, configurable: true });
  }
  const put: Copier['put'] = (key, it) =>
    Object.defineProperty(copy, key as string, { ...field, value: it });
  return { copy, entries, put, isInstance: true };
}

/** Past this depth there may be a cycle, which only the walk that copies looks out for. */
const DEEPEST_GLANCE = 32;

/** A look that copies nothing, to spare the usual result a walk that does. */
function mayHoldUnmapped(value: unknown, settings: Settings, depth = 0): boolean {
  if (typeof value !== 'object' || value === null) return false;
  if (depth > DEEPEST_GLANCE) return true;
  const isList = Array.isArray(value) || isMapOrSet(value);
  if (!isList && !isPlain(value)) return isWrapper(value, settings);
  for (const part of isList ? (value as unknown[]).values() : Object.values(value)) {
    if (mayHoldUnmapped(part, settings, depth + 1)) return true;
  }
  return false;
}

/**
 * The value with a literal for each unmapped instance that holds a mapped one, and for the unmapped
 * ones inside it. Any other stays, for the serializer to refuse: it may be an entity with secrets.
 */
export function opened(root: unknown, settings: Settings): unknown {
  if (!mayHoldUnmapped(root, settings)) return root;
  const around = new Set<unknown>();
  const open = (top: unknown, isInside: boolean): unknown =>
    replaced(top, settings, (value) => {
      if (!isWrapper(value, settings) || Array.isArray(value) || isPlain(value)) return ENTER;
      if (around.has(value) || !(isInside || holdsMappedInstance(value, settings))) return value;
      around.add(value);
      const fields = Object.entries(value).filter(([, it]) => typeof it !== 'function');
      const literal = open(Object.fromEntries(fields), true);
      around.delete(value);
      return literal;
    });
  return open(root, false);
}

/** A mapped instance, or something that only the serializer can open to reach one. */
export interface Part {
  readonly value: object;
  readonly path: readonly Segment[];
  readonly inClass: boolean;
}

/**
 * Replaces the parts that are ours, and leaves all else as it is. They go through `write` together and
 * at their places, so that an issue has its whole path and no `$id` is given twice. A map or a set is
 * one part, unless it holds an unmapped instance or `keepsMaps`.
 */
export function withParts(
  root: unknown,
  settings: Settings,
  write: (parts: unknown) => unknown,
  show: (part: Part, data: unknown) => unknown,
  keepsMaps = false,
): unknown {
  const visitParts = (visit: (part: Part) => unknown): unknown =>
    replaced(root, settings, (value, path, inClass) => {
      if (!holdsMappedInstance(value, settings)) return value;
      const isOpen = isMapOrSet(value)
        ? keepsMaps || mayHoldUnmapped(value, settings)
        : isWrapper(value, settings);
      return isOpen ? ENTER : visit({ value: value as object, path, inClass });
    });
  const top: Plain = {};
  const places: Segment[][] = [];
  visitParts(({ value, path }) => {
    places.push(put(top, ['root', ...path], value));
    return value;
  });
  const data = { root: write(top.root) };
  let next = 0;
  return visitParts((part) =>
    show(
      part,
      places[next++].reduce<unknown>((it, key) => (it as Plain | undefined)?.[key], data),
    ),
  );
}

/** Makes the arrays and objects that lead to the path. A gap in an array is filled with `null`. */
function put(top: Plain, path: Segment[], value: unknown): Segment[] {
  let holder = top;
  path.forEach((key, at) => {
    if (!Object.hasOwn(holder, key)) {
      const next = at === path.length - 1 ? value : typeof path[at + 1] === 'number' ? [] : {};
      if (Array.isArray(holder)) {
        while (holder.length < Number(key)) holder.push(null);
        holder.push(next);
      } else {
        setKey(holder, key as string, next);
      }
    }
    holder = holder[key] as Plain;
  });
  return path;
}
