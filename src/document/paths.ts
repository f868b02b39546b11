import type { TypeMismatchError } from '../errors/errors';
import { type Segment, quote } from '../errors/issue';
import { looseKey } from '../errors/nearest-key';
import { type Rule, check } from '../model/check-options';
import { isIndexKey } from '../model/values';
import { isContainer } from './number-texts';
import { type Place, childPlace, faultAt, lengthAt, mismatch } from './place';

/** Steps with the separator between them, such as `'servers.1.url'`, or a list of keys and indexes. */
export type Path = string | readonly (string | number)[];

const aPath: Rule = [
  'a string, or a list of keys and indexes',
  (it) => Array.isArray(it) && it.every((step) => /^(string|number)$/.test(typeof step)),
];

/** In text, digits make a number: an index, or in an object the key that it spells. */
export function stepsOf(path: Path, { context }: Place): readonly Segment[] {
  if (typeof path !== 'string') return check(path, aPath, 'A path');
  if (path === '') return [];
  return path.split(context.separator).map((step) => (isIndexKey(step) ? Number(step) : step));
}

/** The step as this value is keyed, or undefined if it is the wrong container for such a step. */
export function keyIn(value: unknown, step: Segment): Segment | undefined {
  if (!isContainer(value)) return undefined;
  if (!Array.isArray(value)) return String(step);
  return typeof step === 'number' || isIndexKey(step) ? Number(step) : undefined;
}

export function stepDown(place: Place, step: Segment): Place | undefined {
  const key = keyIn(place.value, step);
  if (key === undefined) return undefined;
  const pieces = place.arrays?.piecesOf(place.value);
  const exists = pieces ? pieces.has(key as number) : Object.hasOwn(place.value as object, key);
  return exists ? childPlace(place, key) : undefined;
}

/** Goes as far as the steps lead. `rest` are those that could not be taken. */
export function follow(
  start: Place,
  steps: readonly Segment[],
): { place: Place; rest: readonly Segment[] } {
  let place = start;
  let taken = 0;
  for (let next; taken < steps.length && (next = stepDown(place, steps[taken])); taken++) {
    place = next;
  }
  return { place, rest: steps.slice(taken) };
}

/** Why a step cannot be taken from a place. */
export function deadEnd(place: Place, step: Segment): TypeMismatchError {
  const { value } = place;
  const key = keyIn(value, step);
  if (key === undefined) {
    return mismatch(place, typeof step === 'number' ? 'an array' : 'an object');
  }
  if (typeof key === 'number') {
    const length = lengthAt(place);
    return faultAt(place, 'missing', `the index is not in an array of length ${length}`, key);
  }
  return faultAt(place, 'missing', `the key is missing${hintFor(key, place)}`, key);
}

/** A hint takes a look at every key, so an object with more text in them gives none, and is remembered for that. */
const MOST_HINTED_TEXT = 10_000;
const unhinted = new WeakSet<object>();

/** Names what was probably meant: a key spelled otherwise, or a path in the form that we take. */
function hintFor(key: string, { value, context: { separator } }: Place): string {
  if (unhinted.has(value as object)) return '';
  const keys = Object.keys(value as object);
  if (keys.reduce((sum, it) => sum + it.length + 1, 0) > MOST_HINTED_TEXT) {
    unhinted.add(value as object);
    return '';
  }
  const wanted = looseKey(key);
  const similar = keys.find((it) => looseKey(it) === wanted);
  if (similar !== undefined) return `, but there is ${quote(similar)}`;
  const longer = keys.find((it) => it.startsWith(key + separator));
  if (longer !== undefined) return `, but there is ${quote(longer)}, which needs a list of steps`;
  const example = quote(['servers', 1, 'url'].join(separator));
  return /^\$$|\[\d+]$/.test(key) ? `; a path is written like ${example}` : '';
}

/** The longest start of the path that leads to a value, in the form that the path has. */
export function lastValidPath(start: Place, path: Path): Path {
  const steps = stepsOf(path, start);
  const valid = steps.slice(0, steps.length - follow(start, steps).rest.length);
  return typeof path === 'string' ? valid.join(start.context.separator) : valid;
}

/** The place that the steps lead to, if any. */
export function find(start: Place, steps: readonly Segment[]): Place | undefined {
  const { place, rest } = follow(start, steps);
  return rest.length ? undefined : place;
}

export function reach(start: Place, steps: readonly Segment[]): Place {
  const { place, rest } = follow(start, steps);
  if (rest.length) throw deadEnd(place, rest[0]);
  return place;
}

/** Like `reach`, but what is absent or null, at the end or on the way, gives undefined. */
export function reachOptional(start: Place, steps: readonly Segment[]): Place | undefined {
  const { place, rest } = follow(start, steps);
  if (place.value === null && (place !== start || !rest.length)) return undefined;
  if (!rest.length) return place;
  if (keyIn(place.value, rest[0]) === undefined) throw deadEnd(place, rest[0]);
  return undefined;
}
