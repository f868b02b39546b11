import { layersOf } from '../../../../model/traits';
import type { FamilyModel, TypeModel } from '../../../../model/type-model';
import { type Plain, foldKey } from '../../../../model/values';

/** The one key of `{"card": {...}}`. A class without members may be its bare tag, which has none. */
export function wrapperKey(raw: Plain | string): string | undefined {
  const keys =
    typeof raw === 'string' ? [] : Object.keys(raw).filter((it) => raw[it] !== undefined);
  return keys.length === 1 ? keys[0] : undefined;
}

/** The families of a type that read a string as a tag. */
export function withBareTags(type: TypeModel): FamilyModel[] {
  return layersOf(type).flatMap((it) =>
    it.kind === 'family' && it.wire.includes('string') ? it : [],
  );
}

export function wrapperTag(family: FamilyModel, raw: Plain | string): string | undefined {
  const { variants, caseInsensitive } = family;
  const sent = typeof raw === 'string' ? raw : wrapperKey(raw);
  if (sent === undefined || !caseInsensitive || variants.has(sent)) return sent;
  const tags = [...variants.keys()] as string[];
  return tags.find((it) => foldKey(it, true) === foldKey(sent, true)) ?? sent;
}
