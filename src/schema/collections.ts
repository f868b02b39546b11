import { shortestLength } from '../codecs/collections/tuple';
import { layersOf, scalarOfKey } from '../model/traits';
import type { ArrayModel, MapModel, TypeModel } from '../model/type-model';
import type { Context, Renderers } from './context';
import { type JsonSchema, oneOfValues } from './targets';

/** What `String` makes of a number: no other text is read as a numeric key. */
const NUMBER_KEY = '^(?:0|-?(?:[1-9]\\d*|0(?=\\.))(?:\\.\\d*[1-9])?(?:e[+-]\\d+)?)$';
const INTEGER_KEY = '^(?:0|-?[1-9]\\d*)$';

function array({ item, minItems, maxItems, unique }: ArrayModel, context: Context): JsonSchema {
  return {
    type: 'array',
    items: context.schemaOf(item),
    ...(context.reading && { minItems, maxItems, uniqueItems: unique || undefined }),
  };
}

/** Whether items that look the same are the same. Two equal objects or dates are two items of a Set. */
function isComparedByValue(item: TypeModel, { reading }: Context): boolean {
  return layersOf(item).every(
    ({ kind }) =>
      /^(string|number|boolean|literal|enum|nullable|optional|lazy|refine)$/.test(kind) ||
      // Two branches may write different values alike.
      (kind === 'union' && reading),
  );
}

/** The schema of a map's keys as text, unless any text will do. */
function keyNames(map: MapModel, context: Context): JsonSchema | undefined {
  const key = scalarOfKey(map);
  const among = (values: Iterable<unknown>): JsonSchema =>
    oneOfValues([...values].map(String), context.target);
  if (key.kind === 'number') {
    return { type: 'string', pattern: key.integer ? INTEGER_KEY : NUMBER_KEY };
  }
  if (key.kind === 'literal') return among(key.values);
  if (key.kind === 'enum') {
    if (!context.reading || key.fallback === undefined) {
      return among(key.format === 'value' ? key.cases.values() : key.cases.keys());
    }
    return key.wire.includes('string') ? undefined : { type: 'string', pattern: NUMBER_KEY };
  }
  const schema = context.schemaOf(key);
  return Object.values(schema).filter((it) => it !== undefined).length > 1 ? schema : undefined;
}

export const collectionSchemas: Renderers<'array' | 'set' | 'tuple' | 'record' | 'map'> = {
  array,
  set: ({ list }, context) => ({
    ...array(list, context),
    uniqueItems: isComparedByValue(list.item, context) || undefined,
  }),
  tuple: (model, { target, schemaOf }) => ({
    type: 'array',
    ...(model.items.length ? target.positions(model.items.map(schemaOf)) : { items: {} }),
    minItems: shortestLength(model),
    maxItems: model.items.length,
  }),
  record: ({ value }, { schemaOf }) => ({ type: 'object', additionalProperties: schemaOf(value) }),
  map: (model, context) =>
    model.pairs
      ? array(model.pairs, context)
      : {
          type: 'object',
          propertyNames: context.target.isOpenApi ? undefined : keyNames(model, context),
          additionalProperties: context.schemaOf(model.value),
        },
};
