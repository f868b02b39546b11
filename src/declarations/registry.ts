import type { Tag } from './options';
import { lineage } from './store';
import type { Constructor } from './type';

interface Registry {
  /** Grows with each tagged class, which tells a serializer that its models may be out of date. */
  revision: number;
  readonly descendants: WeakMap<Constructor, Constructor[]>;
  /** The unknown tag that each instance of a fallback class was read with. */
  readonly tagsRead: WeakMap<object, Tag>;
}

/** One for all installed copies of the package. */
export const registry = ((globalThis as Record<symbol, Registry | undefined>)[
  Symbol.for('classwire.registry')
] ??= { revision: 0, descendants: new WeakMap(), tagsRead: new WeakMap() });

export function registerTagged(type: Constructor): void {
  for (const ancestor of lineage(type).slice(0, -1)) {
    const known = registry.descendants.get(ancestor) ?? [];
    if (!known.includes(type)) known.push(type);
    registry.descendants.set(ancestor, known);
  }
  registry.revision++;
}

export function taggedDescendants(type: Constructor): readonly Constructor[] {
  return registry.descendants.get(type) ?? [];
}
