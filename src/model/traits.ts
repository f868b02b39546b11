import type { FamilyModel, ObjectModel, TypeModel } from './type-model';
import type { JsonKind } from './values';

/** The type and every type that it wraps or offers as a branch. All stand for the same JSON value. */
export function layersOf(type: TypeModel, throughConverters = true): TypeModel[] {
  const stops = type.kind === 'custom' && !throughConverters;
  const inner =
    'inner' in type && !stops ? [type.inner] : type.kind === 'union' ? type.branches : [];
  return [type, ...inner.flatMap((it) => layersOf(it, throughConverters))];
}

/** The JSON kinds that the type reads, `coerce` aside. */
export function wireKinds(type: TypeModel): JsonKind[] {
  return layersOf(type).flatMap((it) =>
    'wire' in it ? it.wire : it.kind === 'nullable' ? 'null' : [],
  );
}

/** Completes "expected …". */
export function labelOf(type: TypeModel): string {
  const labels = layersOf(type).flatMap((it) => ('label' in it ? it.label : []));
  if (layersOf(type).some((it) => it.kind === 'nullable')) labels.push('null');
  return [...new Set(labels)].join(' or ');
}

export function isOptional(type: TypeModel): boolean {
  return layersOf(type, false).some((it) => it.kind === 'optional');
}

/** Whether the value in memory may be `null`. */
export function isNullable(type: TypeModel): boolean {
  return layersOf(type, false).some(
    (it) => it.kind === 'nullable' || ('wire' in it && it.wire.includes('null')),
  );
}

/** The type behind those wrappers that change neither its wire form nor its value. */
export function unwrap(type: TypeModel): TypeModel {
  return type.kind === 'lazy' || type.kind === 'refine' ? unwrap(type.inner) : type;
}

/** Every class that a slot can hold. */
export function classesOf(family: FamilyModel): ObjectModel[] {
  const { variants, fallback, sole } = family;
  return [...new Set([...variants.values(), fallback, sole])].filter((it) => it !== undefined);
}

export function childrenOf(type: TypeModel): readonly TypeModel[] {
  if (type.kind === 'object') return [...type.members, type.extra].flatMap((it) => it?.type ?? []);
  if (type.kind === 'family') return classesOf(type);
  if (type.kind === 'map') return [type.key, type.value];
  if ('inner' in type) return [type.inner];
  if ('item' in type) return [type.item];
  if ('list' in type) return [type.list];
  if ('value' in type) return [type.value];
  return 'items' in type ? type.items : 'branches' in type ? type.branches : [];
}

/** The type and all that it can contain, each once. */
export function reachableFrom(root: TypeModel): TypeModel[] {
  const seen = new Set([root]);
  for (const type of seen) for (const child of childrenOf(type)) seen.add(child);
  return [...seen];
}

/** Whether the type needs the text of a number, which `JSON.parse` throws away. */
export function isExact(type: TypeModel): boolean {
  return type.kind === 'bigint' || type.kind === 'numberText';
}

/** Whether a value of the type can hold an object of any depth, and so lead back to its owner. */
export function canNest(type: TypeModel): boolean {
  return /^(object|family|lazy|json|any)$/.test(type.kind) || childrenOf(type).some(canNest);
}

export function sameTypes(a: readonly TypeModel[], b: readonly TypeModel[]): boolean {
  return a.length === b.length && a.every((it, index) => it === b[index]);
}
