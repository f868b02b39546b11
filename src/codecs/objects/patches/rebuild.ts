import { registry } from '../../../declarations/registry';
import { setMember } from '../../../model/members/member-model';
import type { RebuildableModel } from '../../../model/classes/object-model';
import type { ObjectModel } from '../../../model/type-model';
import { FAIL } from '../../failure';
import type { Run } from '../../run';
import { begin, finish } from '../members/construction';
import { peekMember } from '../members/read-members';
import { type Digits, keepDigits } from '../../digits/kept-digits';

// `populate` cannot change a value object, so it makes a new one that differs by the patch alone.

export function isValueObject(model: ObjectModel, value: unknown): boolean {
  return Boolean(model.creator) || Object.isFrozen(value);
}

/** Begins the object that replaces `current`, with all that a patch cannot set. */
export function beginRebuild(model: ObjectModel, current: object, run: Run): object {
  const target = begin(model, run);
  if (!model.creator) {
    // It may be of an untagged subclass.
    Reflect.setPrototypeOf(target, Object.getPrototypeOf(current));
    for (const [name, value] of Object.entries(current)) {
      // An arrow function is bound to the object that made it.
      if (typeof value !== 'function' && name !== '__proto__') Reflect.set(target, name, value);
    }
  }
  for (const member of (model as RebuildableModel).withheld) {
    const held = peekMember(member, current);
    if (held !== undefined && held !== peekMember(member, target)) setMember(member, target, held);
  }
  return target;
}

export function finishRebuild(
  model: ObjectModel,
  target: object,
  current: object,
  digits: Digits,
  run: Run,
): unknown {
  const rebuilt = finish(model, target, run);
  if (rebuilt === FAIL) return FAIL;
  keepDigits(rebuilt, digits);
  const tag = registry.tagsRead.get(current);
  if (tag !== undefined) registry.tagsRead.set(rebuilt as object, tag);
  return Object.isFrozen(current) ? Object.freeze(rebuilt) : rebuilt;
}
