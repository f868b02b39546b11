import { undefinedClass } from '../errors/definition-errors';
import { nameOf, optionsOf, runsConstructor } from './class-options';
import { noteModelled } from './registry';
import {
  type Mapping,
  declareMapping,
  declareOptions,
  lineage,
  ownBody,
  ownMapping,
} from './store';
import type { Class, Constructor, Infer } from './type';

/** An instance's members without its methods, which a mapped class does not take over. */
type Data<T> = {
  [
    K in keyof T as 0 extends 1 & T[K]
      ? K
      : [T[K]] extends [(...args: never) => unknown]
        ? never
        : K
  ]: T[K];
};

/**
 * A class with every member of `source` optional. Its instances hold just the keys that were sent.
 *
 * @example
 * ```ts
 * class UserPatch extends PartialOf(User) {}
 * ```
 */
export function PartialOf<C extends Class>(source: C): new () => Partial<Data<Infer<C>>> {
  return derive('Partial', [source], () => true, true);
}

/** What is sent whole: a collection, and a value with a JSON form of its own, as a date has. */
type Whole = string | number | boolean | bigint | Iterable<unknown> | { toJSON(): unknown };

type DeepValue<T> = T extends Whole
  ? T
  : T extends object
    ? string extends keyof T
      ? T
      : DeepPartial<T>
    : T;

type DeepPartial<T> = { [K in keyof Data<T>]?: DeepValue<Data<T>[K]> };

/** One for each class, so that a class that holds itself has a partial that holds itself. */
const deepPartials = new WeakMap<Class, new () => unknown>();

/**
 * `PartialOf` at every depth, collections aside. `populate` applies its instances.
 *
 * @example
 * ```ts
 * class UserPatch extends DeepPartialOf(User) {}
 * ```
 */
export function DeepPartialOf<C extends Class>(source: C): new () => DeepPartial<Infer<C>> {
  const type = deepPartials.get(source) ?? derive('DeepPartial', [source], () => true, true, true);
  deepPartials.set(source, type);
  return type as new () => DeepPartial<Infer<C>>;
}

/**
 * A class with only these members of `source`.
 *
 * @example
 * ```ts
 * class UserName extends PickOf(User, ['name']) {}
 * ```
 */
export function PickOf<C extends Class, K extends keyof Data<Infer<C>>>(
  source: C,
  keys: readonly K[],
): new () => Pick<Data<Infer<C>>, K> {
  return derive('Picked', [source], (name) => keys.includes(name as K));
}

/**
 * A class with all but these members of `source`.
 *
 * @example
 * ```ts
 * class Anonymous extends OmitOf(User, ['name']) {}
 * ```
 */
export function OmitOf<C extends Class, K extends keyof Data<Infer<C>>>(
  source: C,
  keys: readonly K[],
): new () => Omit<Data<Infer<C>>, K> {
  return derive('Trimmed', [source], (name) => !keys.includes(name as K));
}

/**
 * A class with the members of both. Where they share a name, the second one's counts.
 *
 * @example
 * ```ts
 * class Customer extends IntersectionOf(User, Address) {}
 * ```
 */
export function IntersectionOf<A extends Class, B extends Class>(
  first: A,
  second: B,
): new () => Data<Infer<A>> & Data<Infer<B>> {
  return derive('', [first, second], () => true);
}

function derive<T>(
  prefix: string,
  classes: Class[],
  keeps: Mapping['keeps'],
  partial = false,
  deep = false,
): new () => T {
  if (classes.some((source) => typeof source !== 'function')) {
    throw undefinedClass('The source of a mapped class');
  }
  const sources = classes as Constructor[];
  // Their options and defaults are taken over now.
  sources.forEach(noteModelled);
  const defaults = partial
    ? []
    : sources.flatMap((source, index) => {
        const isOwn = (name: string): boolean =>
          keeps(name) && !sources.slice(index + 1).some((it) => declares(it, name));
        return runsConstructor(source) ? [defaultsCopier(source, isOwn)] : [];
      });
  class Mapped {
    constructor() {
      for (const copyTo of defaults) copyTo(this);
    }
  }
  Object.defineProperty(Mapped, 'name', { value: prefix + sources.map(nameOf).join('And') });
  declareMapping(Mapped, { sources, keeps, partial, deep });
  declareOptions(Mapped, {
    unknownKeys: sources.map((it) => optionsOf(it).unknownKeys).find(Boolean),
  });
  return Mapped as new () => T;
}

function mappingsOf(type: Constructor): Mapping[] {
  return lineage(type).flatMap((level) => ownMapping(level) ?? []);
}

/** Whether the class is a partial of either kind, or derives from one. */
export function isPartial(type: Constructor): boolean {
  return mappingsOf(type).some((it) => it.partial || it.sources.some(isPartial));
}

/** Whether a mapped class has the member from its source, unlike one that a subclass adds. */
export function takesOver(type: Constructor, name: string): boolean {
  return mappingsOf(type).some((it) => it.sources.some((source) => declares(source, name)));
}

export function declares(type: Constructor, name: string): boolean {
  return lineage(type).some((level) => {
    const mapping = ownMapping(level);
    return mapping
      ? mapping.keeps(name) && mapping.sources.some((it) => declares(it, name))
      : ownBody(level)?.members.some((it) => it.name === name && !it.access);
  });
}

/** Each instance takes its defaults from a new source, so that no two share an array. */
function defaultsCopier(source: Constructor, keeps: Mapping['keeps']): (target: object) => void {
  const accessors = lineage(source)
    .flatMap((level) => Object.entries(Object.getOwnPropertyDescriptors(level.prototype)))
    .flatMap(([name, { get, set }]) => (get && set ? [name] : []));
  const kept = new Map<string, boolean>();
  const isKept = (name: string): boolean =>
    kept.get(name) ?? !!kept.set(name, keeps(name)).get(name);
  return (target) => {
    const sample = new source();
    for (const name of [...Object.keys(sample), ...accessors].filter(isKept)) {
      try {
        const value: unknown = Reflect.get(sample, name);
        // Starting from a bare object gets past the setter that `__proto__` inherits.
        const holder = name === '__proto__' ? Object.create(null) : target;
        if (value !== undefined) Reflect.set(holder, name, value, target);
      } catch {
        // A getter that needs its setter to run first has no default.
      }
    }
  };
}
