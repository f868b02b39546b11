import { isExact, layersOf, wireKinds } from '../model/traits';
import type { FamilyModel, ObjectModel, TypeModel } from '../model/type-model';
import { isBuiltinKey } from '../model/values';

/**
 * How a type's value is read. A guided object lacks the keys that its class does not read, has
 * `undefined` under those that did not come, and lists them in the class's order. So a type is
 * guided only if its codec does nothing with an object but look up its members' keys. Any type
 * that this file does not name is plain data, just as `JSON.parse` gives it.
 */
export type Form =
  | { readonly kind: 'plain' | 'scalar'; readonly isExact: boolean }
  | { readonly kind: 'list' | 'record'; readonly model: TypeModel; readonly item: TypeModel }
  | { readonly kind: 'object'; readonly model: ObjectModel }
  | { readonly kind: 'family'; readonly model: FamilyModel };

/** These pass the input on to their inner type untouched. */
const WRAPPERS = ['nullable', 'optional', 'lazy', 'refine', 'custom'];

/** `around` has the collections that hold the type, since one may hold itself. */
export function formOf(type: TypeModel, around: readonly TypeModel[] = []): Form {
  // A converter that is listed for a class lets through whatever that class takes for its own.
  const looksAtInput = type.kind === 'custom' && type.class && !isScalar(type);
  if ('inner' in type && WRAPPERS.includes(type.kind) && !looksAtInput) {
    return formOf(type.inner, around);
  }
  const layers = layersOf(type);
  const plain = { kind: 'plain', isExact: layers.some(isExact) } as const;
  if (around.includes(type)) return plain;
  if (layers.some((it) => it.kind === 'preprocess' || ('coerce' in it && it.coerce))) return plain;
  const collection = (kind: 'list' | 'record', item: TypeModel): Form => {
    const inner = formOf(item, [...around, type]).kind;
    // One call of `JSON.parse` for them all is faster, and so is its way to add unknown keys.
    const isBetterWhole = inner === 'plain' || (inner === 'scalar' && kind === 'record');
    return isBetterWhole ? plain : { kind, model: type, item };
  };
  switch (type.kind) {
    case 'object':
      return looksUpOnly(type) ? { kind: 'object', model: type } : plain;
    case 'family':
      return looksUpTagOnly(type) ? { kind: 'family', model: type } : plain;
    case 'array':
      // `unique` compares whole items, with their unknown keys.
      return type.unique ? plain : collection('list', type.item);
    case 'set':
      return formOf(type.list, around);
    case 'tuple':
      return isUniform(type.items) ? collection('list', type.items[0]) : plain;
    case 'record':
      return collection('record', type.value);
    case 'map':
      return type.pairs ? plain : collection('record', type.value);
    default:
      return isScalar(type) ? { ...plain, kind: 'scalar' } : plain;
  }
}

function isScalar(type: TypeModel): boolean {
  return wireKinds(type).every((it) => it !== 'array' && it !== 'object');
}

/** Whether all the items of a tuple are scalars that read as the first does. */
function isUniform(items: readonly TypeModel[]): boolean {
  return (
    items.length > 0 &&
    items.every(
      (it) => it.kind === items[0].kind && !('inner' in it || 'branches' in it) && isScalar(it),
    )
  );
}

/** The keys whose values the codecs look up. */
export function keysOf({ members, tag }: ObjectModel): string[] {
  const keys = members.filter((it) => it.reads).map((it) => it.key);
  return [...new Set(tag ? [tag.key, ...keys] : keys)];
}

function looksUpOnly(model: ObjectModel): boolean {
  const { layout, embedded, extra, version, references, parentTags, caseInsensitive } = model;
  const hasLayer = layout || embedded || extra || version || references || parentTags;
  if (hasLayer || caseInsensitive || model.tag?.outer) return false;
  return !model.members.some((it) => it.aliases.length) && !keysOf(model).some(isBuiltinKey);
}

function looksUpTagOnly(family: FamilyModel): boolean {
  const { tagging, levels, outer, version, references, caseInsensitive } = family;
  return (
    tagging === 'inside' && !(levels.size || outer || version || references || caseInsensitive)
  );
}
