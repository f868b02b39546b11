import type { JsonValue } from '../declarations/type';
import { tooDeep } from '../errors/depth';
import type { Segment } from '../errors/issue';
import { checkAttached, noteDeparture } from './attachment';
import { copyIn } from './copy';
import { type Container, type Held, drop, insert, isContainer, put } from './number-texts';
import { type Path, deadEnd, follow, keyIn, stepsOf } from './paths';
import { type Place, faultAt, mismatch, positionOf } from './place';
import { noteRemoval } from './removals';

/** The step that means the end of an array. */
const APPEND = '[]';

/** Where a step adds to a container that lacks it. */
function newKey(place: Place, step: Segment, isText: boolean): Segment {
  const { value } = place;
  if (step === APPEND && Array.isArray(value)) return value.length;
  if (step === APPEND && (isText || !isContainer(value))) throw mismatch(place, 'an array');
  const key = keyIn(value, step);
  if (typeof key === 'string' || (Array.isArray(value) && key === value.length)) return key;
  throw deadEnd(place, step);
}

export function setAt(start: Place, path: Path, value: unknown): void {
  checkAttached(start);
  const { settings } = start.context;
  const { place, rest } = follow(start, stepsOf(path, start));
  if (!rest.length) {
    const held = copyIn(value, settings, positionOf(place));
    depart(place);
    return overwrite(place, held);
  }

  const first = newKey(place, rest[0], typeof path === 'string');
  const created = rest.slice(1).map((step) => (step === APPEND ? 0 : step));
  const hole = created.findIndex((key) => typeof key === 'number' && key !== 0);
  if (hole >= 0) {
    const message = 'the index is not in an array of length 0';
    throw faultAt(place, 'missing', message, first, ...created.slice(0, hole + 1));
  }
  const target = positionOf(place, [first, ...created]);
  if (target.depth > settings.maxDepth) throw tooDeep(settings, target.segments());
  // Built from the inside and attached last, so that a failure changes nothing.
  let held = copyIn(value, settings, target);
  for (const key of created.reverse()) {
    const holder: JsonValue = key === 0 ? [] : {};
    put(holder, key, held);
    held = { value: holder };
  }
  put(place.value as Container, first, held);
}

export function removeAt(start: Place, path: Path): boolean {
  checkAttached(start);
  const { place, rest } = follow(start, stepsOf(path, start));
  if (rest.length) {
    if (typeof keyIn(place.value, rest[0]) === 'string') return false;
    throw deadEnd(place, rest[0]);
  }
  detach(place);
  depart(place);
  if (typeof place.key === 'number') noteRemoval(place.holder as JsonValue[], place.key);
  return true;
}

function depart(place: Place): void {
  place.arrays?.settle(place);
  noteDeparture(place.value);
}

/** Takes a value out of its container. */
export function detach(place: Place): void {
  const { holder, key, depth, arrays } = place;
  if (!holder) throw faultAt(place, 'value', 'the root cannot be removed');
  const pieces = Array.isArray(holder) && arrays?.piecesToShift(holder, depth - 1, key as number);
  if (pieces) pieces.drop(key as number);
  else drop(holder, key as Segment);
}

/** Puts an item into the array at a place, before the one at `index`. */
export function insertAt({ value, depth, arrays }: Place, index: number, item: Held): void {
  const pieces = arrays?.piecesToShift(value as JsonValue[], depth, index);
  if (pieces) pieces.insert(index, item);
  else insert(value as JsonValue[], index, item);
}

/** Puts another value in a place, which may be the root. */
export function overwrite(place: Place, held: Held): void {
  const pieces = place.arrays?.piecesOf(place.holder);
  if (pieces) pieces.put(place.key as number, held);
  else if (place.holder) put(place.holder, place.key as Segment, held);
  place.value = held.value;
  place.text = held.text;
}
