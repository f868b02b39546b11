import { layersOf, wireKinds } from '../model/traits';
import {
  type FamilyModel,
  type ObjectModel,
  REF_KEY,
  type TypeModel,
  type UnionModel,
} from '../model/type-model';
import type { Context } from './context';
import { objectSchema } from './objects';
import { type JsonSchema, NEVER, anyOf } from './targets';

const REFERENCE: JsonSchema = {
  type: 'object',
  properties: { [REF_KEY]: { type: 'string' } },
  required: [REF_KEY],
  additionalProperties: false,
};

/** The schema of a place that holds a class. Among rivals, even a lone tagged class needs its tag. */
export function slotSchema(
  model: ObjectModel | FamilyModel,
  context: Context,
  hasRivals = false,
): JsonSchema {
  if (model.kind === 'object' && !model.class) return objectSchema(model, context);
  const sole = model.kind === 'family' && model.sole;
  const schema = sole ? context.refer(sole, context.reading && !hasRivals) : context.refer(model);
  return model.references ? anyOf([schema, REFERENCE]) : schema;
}

/** The choice among a class's tagged subclasses. */
export function familySchema(family: FamilyModel, context: Context): JsonSchema {
  const { key, fallback, description } = family;
  const tagged = [...family.variants].filter(([, variant]) => variant !== fallback);
  const tags = tagged.map(([tag]) => tag);
  const oneOf = tagged.map(([, variant]) => context.refer(variant));
  // OpenAPI's discriminator takes only strings, and has no place for unknown ones.
  const discriminator =
    context.target.isOpenApi && !fallback && tags.every((tag) => typeof tag === 'string')
      ? {
          propertyName: key,
          mapping: Object.fromEntries(tags.map((tag, index) => [tag, oneOf[index].$ref])),
        }
      : undefined;
  if (fallback) {
    const otherTag = { type: 'object', properties: { [key]: { not: { enum: tags } } } };
    const schema = context.refer(fallback);
    oneOf.push(tags.length ? { allOf: [schema, otherTag] } : schema);
  }
  return oneOf.length ? { description, oneOf, discriminator } : { description, ...NEVER };
}

function familiesIn(type: TypeModel): FamilyModel[] {
  return layersOf(type).filter((it) => it.kind === 'family');
}

/** A fallback takes any tag, but reading gives a tag that another branch knows to that branch. */
function withoutRivalTags(branch: TypeModel, union: UnionModel): JsonSchema[] {
  const own = familiesIn(branch);
  return own.flatMap(({ key, fallback }) => {
    if (!fallback) return [];
    const tagsOf = (families: FamilyModel[]): unknown[] =>
      families.flatMap((it) => (it.key === key ? [...it.variants.keys()] : []));
    const rivals = new Set(tagsOf(familiesIn(union)));
    for (const tag of tagsOf(own)) rivals.delete(tag);
    const hasOne = {
      type: 'object',
      properties: { [key]: { enum: [...rivals] } },
      required: [key],
    };
    return rivals.size ? { not: hasOne } : [];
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
