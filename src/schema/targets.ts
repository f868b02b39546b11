/** A JSON Schema, as plain data. */
export type JsonSchema = Record<string, unknown>;

/** The dialects of JSON Schema that can be produced. */
export type JsonSchemaTarget = 'draft-2020-12' | 'draft-07' | 'openapi-3.0';

type Scalar = string | number | boolean | null;

/** What the targets say in different words. A keyword whose value is `undefined` is dropped later. */
export interface Target {
  /** The value of `$schema`. */
  readonly uri?: string;
  /** The keyword that holds the definitions of a schema that stands alone. */
  readonly definitions: string;
  readonly isOpenApi: boolean;
  /** One of these values, which are all of one kind. */
  among(type: string, values: readonly Scalar[]): JsonSchema;
  /** Adds `null` to a schema that has a `type`. */
  orNull(schema: JsonSchema): JsonSchema;
  readonly null: JsonSchema;
  positions(items: readonly JsonSchema[]): JsonSchema;
  /** A bound that the number itself may not reach. */
  exclusive(side: 'minimum' | 'maximum', bound: number): JsonSchema;
  example(value: unknown): JsonSchema;
  /** Whether keywords beside a `$ref` count. */
  readonly refTakesSiblings: boolean;
}

const EXCLUSIVE = { minimum: 'exclusiveMinimum', maximum: 'exclusiveMaximum' };

const DRAFT_07: Target = {
  uri: 'http://json-schema.org/draft-07/schema#',
  definitions: 'definitions',
  isOpenApi: false,
  among: (type, values) =>
    values.length > 1 ? { type, enum: values } : { type, const: values[0] },
  orNull: (schema) => ({ ...schema, type: [schema.type, 'null'] }),
  null: { type: 'null' },
  positions: (items) => ({ items }),
  exclusive: (side, bound) => ({ [EXCLUSIVE[side]]: bound }),
  example: (value) => ({ examples: [value] }),
  refTakesSiblings: false,
};

export const TARGETS: Readonly<Record<JsonSchemaTarget, Target>> = {
  'draft-2020-12': {
    ...DRAFT_07,
    uri: 'https://json-schema.org/draft/2020-12/schema',
    definitions: '$defs',
    positions: (prefixItems) => ({ prefixItems }),
    refTakesSiblings: true,
  },
  'draft-07': DRAFT_07,
  'openapi-3.0': {
    definitions: 'definitions',
    isOpenApi: true,
    among: (type, values) => ({ type, enum: values }),
    orNull: (schema) => ({ ...schema, nullable: true }),
    // `nullable` counts only beside a `type`, and the `enum` then rules out all but null.
    null: { type: 'object', nullable: true, enum: [null] },
    positions: (items) => ({ items: anyOf(items) }),
    exclusive: (side, bound) => ({ [side]: bound, [EXCLUSIVE[side]]: true }),
    example: (example) => ({ example }),
    refTakesSiblings: false,
  },
};

export const NEVER: JsonSchema = { not: {} };

export function anyOf(schemas: readonly JsonSchema[]): JsonSchema {
  const flat = schemas.flatMap((it): JsonSchema[] =>
    it.anyOf && Object.keys(it).length === 1 ? (it.anyOf as JsonSchema[]) : [it],
  );
  const distinct = [...new Map(flat.map((it) => [JSON.stringify(it), it])).values()];
  return distinct.length > 1 ? { anyOf: distinct } : distinct[0];
}

export function nullable(schema: JsonSchema, target: Target): JsonSchema {
  if (Array.isArray(schema.type) || schema.type === 'null' || schema.nullable) return schema;
  if (!schema.type || schema.anyOf || schema.allOf) return anyOf([schema, target.null]);
  const { const: only, enum: values = only === undefined ? undefined : [only], ...rest } = schema;
  return target.orNull({ ...rest, enum: values && [...(values as Scalar[]), null] });
}

/** One of these values, of any kinds. */
export function oneOfValues(values: Iterable<Scalar>, target: Target): JsonSchema {
  const all = [...new Set(values)];
  const branches = ['string', 'number', 'boolean'].flatMap((kind) => {
    const own = all.filter((it) => typeof it === kind);
    return own.length ? [target.among(own.every(Number.isInteger) ? 'integer' : kind, own)] : [];
  });
  if (!branches.length) return target.null;
  return all.includes(null) ? nullable(anyOf(branches), target) : anyOf(branches);
}

/** The schema with more keywords, which a bare `$ref` would hide in the older targets. */
export function extended(schema: JsonSchema, keywords: JsonSchema, target: Target): JsonSchema {
  const given = Object.entries(keywords).filter(([, value]) => value !== undefined);
  if (!given.length) return schema;
  const base = schema.$ref && !target.refTakesSiblings ? { allOf: [schema] } : schema;
  return { ...base, ...Object.fromEntries(given) };
}
