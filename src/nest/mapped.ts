import { taggedDescendants } from '../declarations/registry';
import { isClass, isDeclared, lineage, originOf } from '../declarations/store';
import type { Constructor } from '../declarations/type';
import { cached } from '../model/cached';
import type { Settings } from '../model/settings';
import { builtinTag, isPlain } from '../model/values';

/** Whether the class has declarations, or is the bare base of classes that have a tag. */
export function isDecoratedClass(type: unknown): type is Constructor {
  return isClass(type) && (lineage(type).some(isDeclared) || taggedDescendants(type).length > 0);
}

/** Under `fields: 'all'`, an ordinary class needs no decorator. */
function hasFields({ prototype }: Constructor, { fields }: Settings): boolean {
  return (
    fields === 'all' &&
    Object.getPrototypeOf(prototype) !== null &&
    builtinTag(prototype) === 'Object' &&
    !('toJSON' in prototype)
  );
}

/** Whether the class is read member by member. */
export function isMappedClass(type: unknown, settings: Settings): type is Constructor {
  return isClass(type) && (hasFields(type, settings) || isDecoratedClass(type));
}

/** The class of an instance. A plain object has none. */
export function classOf(value: object): Constructor | undefined {
  const type: unknown = isPlain(value) ? undefined : Object.getPrototypeOf(value).constructor;
  return isClass(type) ? type : undefined;
}

export function isDecoratedInstance(value: object): boolean {
  const type = classOf(value);
  return !!type && lineage(type).some(isDeclared);
}

export function isMappedInstance(value: object, settings: Settings): boolean {
  return isMappedClass(classOf(value), settings);
}

/** For each set of settings, whether a class is written by its members or by a converter. */
const verdicts = new WeakMap<Settings, WeakMap<Constructor, boolean>>();

export function isWrittenClass(type: Constructor, settings: Settings): boolean {
  return cached(
    cached(verdicts, settings, () => new WeakMap()),
    type,
    () =>
      hasFields(type, settings) ||
      !!originOf(type) ||
      lineage(type).some((it) => isDeclared(it) || settings.converters.some(([own]) => own === it)),
  );
}
