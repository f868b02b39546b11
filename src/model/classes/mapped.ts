import { taggedDescendants } from '../../declarations/registry';
import { isClass, isDecorated } from '../../declarations/store';
import type { Constructor } from '../../declarations/type';
import type { Settings } from '../settings';
import { builtinTag } from '../values';

/** Whether the class has declarations, or is the bare base of classes that have a tag. */
export function isDecoratedClass(type: unknown): type is Constructor {
  return isClass(type) && (isDecorated(type) || taggedDescendants(type).length > 0);
}

/** Under `fields: 'all'`, an ordinary class needs no decorator. */
export function hasFields({ prototype }: Constructor, { fields }: Settings): boolean {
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
