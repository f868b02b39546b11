interface Visit {
  readonly value: object;
  readonly key?: string;
  readonly parent?: Visit;
}

/** Every object in the value, once, with the way to it. */
export function* objectsIn(root: unknown): Generator<[value: object, path: () => string[]]> {
  const seen = new Set([root]);
  const visits: Visit[] = typeof root === 'object' && root ? [{ value: root }] : [];
  for (const visit of visits) {
    yield [visit.value, () => pathTo(visit)];
    for (const [key, value] of entriesOf(visit.value)) {
      if (typeof value !== 'object' || value === null || seen.has(value)) continue;
      seen.add(value);
      visits.push({ value, key: String(key), parent: visit });
    }
  }
}

function pathTo(visit: Visit): string[] {
  const keys = [];
  for (let it = visit; it.parent; it = it.parent) keys.push(it.key as string);
  return keys.reverse();
}

function entriesOf(value: object): Iterable<[unknown, unknown]> {
  if (value instanceof Map) return value;
  if (value instanceof Set) return [...value].entries();
  return ArrayBuffer.isView(value) ? [] : Object.entries(value);
}
