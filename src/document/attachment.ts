import type { Segment } from '../errors/issue';
import { sameValue } from './decimal';
import { isContainer } from './number-texts';
import { stepDown } from './paths';
import { type Place, faultAt } from './place';
import { catchUp } from './removals';

/** So many levels are looked at for every edit, which also notices a change made through `value`. */
const NEAR = 8;

/**
 * Containers that are known to be in their document, as are all around them. It saves each of many
 * edits deep in a document the way up to the root.
 */
const attached = new WeakSet<object>();

/** An edit through a value that has since left the document would be lost, so it is refused. */
export function checkAttached(place: Place): void {
  let at = place;
  for (; at.parent && at.holder; at = at.parent) {
    const isHeld = at.holder === at.parent.value && catchUp(at);
    const now = isHeld && stepDown(at.parent, at.key as Segment);
    if (!now || !sameValue(now, at)) {
      throw faultAt(at, 'missing', 'an earlier edit has replaced or removed this value');
    }
    if (place.depth - at.depth >= NEAR && attached.has(at.holder)) break;
  }
  if (place.depth <= NEAR) return;
  for (at = place; at.parent && at.holder && !attached.has(at.holder); at = at.parent) {
    attached.add(at.holder);
  }
}

/** To be told of each value that leaves its document. */
export function noteDeparture(value: unknown): void {
  for (const pending = [value]; pending.length;) {
    const each = pending.pop();
    if (!isContainer(each) || !attached.delete(each)) continue;
    for (const inner of Object.values(each)) pending.push(inner);
  }
}
