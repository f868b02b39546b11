import { isDecorated } from '../declarations/store';
import { type Plain, isObject, isPlain } from './values';

// What an ORM puts in place of a list or an object. Each is known by what it can do, not by its class.

/** Where an ORM keeps its bookkeeping on an entity, so that the entity's own names stay free. */
export const STATE_KEY = '__helper';

function isInstance(value: unknown): value is Plain {
  return isObject(value) && value.constructor !== Object && !isPlain(value);
}

function isIterable(value: object): boolean {
  // An iterator would be used up by a first look.
  return Symbol.iterator in value && !('next' in value);
}

function hasLoadState(value: unknown): value is { isInitialized(): unknown } {
  return typeof (value as Plain | undefined)?.isInitialized === 'function';
}

/** An iterable that stands for a list: no array, map or set, and no mapped class. */
export function isCollection(value: unknown): value is Iterable<unknown> {
  return isInstance(value) && isIterable(value) && !isDecorated(value.constructor);
}

/** A holder of one value that may not be loaded yet. */
export function isHandle(value: unknown): value is { unwrap(): unknown } {
  return (
    isInstance(value) &&
    typeof value.unwrap === 'function' &&
    hasLoadState(value) &&
    !isDecorated(value.constructor)
  );
}

/** A collection or a handle that knows whether it is loaded. */
export function isRelation(value: unknown): boolean {
  return hasLoadState(value) && (isCollection(value) || isHandle(value));
}

/** A handle may pass on the state of what it holds, and is still no entity. */
export function isEntity(value: unknown): boolean {
  return isInstance(value) && hasLoadState(value[STATE_KEY]) && !isRelation(value);
}

/** Whether it is a relation that was not fetched, or an entity of which only the key is known. */
export function isUnloaded(value: unknown): boolean {
  if (!isInstance(value)) return false;
  const state = isRelation(value) ? value : value[STATE_KEY];
  return hasLoadState(state) && state.isInitialized() === false;
}

/** What a handle holds. Any other value stands for itself. */
export function unwrapped(value: unknown): unknown {
  return isHandle(value) ? value.unwrap() : value;
}

export function itemsOf(value: unknown): unknown[] | undefined {
  return isCollection(value) && !isUnloaded(value) ? Array.from(value) : undefined;
}
