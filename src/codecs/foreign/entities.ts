import { isUnloaded, unwrapped } from '../../model/relations';
import type { ObjectModel } from '../../model/type-model';
import { type Plain, isObject } from '../../model/values';
import type { Step } from '../codec';
import { notAnObject } from '../objects/members/read-members';
import type { Run } from '../run';

/**
 * The object to take members from, or `FAIL`. An entity that is not loaded still knows its key, so it
 * serves a type that asks for no more.
 */
export function sourceOf(model: ObjectModel, given: unknown, run: Run, reading: boolean): unknown {
  const value = unwrapped(given);
  if (isUnloaded(value) && !knowsAll(model, value as Plain, reading)) {
    return run.mismatch(model.label, value);
  }
  const isOwn = !reading && model.class && value instanceof model.class;
  return isOwn || isObject(value) ? value : notAnObject(model, value ?? given, run);
}

function knowsAll({ members, extra }: ObjectModel, stub: Plain, reading: boolean): boolean {
  const names = members.filter((it) => (reading ? it.reads : it.writes)).map((it) => it.name);
  const isKnown = (name: string): boolean => Object.hasOwn(stub, name) && stub[name] !== undefined;
  return !extra && names.length > 0 && names.every(isKnown);
}

/** The member loop opens a handle itself. The layers around it, if there are any, need it open too. */
export function unwrapping(layered: Step, loop: Step): Step {
  if (layered === loop) return loop;
  return (value, run, depth) => layered(unwrapped(value) ?? value, run, depth);
}
