import { isClass, isDeclared, isDecorated, lineage, originOf } from '../declarations/store';
import type { Constructor } from '../declarations/type';
import { cached } from '../model/cached';
import { hasFields, isMappedClass } from '../model/classes/mapped';
import type { Settings } from '../model/settings';
import { isPlain } from '../model/values';

export { isDecoratedClass, isMappedClass } from '../model/classes/mapped';

/** The class of an instance. A plain object has none. */
export function classOf(value: object): Constructor | undefined {
  const type: unknown = isPlain(value) ? undefined : Object.getPrototypeOf(value).constructor;
  return isClass(type) ? type : undefined;
}

export function isDecoratedInstance(value: object): boolean {
  return isDecorated(classOf(value));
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
