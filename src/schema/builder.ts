import { callIn, viewsOf } from '../serializer/call-options';
import { defaultSerializer } from '../serializer/functions';
import { type Serializer, engineOf } from '../serializer/serializer';
import type { Context, NamedModel, SchemaDirection } from './context';
import { Definition, definitionsIn, nameDefinitions } from './definitions';
import type { Notes } from './notes';
import { render, renderNamed } from './render';
import { type JsonSchema, type JsonSchemaTarget, TARGETS } from './targets';

/** One type to describe. */
export interface SchemaRequest {
  readonly type: unknown;
  readonly direction: SchemaDirection;
  readonly view?: string;
  readonly views?: readonly string[];
  /** By default, the one with default settings. */
  readonly serializer?: Serializer;
  /** Gives a class's own schema, with its `properties`, in place of a `$ref` to it. */
  readonly inline?: boolean;
}

export interface BuildOptions {
  readonly target: JsonSchemaTarget;
  /** What a `$ref` starts with, such as `#/components/schemas/`. */
  readonly refPrefix: string;
  /** Names that other schemas in the same place already have. */
  readonly takenNames?: Iterable<string>;
  readonly notes?: Notes;
}

export interface BuiltSchemas {
  /** One for each request, in order. */
  readonly schemas: JsonSchema[];
  /** All that the schemas refer to, by name. */
  readonly definitions: Record<string, JsonSchema>;
}

/**
 * Describes several types with one shared set of definitions. A class has one definition, unless its
 * uses differ: then they are named like `Order`, `OrderInput`, `OrderAdmin` and `OrderAdminInput`.
 */
export function buildSchemas(
  requests: readonly SchemaRequest[],
  { target, refPrefix, takenNames, notes }: BuildOptions,
): BuiltSchemas {
  // A model belongs to one serializer and one set of views.
  const byModel = new Map<NamedModel, Definition[]>();
  // Definitions are filled from a queue, which keeps a long chain of classes off the call stack.
  const tasks: (() => void)[] = [];

  const schemas = requests.map((request) => {
    const { type, direction, serializer, inline } = request;
    const engine = engineOf(serializer ?? defaultSerializer());
    const call = callIn(request);
    const root = engine.root(type, call);
    const views = call && viewsOf(call);
    const view = Array.isArray(views) ? views.join(' ') : views;
    const reading = direction === 'input';
    const define = (model: NamedModel, standalone: boolean): Definition => {
      const known = byModel.get(model) ?? [];
      const found = known.find(
        ({ use }) => use.reading === reading && use.standalone === standalone,
      );
      if (found) return found;
      const definition = new Definition({ model, reading, view, standalone }, `${tasks.length}`);
      byModel.set(model, [...known, definition]);
      tasks.push(() => (definition.schema = renderNamed(model, standalone, context)));
      return definition;
    };
    const context: Context = {
      target: TARGETS[target],
      reading,
      engine,
      program: root.program,
      notes,
      schemaOf: (model) => render(model, context),
      refer: (model, standalone = false) => ({ $ref: define(model, standalone) }),
    };
    return { schema: context.schemaOf(root.model), inline };
  });
  for (const task of tasks) task();

  const roots = schemas.map(({ schema, inline }) =>
    inline && schema.$ref ? (schema.$ref as Definition).schema : schema,
  );
  const named = nameDefinitions(definitionsIn(roots), refPrefix, new Set(takenNames), notes);
  // The trip through text spells out each `$ref`, drops unset keywords and shares no object.
  return JSON.parse(JSON.stringify({ schemas: roots, definitions: Object.fromEntries(named) }));
}
