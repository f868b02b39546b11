import { type Use, baseName, claim, suffixOf } from './names';
import type { Notes } from './notes';
import type { JsonSchema } from './targets';

/**
 * The schema of one use of a named type. A `$ref` holds the definition itself until the names are
 * known, and becomes text through `toJSON`.
 */
export class Definition {
  schema: JsonSchema = {};

  constructor(
    readonly use: Use,
    public ref: string,
  ) {}

  toJSON(): string {
    return this.ref;
  }
}

/** The definitions that the schemas lead to, nearest first. */
export function definitionsIn(schemas: readonly JsonSchema[]): Definition[] {
  const found = new Set<Definition>();
  const search = (value: unknown): void => {
    if (value instanceof Definition) found.add(value);
    else if (typeof value === 'object' && value) Object.values(value).forEach(search);
  };
  search(schemas);
  for (const { schema } of found) search(schema);
  return [...found];
}

function groupBy<T>(items: readonly T[], keyOf: (item: T) => unknown): T[][] {
  const groups = new Map<unknown, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()];
}

/**
 * Splits each group until its definitions have one schema. It starts from the guess that they all
 * do, so the input and output of a recursive class stay together unless something really differs.
 */
function splitByContent(groups: Definition[][]): Definition[][] {
  for (;;) {
    groups.forEach((group, index) => group.forEach((it) => (it.ref = String(index))));
    const finer = groups.flatMap((group) =>
      group.length > 1 ? groupBy(group, (it) => JSON.stringify(it.schema)) : [group],
    );
    if (finer.length === groups.length) return groups;
    groups = finer;
  }
}

/** Gives equal definitions of a class one name and all others their own, and points each `$ref` there. */
export function nameDefinitions(
  definitions: readonly Definition[],
  refPrefix: string,
  taken: Set<string>,
  notes?: Notes,
): Map<string, JsonSchema> {
  const types = groupBy(definitions, ({ use: { model } }) =>
    model.kind === 'lazy' ? undefined : model.class,
  ).flatMap((ofClass) => groupBy(ofClass, (it) => baseName(it.use.model, notes)));
  const typeOf = new Map(types.flatMap((type) => type.map((it) => [it, type])));
  const forms = splitByContent(types).map((form) => {
    const others = (typeOf.get(form[0]) as Definition[]).filter((it) => !form.includes(it));
    const [own, rest] = [form, others].map((list) => list.map((it) => it.use));
    return { form, base: baseName(own[0].model, notes), suffix: suffixOf(own, rest) };
  });
  const named = new Map<string, JsonSchema>();
  // A class that is called `OrderInput` has the first claim to that name.
  for (const { form, base, suffix } of forms.sort((a, b) => +!!a.suffix - +!!b.suffix)) {
    const name = claim(base + suffix, taken);
    for (const definition of form) definition.ref = refPrefix + name;
    named.set(name, form[0].schema);
  }
  return named;
}
