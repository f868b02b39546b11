import { nameOf } from '../../declarations/class-options';
import { isDecorated } from '../../declarations/store';
import type { Constructor } from '../../declarations/type';
import { DefinitionError } from '../../errors/errors';
import {
  isCollection,
  isHandle,
  isRelation,
  isUnloaded,
  itemsOf,
  unwrapped,
} from '../../model/relations';
import type { AnyModel, ObjectModel, TypeModel } from '../../model/type-model';
import { type Plain, describe, isObject, isPlain } from '../../model/values';
import { FAIL } from '../failure';
import { variantFinder } from '../objects/tags/variants';
import type { Run } from '../run';
import { type Watch, carriedMember } from './carried-members';

/** Under `fields: 'all'` every class counts as mapped, even that of a service which a wrapper holds. */
function modelOf(value: object, { typeOf }: AnyModel): TypeModel | undefined {
  try {
    return typeOf(value);
  } catch (error) {
    if (error instanceof DefinitionError && !isDecorated(value.constructor)) return undefined;
    throw error;
  }
}

/** Watches the members that an instance's class does not write. */
function hiddenMembers(any: AnyModel, run: Run): Watch {
  return (value) => {
    const type = isObject(value) && !isPlain(value) ? modelOf(value, any) : undefined;
    const model = type?.kind === 'family' ? variantFinder(type)(value as Plain, run) : type;
    if (type?.kind !== 'family' && model?.kind !== 'object') return undefined;
    const { members = [], extra } = (model ?? {}) as Partial<ObjectModel>;
    return (name) => ![...members, extra].some((it) => it?.writes && it.name === name);
  };
}

/**
 * What to write for an unmapped value that has a `toJSON` or is a relation, or `FAIL`. `convert` calls
 * the `toJSON`, which knows nothing of the classes of the instances that the value holds.
 */
export function wrapperWriter(
  any: AnyModel,
  who: string,
): (value: object, run: Run, convert: () => unknown) => unknown {
  return (value, run, convert) => {
    const items = isRelation(value) ? itemsOf(value) : undefined;
    if (isUnloaded(value)) return run.mismatch(any.label, value);
    if (typeof (value as Plain).toJSON !== 'function' || items?.some(isUnloaded)) {
      return items ?? unwrapped(value);
    }
    let result: unknown;
    try {
      result = convert();
    } catch (error) {
      return run.threw(who, error, value);
    }
    if (typeof result !== 'object') return result;
    const watch = hiddenMembers(any, run);
    const barren = run.once(carriedMember, undefined, () => new Set<object>());
    const carried = carriedMember(value, result, watch, barren);
    if (!carried) return result;
    if (isHandle(value)) return value.unwrap();
    // A list in place of a page would lose its other keys.
    const list = Array.isArray(result) && isCollection(value) ? itemsOf(value) : undefined;
    if (list?.length === (result as unknown[]).length && list?.every((it) => watch(Object(it)))) {
      return list;
    }
    const owner = nameOf(carried.instance.constructor as Constructor);
    run.fail(
      'value',
      `the toJSON of ${describe(value)} would write ${owner}.${carried.name}, which is hidden; return the ${owner} itself from toJSON, or declare a type for this value`,
    );
    return FAIL;
  };
}
