import { type FamilyModel, type ObjectModel, REF_KEY } from '../model/type-model';
import type { Context } from './context';
import { objectSchema } from './objects';
import { type JsonSchema, NEVER, anyOf } from './targets';

const REFERENCE: JsonSchema = {
  type: 'object',
  properties: { [REF_KEY]: { type: 'string' } },
  required: [REF_KEY],
  additionalProperties: false,
};

/** The schema of a place that holds a class. In a union, even a lone tagged class needs its tag. */
export function slotSchema(
  model: ObjectModel | FamilyModel,
  context: Context,
  inUnion = false,
): JsonSchema {
  if (model.kind === 'object' && !model.class) return objectSchema(model, context);
  const sole = model.kind === 'family' && model.sole;
  const schema = sole ? context.refer(sole, context.reading && !inUnion) : context.refer(model);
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
