import type { JsonValue } from '../declarations/type';
import { TypeMismatchError } from '../errors/errors';
import { type IssueCode, type Segment, createIssue } from '../errors/issue';
import { describe } from '../model/values';
import { type Container, type Held, type JsonRecord, isRecord, take } from './number-texts';
import type { Context } from './options';
import { type Slot, keyOf, removalsOf } from './removals';

/** A value and the way to it: all that a `Json` is. It is plain data, so any copy of the package can use it. */
export interface Place extends Held, Slot {
  readonly parent: Place | undefined;
  /** The number of containers around the value. */
  readonly depth: number;
  readonly context: Context;
}

/** The key under which a `Json` gives its place. */
export const PLACE = Symbol.for('classwire.place');

/** The place of a `Json`, and undefined for anything else. */
export function placeOf(value: unknown): Place | undefined {
  return (value as { [PLACE]?: Place } | null | undefined)?.[PLACE];
}

export function rootPlace({ value, text }: Held, context: Context): Place {
  return {
    value,
    text,
    parent: undefined,
    holder: undefined,
    key: undefined,
    removals: 0,
    depth: 0,
    context,
  };
}

/** The place at a key that the parent is known to have. */
export function childPlace(parent: Place, key: Segment): Place {
  const holder = parent.value as Container;
  const { value, text } = take(holder, key);
  const removals = (typeof key === 'number' && removalsOf(holder)?.length) || 0;
  const { depth, context } = parent;
  return { value, text, parent, holder, key, removals, depth: depth + 1, context };
}

export function segmentsOf(place: Place): Segment[] {
  const segments: Segment[] = [];
  for (let at = place; at.parent; at = at.parent) segments.push(keyOf(at) as Segment);
  return segments.reverse();
}

/** An error at the place, or at steps below it. */
export function faultAt(
  place: Place,
  code: IssueCode,
  message: string,
  ...below: Segment[]
): TypeMismatchError {
  return new TypeMismatchError([createIssue([...segmentsOf(place), ...below], code, message)]);
}

export function mismatch(place: Place, expected: string): TypeMismatchError {
  return faultAt(place, 'type', `expected ${expected}, got ${describe(place.value)}`);
}

export function recordAt(place: Place): JsonRecord {
  if (!isRecord(place.value)) throw mismatch(place, 'an object');
  return place.value;
}

export function listAt(place: Place): JsonValue[] {
  if (!Array.isArray(place.value)) throw mismatch(place, 'an array');
  return place.value;
}
