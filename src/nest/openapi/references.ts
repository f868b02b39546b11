import type { Constructor } from '../../declarations/type';
import type { SchemaDirection } from '../../schema/context';
import type { JsonSchema } from '../../schema/targets';
import { type Definitions, type SchemaSlots, nameIn } from './schema-slots';

/** The mapped class that a schema's name stands for, if it does. */
export type Lookup = (name: string) => Constructor | undefined;

function objectsIn(node: unknown): JsonSchema[] {
  if (typeof node !== 'object' || node === null) return [];
  return [node as JsonSchema, ...Object.values(node).flatMap(objectsIn)];
}

/** The names of the schemas that are referred to. */
export function namesIn(node: unknown): string[] {
  return objectsIn(node).flatMap((it) => nameIn(it) ?? []);
}

/** The same, with those that they lead to in turn. */
export function namesBehind(node: unknown, schemas: Definitions): Set<string> {
  const names = new Set(namesIn(node));
  for (const name of names) for (const next of namesIn(schemas[name])) names.add(next);
  return names;
}

/** Points each of Swagger's references to a mapped class at the schema that it has on the wire. */
export function redirect(
  root: unknown,
  direction: SchemaDirection,
  lookUp: Lookup,
  slots: SchemaSlots,
): void {
  const classIn = (schema: JsonSchema): Constructor | undefined => {
    const name = nameIn(schema);
    return name === undefined ? undefined : lookUp(name);
  };
  for (const node of objectsIn(root)) {
    // Swagger spells the default of a class by its members, the ignored ones too.
    const hasKeys = objectsIn(node.default).some((it) => !Array.isArray(it));
    const held = node.type === 'array' ? node.items : node.allOf;
    if (hasKeys && objectsIn(held).some(classIn)) delete node.default;

    const mapping = (node.discriminator as { mapping?: JsonSchema } | undefined)?.mapping ?? {};
    for (const [tag, $ref] of Object.entries(mapping)) {
      const type = classIn({ $ref });
      if (type) slots.ask({ type, direction }, (schema) => (mapping[tag] = namedBy(schema)));
    }

    const type = classIn(node);
    if (!type) continue;
    delete node.$ref;
    slots.slot({ type, direction }, node);
  }
}

/** Under `references`, a class's own schema is the first of two. */
function namedBy(schema: JsonSchema): unknown {
  return objectsIn(schema).find((it) => nameIn(it) !== undefined)?.$ref;
}
