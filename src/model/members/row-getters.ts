import { runsConstructor } from '../../declarations/class-options';
import type { Constructor } from '../../declarations/type';
import { sampleOf } from '../classes/sample';
import { isCollection, isUnloaded, itemsOf, unwrapped } from '../relations';
import { unwrap } from '../traits';
import type { MemberModel, ObjectModel, TypeModel } from '../type-model';
import { describe, isObject } from '../values';

/** What the getter of a class gives for a look-alike that lacks the member. */
export function computedFor(model: ObjectModel, member: MemberModel, row: object): unknown {
  const { name, computedBy } = member;
  if (!computedBy || name in row || row instanceof (model.class as Constructor)) return undefined;
  const { class: type, any } = computedBy;
  // The getter of a `PickOf` may use members that only its source has.
  const slot = type === model.class ? model : any.typeOf(Object.create(type.prototype));
  const source = slot?.kind === 'object' ? slot : model;
  return Reflect.get(type.prototype, name, standIn(source, type, row));
}

/** The `this` of such a getter: the row's values, then the class's methods, getters and defaults. */
function standIn(model: ObjectModel, type: Constructor, row: object): object {
  // What the getter stores goes to the target, so the row never changes.
  return new Proxy(Object.create(type.prototype) as object, {
    get(target, key, self) {
      if (Object.hasOwn(target, key)) return Reflect.get(target, key, self);
      const member = model.members.find((it) => it.name === key);
      if (member && isUnloaded(row) && Reflect.get(row, key) === undefined) throw notLoaded(row);
      if (key in row && (member || !(key in target))) {
        return shownAs(member?.type, Reflect.get(row, key));
      }
      if (key in target) return Reflect.get(target, key, self);
      return runsConstructor(type) ? Reflect.get(sampleOf(type), key) : undefined;
    },
  });
}

function notLoaded(value: unknown): Error {
  return new Error(`${describe(value)} is not loaded`);
}

/** A row's value as an instance would hold it. An unloaded collection would pass for an empty one. */
function shownAs(declared: TypeModel | undefined, held: unknown): unknown {
  if (isCollection(held) && isUnloaded(held)) throw notLoaded(held);
  const type = declared && unwrap(declared);
  if (type?.kind === 'array') {
    const items = Array.isArray(held) ? held : itemsOf(held);
    return items?.map((it) => shownAs(type.item, it)) ?? held;
  }
  if (type?.kind !== 'object' || !type.class) return held;
  const value = unwrapped(held);
  return isObject(value) && !(value instanceof type.class)
    ? standIn(type, type.class, value)
    : value;
}
