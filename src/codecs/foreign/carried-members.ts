import { isCollection, isEntity, isHandle, isRelation, itemsOf } from '../../model/relations';
import { type Plain, builtinTag, isBuiltinKey } from '../../model/values';

/** For a mapped instance, the test for the members to look for. Undefined for any other object. */
export type Watch = (value: object) => ((name: string) => boolean) | undefined;

export interface Carried {
  readonly instance: object;
  readonly name: string;
}

function isContainer(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !ArrayBuffer.isView(value);
}

function contentsOf(value: object): Iterable<unknown> {
  if (Array.isArray(value) || /^(Map|Set)$/.test(builtinTag(value))) return value as unknown[];
  if (isHandle(value)) return [value.unwrap()];
  // A relation also points back to its owner, which is not among what it writes.
  if (isRelation(value)) return itemsOf(value) ?? [];
  const fields = Object.values(Object.getOwnPropertyDescriptors(value)).map((it) => it.value);
  return isCollection(value) ? [...fields, ...value] : fields;
}

/** The values under each key, at any depth. A mapped instance is left to its class. */
function valuesByKey(result: object, watch: Watch): Map<string, Set<unknown>> {
  const found = new Map<string, Set<unknown>>();
  const queue = new Set([result]);
  for (const holder of queue) {
    if (watch(holder)) continue;
    const isList = Array.isArray(holder) || builtinTag(holder) === 'Set';
    const entries =
      isList || builtinTag(holder) === 'Map'
        ? (holder as Map<unknown, unknown>).entries()
        : Object.entries(holder);
    for (const [key, value] of entries) {
      if (isContainer(value)) queue.add(value);
      if (isList || typeof key !== 'string' || value === undefined) continue;
      found.set(key, (found.get(key) ?? new Set()).add(value));
    }
  }
  return found;
}

/**
 * A watched member of an instance that `wrapper` holds, which the `result` of its `toJSON` has under
 * the member's name. `barren` gathers the objects that lead to no mapped instance, so that wrappers
 * which share a connection search it once.
 */
export function carriedMember(
  wrapper: object,
  result: unknown,
  watch: Watch,
  barren: Set<object>,
): Carried | undefined {
  if (!isContainer(result)) return undefined;
  const written = valuesByKey(result, watch);
  if (!written.size) return undefined;
  const queue = new Set([wrapper]);
  const visit = (value: unknown): unknown =>
    isContainer(value) && !barren.has(value) && queue.add(value);
  let isBarren = true;
  for (const holder of queue) {
    const isWatched = watch(holder);
    if (!isWatched && !isEntity(holder)) {
      for (const value of contentsOf(holder)) visit(value);
      continue;
    }
    isBarren = false;
    // Entities lead to all that is loaded, so only the members that were written are followed.
    for (const name of namesOf(holder)) {
      const values = written.get(name);
      if (!values) continue;
      const value = peek(holder, name);
      // An object may have been copied or converted on its way.
      const isCarried = values.has(value) || (typeof value === 'object' && value !== null);
      if (isCarried && isWatched?.(name)) return { instance: holder, name };
      visit(value);
    }
  }
  if (isBarren) for (const it of queue) barren.add(it);
  return undefined;
}

/** Its fields, and the names on its prototypes, where an ORM may keep the columns. */
function namesOf(instance: object): string[] {
  const names: string[] = [];
  for (let link = instance; link; link = Object.getPrototypeOf(link)) {
    names.push(...Object.getOwnPropertyNames(link));
  }
  return names.filter((it) => !isBuiltinKey(it));
}

function peek(instance: object, name: string): unknown {
  try {
    return (instance as Plain)[name];
  } catch {
    // Then `toJSON` did not get its value from there either.
    return undefined;
  }
}
