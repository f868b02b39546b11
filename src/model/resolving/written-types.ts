import { isDescriptor } from '../../declarations/descriptor';
import { isClass } from '../../declarations/store';
import {
  type DefinitionError,
  UnresolvableClassError,
  UnsupportedTypeError,
  isStackOverflow,
  undefinedClass,
} from '../../errors/errors';
import { synchronous } from '../../errors/promises';
import { cached } from '../cached';
import { describe, isObject, isPlain } from '../values';

// What can be told of a type as the user wrote it, before it is resolved.

const results = new WeakMap<object, unknown>();

/** The function behind `() => type` or `t.lazy`, and else the type itself. */
export function thunkOf(type: unknown): unknown {
  return isDescriptor(type) && type.kind === 'lazy' ? type.args[0] : type;
}

/** Keeps the result, so that a type built inside the function is the same one each time. */
export function callThunk(thunk: () => unknown): unknown {
  let type: unknown;
  try {
    type = cached(results, thunk, thunk);
  } catch (cause) {
    if (isStackOverflow(cause)) throw cause;
    throw new UnresolvableClassError(`A type is used before it is defined (${String(cause)})`, {
      cause,
    });
  }
  return synchronous(type, 'A function that gives a type');
}

/** Whether the type holds a `t.param`, so that it differs between the uses of a generic class. */
export function mentionsParam(type: unknown, seen = new Set<unknown>()): boolean {
  if (isClass(type) || seen.has(type)) return false;
  seen.add(type);
  const thunk = thunkOf(type);
  if (typeof thunk === 'function') return mentionsParam(callThunk(thunk as () => unknown), seen);
  if (isDescriptor(type) && type.kind === 'param') return true;
  return partsOf(type).some((it) => mentionsParam(it, seen));
}

function partsOf(type: unknown): readonly unknown[] {
  if (!isDescriptor(type)) return Array.isArray(type) ? type : [];
  const [first] = type.args;
  if (type.kind === 'object') return isPlain(first) ? Object.values(first) : [];
  // Each of these two takes a function that is no type.
  if (type.kind === 'preprocess') return type.args.slice(1);
  return type.kind === 'refine' ? [first] : type.args;
}

export function notAType(value: unknown): DefinitionError {
  if (value === undefined) return undefinedClass('The type', '() => Class');
  let hint = '';
  if (Array.isArray(value)) hint = '. [type] takes one type; for several, use t.tuple or t.union';
  if (isObject(value)) hint = '. Use t.enum(Enum) for an enum, and t.object({ ... }) for a shape';
  return new UnsupportedTypeError(`Expected a class, [type] or t.*, got ${describe(value)}${hint}`);
}
