import { unfilledSlot } from '../codecs/wrappers/any';
import { childrenOf } from '../model/traits';
import type { TypeModel, WrapperModel } from '../model/type-model';
import { collectionSchemas } from './collections';
import type { Context, NamedModel, Renderers } from './context';
import { familySchema } from './families';
import { objectSchema } from './objects';
import { scalarSchemas } from './scalars';
import { slotSchema, unionSchema } from './slots';
import { type JsonSchema, nullable } from './targets';

/** Whether it leads back to itself without passing a class, whose definition would end the loop. */
function holdsItself(lazy: WrapperModel<'lazy'>): boolean {
  const seen = new Set([lazy.inner]);
  for (const type of seen) {
    if (type.kind === 'custom' || !('class' in type)) {
      for (const child of childrenOf(type)) seen.add(child);
    }
  }
  return seen.has(lazy);
}

function inner(model: { inner: TypeModel }, context: Context): JsonSchema {
  return context.schemaOf(model.inner);
}

const RENDERERS: Renderers<TypeModel['kind']> = {
  ...scalarSchemas,
  ...collectionSchemas,
  object: slotSchema,
  family: slotSchema,
  nullable: (model, context) => nullable(inner(model, context), context.target),
  optional: inner,
  custom: (model, context) =>
    model.isLent && model.class && context.notes
      ? context.notes.ofLent(model.class, context.reading)
      : inner(model, context),
  refine: inner,
  preprocess: inner,
  lazy: (model, context) => (holdsItself(model) ? context.refer(model) : inner(model, context)),
  union: unionSchema,
  json: () => ({}),
  any: (_, { reading }) => (reading ? unfilledSlot() : {}),
};

/** The schema for a use of the type. */
export function render(model: TypeModel, context: Context): JsonSchema {
  return RENDERERS[model.kind](model as never, context);
}

/** The schema that a `$ref` to the type leads to. */
export function renderNamed(model: NamedModel, standalone: boolean, context: Context): JsonSchema {
  if (model.kind === 'lazy') return inner(model, context);
  const schema =
    model.kind === 'family'
      ? familySchema(model, context)
      : objectSchema(model, context, standalone);
  const notes = model.class && context.notes?.ofClass(model.class);
  if (!notes) return schema;
  const { keywords, files } = notes;
  const own = schema.properties as JsonSchema | undefined;
  return {
    ...schema,
    ...keywords,
    description: schema.description ?? keywords.description,
    properties: own && context.reading ? { ...files, ...own } : own,
  };
}
