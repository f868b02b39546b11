import type { JsonValue } from '../declarations/type';
import { tooDeep } from '../errors/depth';
import type { Segment } from '../errors/issue';
import { copyIn } from './copy';
import { sameValue } from './decimal';
import { type Container, type Held, drop, isContainer, put } from './number-texts';
import { type Path, deadEnd, follow, keyIn, stepDown, stepsOf } from './paths';
import { type Place, faultAt, mismatch, segmentsOf } from './place';
import { catchUp, noteRemoval } from './removals';

/** The step that means the end of an array. */
const APPEND = '[]';

/** An edit through a value that has since left the document would be lost, so it is refused. */
function checkAttached(place: Place): void {
  for (let at = place; at.parent; at = at.parent) {
    const isHeld = at.holder === at.parent.value && catchUp(at);
    const now = isHeld && stepDown(at.parent, at.key as Segment);
    if (!now || !sameValue(now, at)) {
      throw faultAt(at, 'missing', 'an earlier edit has replaced or removed this value');
    }
  }
}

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
  if (!rest.length) return overwrite(place, copyIn(value, settings, segmentsOf(place)));

  const first = newKey(place, rest[0], typeof path === 'string');
  const created = rest.slice(1).map((step) => (step === APPEND ? 0 : step));
  const hole = created.findIndex((key) => typeof key === 'number' && key !== 0);
  if (hole >= 0) {
    const message = 'the index is not in an array of length 0';
    throw faultAt(place, 'missing', message, first, ...created.slice(0, hole + 1));
  }
  const target = [...segmentsOf(place), first, ...created];
  if (target.length > settings.maxDepth) throw tooDeep(settings, target);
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
  if (typeof place.key === 'number') noteRemoval(place.holder as JsonValue[], place.key);
  return true;
}

/** Takes a value out of its container. */
export function detach(place: Place): void {
  if (!place.holder) throw faultAt(place, 'value', 'the root cannot be removed');
  drop(place.holder, place.key as Segment);
}

/** Puts another value in a place, which may be the root. */
export function overwrite(place: Place, held: Held): void {
  if (place.holder) put(place.holder, place.key as Segment, held);
  place.value = held.value;
  place.text = held.text;
}
