import type { Settings } from '../../model/settings';
import { type Plain, builtinTag } from '../../model/values';
import { classOf, isWrittenClass } from '../mapped';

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
