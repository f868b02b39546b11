import type { Tag } from './options';
import { lineage, ownMapping } from './store';
import type { Constructor } from './type';

interface Registry {
  /** Grows with each tagged class. */
  revision: number;
  /** How many of those changed no family that is in use. Release 0.1.0 keeps neither this nor `used`. */
  harmless?: number;
  /** The classes whose subclasses a model depends on. A list in each serializer would keep them alive. */
  used?: WeakSet<Constructor>;
  /** The classes whose declarations a model has looked at, or found to be none. */
  modelled?: WeakSet<Constructor>;
  readonly descendants: WeakMap<Constructor, Constructor[]>;
  /** The unknown tag that each instance of a fallback class was read with, or `null` for none. */
  readonly tagsRead: WeakMap<object, Tag | null>;
  /** The texts of the numbers that a container holds rounded, by their place in it. */
  digits?: WeakMap<object, ReadonlyMap<unknown, string>>;
  /** Set by classwire/compat: the converter for a class of class-validator or class-transformer. */
  converterOf?: (type: Constructor, settings: { readonly fields: unknown }) => unknown;
}

/** One for all installed copies of the package. */
export const registry = ((globalThis as Record<symbol, Registry | undefined>)[
  Symbol.for('classwire.registry')
] ??= { revision: 0, descendants: new WeakMap(), tagsRead: new WeakMap() });

export function registerTagged(type: Constructor): void {
  const ancestors = lineage(type).slice(0, -1);
  for (const ancestor of ancestors) {
    const known = registry.descendants.get(ancestor) ?? [];
    if (!known.includes(type)) known.push(type);
    registry.descendants.set(ancestor, known);
  }
  registry.revision++;
  if (!ancestors.some((it) => registry.used?.has(it))) {
    registry.harmless = (registry.harmless ?? 0) + 1;
  }
}

/** Notes that declarations for the class, or for one that it derives from, would now come too late. */
export function noteModelled(type: Constructor): void {
  for (const level of lineage(type)) {
    (registry.modelled ??= new WeakSet()).add(level);
    ownMapping(level)?.sources.forEach(noteModelled);
  }
}

/** Grows when a class in use gains a tagged subclass, which puts models out of date. */
export function familyChanges(): number {
  return registry.revision - (registry.harmless ?? 0);
}

/** The tagged subclasses, for a model that holds only while they stay the same. */
export function watchedDescendants(type: Constructor): readonly Constructor[] {
  (registry.used ??= new WeakSet()).add(type);
  return taggedDescendants(type);
}

export function taggedDescendants(type: Constructor): readonly Constructor[] {
  return registry.descendants.get(type) ?? [];
}
