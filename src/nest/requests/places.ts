import { childrenOf, classesOf, layersOf } from '../../model/traits';
import type { ObjectModel, TypeModel } from '../../model/type-model';
import { type Plain, builtinTag, foldKey, getKey, isPlain } from '../../model/values';
import type { Constructor } from '../../declarations/type';
import { lineage, ownBody, ownMapping } from '../../declarations/store';

/** What may stand at one place of the input, without the wrappers around it. */
export function shapesOf(types: readonly TypeModel[], throughConverters = true): TypeModel[] {
  const shapes = types
    .flatMap((it) => layersOf(it, throughConverters))
    .flatMap((it): TypeModel[] =>
      it.kind === 'family' ? [it, ...classesOf(it)] : it.kind === 'set' ? [it.list] : [it],
    );
  return [...new Set(shapes)];
}

export function objectsAmong(shapes: readonly TypeModel[]): ObjectModel[] {
  return shapes.filter((it) => it.kind === 'object');
}

export function isList({ kind }: TypeModel): boolean {
  return kind === 'array' || kind === 'tuple';
}

/** The shapes of a list's item. */
export function shapesAtIndex(shapes: readonly TypeModel[], index: number): TypeModel[] {
  return shapesOf(
    shapes.flatMap((it) => {
      if (it.kind === 'map') return it.pairs?.item ?? [];
      if (it.kind === 'json') return it;
      return it.kind === 'array' ? it.item : it.kind === 'tuple' ? (it.items[index] ?? []) : [];
    }),
  );
}

/** The shapes under a key as it was sent, or undefined if nothing reads the key. */
export function shapesAtKey(shapes: readonly TypeModel[], key: string): TypeModel[] | undefined {
  const types = shapes.flatMap((it): readonly TypeModel[] => {
    if (it.kind === 'record' || it.kind === 'map') return [it.value];
    if (it.kind === 'json') return [it];
    if (it.kind === 'family') {
      return it.tagging === 'wrapper' || it.content === key ? childrenOf(it) : [];
    }
    if (it.kind !== 'object') return [];
    const { members, spellings, caseInsensitive } = it.layout ?? it;
    const declared = spellings.get(foldKey(key, caseInsensitive));
    return members.filter((member) => member.key === declared).map((member) => member.type);
  });
  return types.length ? shapesOf(types) : undefined;
}

/** Whether the class has a use for the key, if only to keep it out. */
export function reservesKey(model: ObjectModel, key: string): boolean {
  const { reservedKeys, caseInsensitive } = model.layout ?? model;
  return reservedKeys.has(foldKey(key, caseInsensitive));
}

function hasDeclaration(type: Constructor, name: string): boolean {
  return lineage(type).some((it) => {
    const mapping = ownMapping(it);
    return mapping
      ? mapping.keeps(name) && mapping.sources.some((source) => hasDeclaration(source, name))
      : ownBody(it)?.members.some((member) => member.name === name);
  });
}

/** Whether classwire has a say in the member. No other library may fill one that it ignores. */
export function declaresMember(model: ObjectModel, name: string): boolean {
  if (model.members.some((it) => it.name === name)) return true;
  return !!model.class && hasDeclaration(model.class, name);
}

export type Visitor = (model: ObjectModel, sent: Plain, instance: object) => void;

/** Visits each object of a result, with the data that it was read from. */
export function visitObjects(
  type: TypeModel,
  sent: unknown,
  result: unknown,
  visit: Visitor,
): void {
  if (typeof result !== 'object' || result === null || sent == null) return;
  const shapes = shapesOf([type], false);
  const objects = objectsAmong(shapes);
  const model =
    objects.find((it) => it.class === result.constructor) ??
    objects.find((it) => (it.class ? result instanceof it.class : isPlain(result)));
  if (model) return visitMembers(model, opened(shapes, sent), result, visit);
  const isMap = builtinTag(result) === 'Map';
  for (const shape of shapes) {
    if (isList(shape) && /^(Array|Set)$/.test(builtinTag(result))) {
      // Under `coerce`, one value stands for a list.
      const items: unknown[] = Array.isArray(sent) ? sent : [sent];
      const types = childrenOf(shape);
      return [...(result as unknown[])].forEach((item, index) =>
        visitObjects(types[index] ?? types[0], items[index], item, visit),
      );
    }
    if (shape.kind === 'map' && isMap) {
      const values = Object.values(sent).map((it) => (shape.pairs ? it[1] : it));
      return [...(result as Map<unknown, unknown>).values()].forEach((item, index) =>
        visitObjects(shape.value, values[index], item, visit),
      );
    }
    if (shape.kind === 'record' && isPlain(result)) {
      return Object.entries(result).forEach(([key, item]) =>
        visitObjects(shape.value, getKey(sent, key), item, visit),
      );
    }
  }
}

/** The object inside the envelope that carries its tag, if it has one. */
function opened(shapes: readonly TypeModel[], sent: object): unknown {
  const family = shapes.find((it) => it.kind === 'family');
  if (family?.tagging === 'wrapper') return Object.values(sent)[0];
  return family?.content === undefined ? sent : getKey(sent, family.content);
}

function visitMembers(model: ObjectModel, sent: unknown, instance: object, visit: Visitor): void {
  if (!isPlain(sent)) return;
  visit(model, sent, instance);
  for (const { name, key, path, type, reads, access } of model.members) {
    if (!reads) continue;
    const spelling =
      Object.hasOwn(sent, key) || path
        ? key
        : Object.keys(sent).find(
            (it) => model.spellings.get(foldKey(it, model.caseInsensitive)) === key,
          );
    if (spelling === undefined) continue;
    const value = (path ?? [spelling]).reduce<unknown>(
      (holder, step) => (isPlain(holder) ? getKey(holder, step) : undefined),
      sent,
    );
    if (typeof value !== 'object') continue;
    visitObjects(type, value, access ? access.get(instance) : getKey(instance, name), visit);
  }
}
