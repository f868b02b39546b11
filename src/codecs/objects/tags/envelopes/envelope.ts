import type { FamilyModel, ObjectModel } from '../../../../model/type-model';
import { type Plain, getKey, setKey } from '../../../../model/values';
import type { Failed } from '../../../failure';
import type { Run } from '../../../run';
import { findKey } from '../../members/spellings';
import { wrapperKey } from './wrapper';

// `{"card": {...}}` and `{"kind": "card", "data": {...}}`: an object around the class's own.

export function hasEnvelope({ tagging }: FamilyModel): boolean {
  return tagging === 'wrapper' || tagging === 'content';
}

/** The class's own object, and the key that leads to it. */
export interface Content {
  readonly key?: string;
  readonly data: unknown;
}

export function contentOf(family: FamilyModel, raw: Plain | string): Content {
  if (!hasEnvelope(family)) return { data: raw };
  if (typeof raw === 'string') return { data: undefined };
  const { content, caseInsensitive } = family;
  const key = content === undefined ? wrapperKey(raw) : findKey(raw, content, caseInsensitive);
  return { key, data: key === undefined ? undefined : getKey(raw, key) };
}

/** The keys beside the tag and the content. */
export function strayKeys(family: FamilyModel, raw: Plain): string[] {
  const { key, content, caseInsensitive } = family;
  if (content === undefined) return [];
  const known = [key, content].map((it) => findKey(raw, it, caseInsensitive));
  return Object.keys(raw).filter((it) => !known.includes(it) && raw[it] !== undefined);
}

/** Those that are issues. `@JsonExtra` promises to lose no key, and has no place for these. */
export function refusedKeys(family: FamilyModel, variant: ObjectModel, raw: Plain): string[] {
  const isStrict = (variant.rejectsUnknownKeys || variant.extra?.reads) && !family.toleratesKeys;
  return isStrict ? strayKeys(family, raw) : [];
}

export function refuseKeys(keys: readonly string[], run: Run, failed?: Failed): Failed {
  for (const key of keys) {
    if (run.halted && failed) break;
    run.fail('unknown_key', 'the key is unknown; only the tag and the content stand here');
    failed = run.collect(failed, key);
  }
  return failed;
}

/** Puts the written object in its envelope. Without one, this gives what Rust writes for a unit variant. */
export function enclose(family: FamilyModel, tag: unknown, plain: unknown): unknown {
  const { key, content } = family;
  if (content === undefined && plain === undefined) return tag;
  const out: Plain = {};
  if (content !== undefined && tag !== undefined) setKey(out, key, tag);
  if (plain !== undefined) setKey(out, content ?? (tag as string), plain);
  return out;
}
