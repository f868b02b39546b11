import type { JsonValue } from '../declarations/type';
import { TypeMismatchError } from '../errors/errors';
import { type IssueCode, type Segment, createIssue } from '../errors/issue';
import { pathLimiter } from '../errors/long-paths';
import { describe } from '../model/values';
import { LongArrays } from './long-arrays';
import { type Container, type Held, type JsonRecord, isRecord, take } from './number-texts';
import type { Context } from './options';
import { type Slot, idAt, keyOf } from './removals';

/** A value and the way to it: all that a `Json` is. Any copy of the package can use it. */
export interface Place extends Held, Slot {
  readonly parent: Place | undefined;
  /** The number of containers around the value. */
  readonly depth: number;
  readonly context: Context;
  /** One for each document. A place from an older copy of the package has none. */
  readonly arrays?: LongArrays;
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
    id: undefined,
    depth: 0,
    context,
    arrays: new LongArrays(),
  };
}

/** The place at a key that the parent is known to have. */
export function childPlace(parent: Place, key: Segment): Place {
  const { depth, context, arrays } = parent;
  const holder = parent.value as Container;
  const { value, text } = arrays?.piecesOf(holder)?.take(key as number) ?? take(holder, key);
  const id = typeof key === 'number' ? idAt(holder, key) : undefined;
  return { value, text, parent, holder, key, id, depth: depth + 1, context, arrays };
}

/** The length of the array at a place. */
export function lengthAt({ value, arrays }: Place): number {
  return (arrays?.piecesOf(value) ?? (value as JsonValue[])).length;
}

export function segmentsOf(place: Place): Segment[] {
  const segments: Segment[] = [];
  for (let at = place; at.parent; at = at.parent) segments.push(keyOf(at) as Segment);
  return segments.reverse();
}

/** Where a value stands or will stand. Only an error asks for the path, which costs its length. */
export interface Position {
  readonly depth: number;
  segments(): readonly Segment[];
}

/** The position of a place, or of steps below it. */
export function positionOf(place: Place, below: readonly Segment[] = []): Position {
  return { depth: place.depth + below.length, segments: () => [...segmentsOf(place), ...below] };
}

/** An error at the place, or at steps below it. */
export function faultAt(
  place: Place,
  code: IssueCode,
  message: string,
  ...below: Segment[]
): TypeMismatchError {
  const path = pathLimiter()([...segmentsOf(place), ...below]);
  return new TypeMismatchError([createIssue(path, code, message)]);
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
