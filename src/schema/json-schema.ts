import type { TypeLike } from '../declarations/type';
import { aString, anything, checkOptions, oneOf, strings } from '../model/check-options';
import type { Serializer } from '../serializer/serializer';
import { buildSchemas } from './builder';
import type { SchemaDirection } from './context';
import { type JsonSchema, type JsonSchemaTarget, TARGETS } from './targets';

/** Options of {@link toJsonSchema}. */
export interface JsonSchemaOptions {
  /** The serializer whose settings apply. By default, one with default settings. */
  serializer?: Serializer;
  /** `'input'`, the default, describes what reading accepts, and `'output'` what writing gives. */
  direction?: SchemaDirection;
  /** Includes the members that list this view. */
  view?: string;
  /** In place of `view`: includes the members that list any of these. */
  views?: readonly string[];
  /** `'draft-2020-12'` by default. */
  target?: JsonSchemaTarget;
}

/**
 * Describes a type's JSON as a schema that stands alone. Each call returns a new object.
 *
 * @example
 * ```ts
 * const schema = toJsonSchema(User, { direction: 'output' });
 * ```
 */
export function toJsonSchema(type: TypeLike, options?: JsonSchemaOptions): JsonSchema {
  const {
    target = 'draft-2020-12',
    direction = 'input',
    ...rest
  } = checkOptions<JsonSchemaOptions>(
    options,
    {
      serializer: anything,
      direction: oneOf('input', 'output'),
      view: aString,
      views: strings,
      target: oneOf(...Object.keys(TARGETS)),
    },
    'toJsonSchema',
  );
  const { uri, definitions: keyword } = TARGETS[target];
  // A recursive root refers to a definition and not to `#`, which would break once it is embedded.
  const { schemas, definitions } = buildSchemas([{ ...rest, type, direction, inline: true }], {
    target,
    refPrefix: `#/${keyword}/`,
  });
  return {
    ...(uri && { $schema: uri }),
    ...schemas[0],
    ...(Object.keys(definitions).length > 0 && { [keyword]: definitions }),
  };
}
