import type { Settings } from '../../model/settings';
import { type Plain, builtinTag } from '../../model/values';
import { classOf, isMappedClass, isWrittenClass } from '../mapped';
import { type Watch, carriedMember } from '../../codecs/foreign/carried-members';
import { isUnloaded } from '../../model/relations';

/** Noting every object would cost more than the search, so that waits for a depth that hints at a cycle. */
const UNTRACKED_DEPTH = 32;

/** Whether an instance of ours stands anywhere that `JSON.stringify` or the serializer would look. */
export function holdsMappedInstance(root: unknown, settings: Settings): boolean {
  let seen: Set<object> | undefined;
  let barren: Set<object> | undefined;
  const watch: Watch = (value) => {
    const type = classOf(value);
    return type && isWrittenClass(type, settings) && isMappedClass(type, settings)
      ? () => true
      : undefined;
  };

  function search(value: unknown, depth: number): boolean {
    if (typeof value !== 'object' || value === null || seen?.has(value)) return false;
    if (depth > UNTRACKED_DEPTH) seen ??= new Set();
    seen?.add(value);
    const type = classOf(value);
    if (type && isWrittenClass(type, settings)) return true;
    if (isUnloaded(value)) return true;
    const { toJSON } = value as Plain;
    if (typeof toJSON === 'function') {
      if (builtinTag(value) === 'Date' || ArrayBuffer.isView(value)) return false;
      const result: unknown = toJSON.call(value);
      // Whether a copied member is hidden is for the serializer to say.
      return (
        search(result, depth + 1) || !!carriedMember(value, result, watch, (barren ??= new Set()))
      );
    }
    for (const item of contentsOf(value)) {
      if (typeof item === 'object' && search(item, depth + 1)) return true;
    }
    return false;
  }

  return search(root, 0);
}

function contentsOf(value: object): Iterable<unknown> {
  if (Array.isArray(value)) return value;
  if (value.constructor === Object) return Object.values(value);
  if (ArrayBuffer.isView(value)) return [];
  return /^(Map|Set)$/.test(builtinTag(value)) ? (value as Set<unknown>) : Object.values(value);
}
