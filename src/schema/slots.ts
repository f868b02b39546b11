import { layersOf, wireKinds } from '../model/traits';
import {
  type FamilyModel,
  type ObjectModel,
  REF_KEY,
  type TypeModel,
  type UnionModel,
} from '../model/type-model';
import type { Context } from './context';
import { detachedSchema, orReference } from './families';
import { objectSchema } from './objects';
import { type JsonSchema, anyOf } from './targets';

/** The schema of a place that holds a class. Among rivals, even a lone tagged class needs its tag. */
export function slotSchema(
  model: ObjectModel | FamilyModel,
  context: Context,
  hasRivals = false,
): JsonSchema {
  if (model.kind === 'object' && !model.class) return objectSchema(model, context);
  if (model.kind === 'family' && model.tagging !== 'inside') {
    if (model.tagging === 'parent') return detachedSchema(model, context);
    return model.sole && hasRivals
      ? detachedSchema({ ...model, sole: undefined }, context)
      : context.refer(model);
  }
  const sole = model.kind === 'family' && model.sole;
  const schema = sole ? context.refer(sole, context.reading && !hasRivals) : context.refer(model);
  return orReference(schema, model);
}

function familiesIn(type: TypeModel): FamilyModel[] {
  return layersOf(type).filter((it) => it.kind === 'family');
}

/** A fallback takes any tag, but reading gives a tag that another branch knows to that branch. */
function withoutRivalTags(branch: TypeModel, union: UnionModel): JsonSchema[] {
  const own = familiesIn(branch);
  return own.flatMap(({ key, fallback, tagging, references, sole, head }) => {
    if (!fallback || tagging === 'wrapper' || tagging === 'parent') return [];
    const tagsOf = (families: FamilyModel[]): unknown[] =>
      families.flatMap((it) => (it.key === key ? [...it.variants.keys()] : []));
    const rivals = new Set(tagsOf(familiesIn(union)));
    for (const tag of tagsOf(own)) rivals.delete(tag);
    const hasOne = {
      type: 'object',
      properties: { [key]: { enum: [...rivals] } },
      required: [key],
    };
    // Only outside a union does it take an object without a tag.
    const needed = references ? [key, REF_KEY] : [key];
    const isUntagged = { type: 'object', not: anyOf(needed.map((it) => ({ required: [it] }))) };
    return [
      ...(rivals.size ? [{ not: hasOne }] : []),
      ...(sole || head ? [] : [{ not: isUntagged }]),
    ];
  });
}

export function unionSchema(union: UnionModel, context: Context): JsonSchema {
  const hasRivals = union.branches.filter((it) => wireKinds(it).includes('object')).length > 1;
  return anyOf(
    union.branches.map((it) => {
      const schema =
        it.kind === 'family' ? slotSchema(it, context, hasRivals) : context.schemaOf(it);
      const limits = context.reading ? withoutRivalTags(it, union) : [];
      return limits.length ? { allOf: [schema, ...limits] } : schema;
    }),
  );
}
