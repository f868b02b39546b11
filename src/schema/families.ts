import { hasEnvelope } from '../codecs/objects/tags/envelopes/envelope';
import type { Tag } from '../declarations/options';
import { cached } from '../model/cached';
import { classesOf } from '../model/traits';
import { type FamilyModel, type ObjectModel, REF_KEY } from '../model/type-model';
import type { Context } from './context';
import { type JsonSchema, NEVER, anyOf, oneOfValues } from './targets';

const REFERENCE: JsonSchema = {
  type: 'object',
  properties: { [REF_KEY]: { type: 'string' } },
  required: [REF_KEY],
  additionalProperties: false,
};

export function orReference(
  schema: JsonSchema,
  { references }: { references: boolean },
): JsonSchema {
  return references ? anyOf([schema, REFERENCE]) : schema;
}

export function anyTag(): JsonSchema {
  return anyOf([{ type: 'string' }, { type: 'number' }, { type: 'boolean' }]);
}

export function otherTag(tags: readonly Tag[], tag = anyTag()): JsonSchema {
  return tags.length ? { allOf: [tag, { not: { enum: tags } }] } : tag;
}

/** The classes but the fallback, each with the tags that are read, or the one that is written. */
export function tagsByClass(family: FamilyModel, reading: boolean): Map<ObjectModel, Tag[]> {
  const tags = new Map<ObjectModel, Tag[]>();
  for (const [tag, variant] of family.variants) {
    if (variant === family.fallback || (!reading && tags.has(variant))) continue;
    cached(tags, variant, () => []).push(tag);
  }
  return tags;
}

/** The forms of one class in its envelope. `tags` are its own, or for the fallback all others. */
function envelopes(
  family: FamilyModel,
  model: ObjectModel,
  tags: Tag[],
  context: Context,
): JsonSchema[] {
  const { key, content } = family;
  const { reading, target } = context;
  const isFallback = model === family.fallback;
  const mayBeBare = isFallback || model.isUnit;
  const isBare = !reading && !isFallback && model.isUnit && !model.version && !model.references;
  const own = isBare ? NEVER : orReference(context.refer(model), model);
  const data = reading && mayBeBare ? anyOf([own, oneOfValues([null], target)]) : own;
  if (content !== undefined) {
    const tag = isFallback ? otherTag(tags) : oneOfValues(tags, target);
    const needsTag = !isFallback && !(reading && family.sole);
    const form = {
      type: 'object',
      properties: { [key]: tag, ...(!isBare && { [content]: data }) },
      additionalProperties: model.rejectsUnknownKeys || model.extra ? false : undefined,
    };
    if (!needsTag && mayBeBare) {
      return [{ ...form, anyOf: [{ required: [key] }, { required: [content] }] }];
    }
    return [{ ...form, required: [...(needsTag ? [key] : []), ...(mayBeBare ? [] : [content])] }];
  }
  const keyed = (schema: JsonSchema): Record<string, JsonSchema> =>
    Object.fromEntries(tags.map((it) => [it, schema]));
  const single = { type: 'object', minProperties: 1, maxProperties: 1 };
  if (isFallback) {
    const wrapper = { ...single, properties: keyed(NEVER), additionalProperties: data };
    return [wrapper, otherTag(tags, { type: 'string' })];
  }
  const wrappers = tags.map((tag) => ({
    type: 'object',
    properties: { [tag as string]: data },
    required: [tag as string],
    additionalProperties: false,
  }));
  return [...(isBare ? [] : wrappers), ...(mayBeBare ? [oneOfValues(tags, target)] : [])];
}

/** A family whose tag stands outside the class's own object. */
export function detachedSchema(family: FamilyModel, context: Context): JsonSchema {
  const { fallback, description } = family;
  if (!hasEnvelope(family)) {
    const classes = classesOf(family).map((it) => context.refer(it));
    return classes.length ? orReference(anyOf(classes), family) : NEVER;
  }
  const oneOf = [...tagsByClass(family, context.reading)].flatMap(([model, tags]) =>
    envelopes(family, model, tags, context),
  );
  const known = [...tagsByClass(family, true).values()].flat();
  if (fallback) oneOf.push(...envelopes(family, fallback, known, context));
  if (oneOf.length === 1) return { description, ...oneOf[0] };
  return oneOf.length ? { description, oneOf } : { description, ...NEVER };
}

/** The choice among a class's tagged subclasses. */
export function familySchema(family: FamilyModel, context: Context): JsonSchema {
  if (family.tagging !== 'inside') return detachedSchema(family, context);
  const { key, fallback, description, levels, head } = family;
  const tagged = [...tagsByClass(family, context.reading)];
  const tags = [...tagsByClass(family, true).values()].flat();
  const hasTag = { type: 'object', required: [key] };
  const oneOf = tagged.map(([variant]): JsonSchema => {
    const level = levels.get(variant);
    // By itself, a second level may be read without the tag of the first.
    return level ? { allOf: [context.refer(level), hasTag] } : context.refer(variant);
  });
  // OpenAPI's discriminator takes only strings, and has no place for unknown or absent ones.
  const isClosed = !fallback && !head && !levels.size;
  const discriminator =
    context.target.isOpenApi && isClosed && tags.every((tag) => typeof tag === 'string')
      ? {
          propertyName: key,
          mapping: Object.fromEntries(
            tagged.flatMap(([, own], index) => own.map((tag) => [tag, oneOf[index].$ref])),
          ),
        }
      : undefined;
  if (fallback) {
    const other = { type: 'object', properties: { [key]: { not: { enum: tags } } } };
    const limits = [
      ...(tags.length ? [other] : []),
      ...(head && head !== fallback ? [hasTag] : []),
    ];
    const schema = context.refer(fallback);
    oneOf.push(limits.length ? { allOf: [schema, ...limits] } : schema);
  }
  return oneOf.length ? { description, oneOf, discriminator } : { description, ...NEVER };
}
