import { nameOf } from '../../declarations/class-options';
import { declareMapping, declareOptions, isClass, lineage } from '../../declarations/store';
import type { Constructor } from '../../declarations/type';
import { cached } from '../../model/cached';
import { isDecoratedClass } from '../mapped';
import { isReplaceable, whileReplacing } from '../wrappings';

// `PartialType`, `OmitType`, `PickType` and `IntersectionType` of Nest, Swagger and GraphQL.

/** They leave no mark and rename their classes, but each constructor calls one function of theirs. */
function isMadeByNest(level: Constructor): boolean {
  return /\binheritPropertyInitializers\b/.test(Function.prototype.toString.call(level));
}

export function extendsNestMappedType(type: Constructor): boolean {
  return lineage(type).some(isMadeByNest);
}

const sources = new WeakMap<Constructor, readonly Constructor[] | null>();

/**
 * The classes that it was made from, at any remove, or `null` if one is out of sight. Only a closure
 * holds them, but that function makes an instance of each and asks `Object` for its keys. With
 * `Object` frozen, all are out of sight.
 */
export function sourcesOf(type: Constructor): readonly Constructor[] | null {
  return cached(sources, type, () => {
    if (!isReplaceable(Object, 'getOwnPropertyNames')) return null;
    const found = new Set<Constructor>();
    const { getOwnPropertyNames } = Object;
    const noting = (instance: object): string[] => {
      if (isClass(instance?.constructor)) found.add(instance.constructor);
      return getOwnPropertyNames(instance);
    };
    for (const Level of lineage(type).filter(isMadeByNest)) {
      whileReplacing(Object, { getOwnPropertyNames: noting }, () => new Level());
      if (!found.size) return null;
    }
    return [...found];
  });
}

const checkedClasses = new WeakMap<Constructor, Constructor>();

/**
 * The class to read a GraphQL argument of this type as. Where the type was made from mapped classes,
 * it is a subclass with their members. Each is optional, since the schema has checked which are there.
 */
export function withSourceMembers<T>(type: T): T | Constructor {
  if (!isClass(type)) return type;
  return cached(checkedClasses, type, (): Constructor => {
    const all = (extendsNestMappedType(type) && sourcesOf(type)) || [];
    const mapped = all.filter(isDecoratedClass);
    if (!mapped.length) return type;
    // A class on the way may have given a field another type.
    const between = [type, ...all.filter(extendsNestMappedType)]
      .flatMap((it) => lineage(it))
      .filter((it) => !isMadeByNest(it) && !mapped.includes(it));
    const keeps = (name: string): boolean =>
      !between.some((it) => Reflect.hasOwnMetadata('design:type', it.prototype, name));
    const Checked = class extends (type as new () => object) {};
    Object.defineProperty(Checked, 'name', { value: nameOf(type) });
    declareMapping(Checked, { sources: mapped, keeps, partial: true, deep: false });
    // Its constructor would bring the defaults of the fields that were not sent.
    declareOptions(Checked, { construct: false });
    return Checked;
  });
}
