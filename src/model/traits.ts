import { quoteAll } from '../errors/issue';
import type {
  FamilyModel,
  MapModel,
  NumberModel,
  ObjectModel,
  StringModel,
  TypeModel,
} from './type-model';
import type { JsonKind } from './values';

/** The type and every type that it wraps or offers as a branch. All stand for the same JSON value. */
export function layersOf(type: TypeModel, throughConverters = true): TypeModel[] {
  const stops = type.kind === 'custom' && !throughConverters;
  const wraps = 'inner' in type || type.kind === 'union';
  if (!wraps || stops) return [type];
  return [type, ...childrenOf(type).flatMap((it) => layersOf(it, throughConverters))];
}

/** The JSON kinds that the type reads, `coerce` aside. */
export function wireKinds(type: TypeModel): JsonKind[] {
  return layersOf(type).flatMap(ownKinds);
}

function ownKinds(layer: TypeModel): readonly JsonKind[] {
  if (layer.kind === 'nullable') return ['null'];
  return 'wire' in layer ? layer.wire : [];
}

/** The values on the wire of a literal, or of an enum that is written as a scalar. */
export function listedValues(type: TypeModel): readonly unknown[] | undefined {
  if (type.kind === 'literal') return type.values;
  if (type.kind !== 'enum' || type.format === 'full') return undefined;
  return [...(type.format === 'name' ? type.cases.keys() : type.cases.values())];
}

export function labelOfValues(values: Iterable<unknown>): string {
  const distinct = new Set(values);
  return (distinct.size > 1 ? 'one of ' : '') + quoteAll(distinct);
}

/** `a or b`, and `a, b or c`. A comma sets off the last item where an item is a list itself. */
function either(items: string[]): string {
  const last = items.pop() as string;
  const nests = items.some((it) => /, | or /.test(it));
  return items.length ? `${items.join(', ')}${nests ? ',' : ''} or ${last}` : last;
}

/** Completes "expected …". The classes of a union are named together, and so are its values. */
export function labelOf(type: TypeModel): string {
  const layers = layersOf(type);
  const nameOf = (it: TypeModel): string[] => ('name' in it && it.name ? [it.name] : []);
  const classes = [...new Set(layers.flatMap(nameOf))];
  const values = layers.flatMap((it) => listedValues(it) ?? []).filter((it) => it !== null);
  const labels = layers.flatMap((it) => {
    if (listedValues(it)) return values.length ? labelOfValues(values) : [];
    if (nameOf(it).length) return `an object for ${either([...classes])}`;
    return 'label' in it ? it.label : [];
  });
  if (layers.some((it) => it.kind === 'nullable' || listedValues(it)?.includes(null))) {
    labels.push('null');
  }
  return either([...new Set(labels)]);
}

export function hasNumberConstraints(type: NumberModel): boolean {
  const { min, max, exclusiveMin, exclusiveMax, multipleOf } = type;
  return (min ?? max ?? exclusiveMin ?? exclusiveMax ?? multipleOf) !== undefined;
}

export function isOptional(type: TypeModel): boolean {
  return layersOf(type, false).some((it) => it.kind === 'optional');
}

/** Whether the value in memory may be `null`. */
export function isNullable(type: TypeModel): boolean {
  return layersOf(type, false).some((it) => ownKinds(it).includes('null'));
}

/** The type behind those wrappers that change neither its wire form nor its value. */
export function unwrap(type: TypeModel): TypeModel {
  return type.kind === 'lazy' || type.kind === 'refine' ? unwrap(type.inner) : type;
}

/** The scalar behind the wrappers that a map's key may have. */
export function scalarOfKey({ key }: MapModel): TypeModel {
  return layersOf(key).at(-1) as TypeModel;
}

/** Every class that a slot can hold. */
export function classesOf(family: FamilyModel): ObjectModel[] {
  const { variants, fallback, sole, levels } = family;
  const deeper = [...levels.values()].flatMap(classesOf);
  return [...new Set([...variants.values(), ...deeper, fallback, sole])].filter(
    (it) => it !== undefined,
  );
}

export function childrenOf(type: TypeModel): readonly TypeModel[] {
  if (type.kind === 'object') return type.members.concat(type.extra ?? []).map((it) => it.type);
  if (type.kind === 'family') return classesOf(type);
  if (type.kind === 'map') return [type.key, type.value];
  if ('inner' in type) return [type.inner];
  if ('item' in type) return [type.item];
  if ('list' in type) return [type.list];
  if ('value' in type) return [type.value];
  if ('items' in type) return type.items;
  return 'branches' in type ? type.branches : [];
}

/** The types and all that they can contain, each once. */
export function reachableFrom(...roots: TypeModel[]): TypeModel[] {
  const seen = new Set(roots);
  for (const type of seen) for (const child of childrenOf(type)) seen.add(child);
  return [...seen];
}

/** Whether the type needs the text of a number, which `JSON.parse` throws away. */
export function isExact(type: TypeModel): boolean {
  // Under `coerce`, `1.10` may stand for a string, a member or a tag that `1.1` does not.
  const takesText = ['string', 'literal', 'enum', 'family'].includes(type.kind);
  return takesText ? (type as StringModel).coerce : ['bigint', 'numberText'].includes(type.kind);
}

export function isUnknown(type: TypeModel): boolean {
  return type.kind === 'json' && !!type.any;
}

/** Whether a value of the class can hold another one, at any depth. */
export function isRecursive(model: ObjectModel): boolean {
  return reachableFrom(...childrenOf(model)).some(
    (it) => it === model || it.kind === 'any' || isUnknown(it),
  );
}

export function sameTypes(a: readonly TypeModel[], b: readonly TypeModel[]): boolean {
  return a.length === b.length && a.every((it, index) => it === b[index]);
}
