import type { JsonValue } from '../declarations/type';
import type { Segment } from '../errors/issue';
import type { Container } from './number-texts';

/** Under this hidden key an array lists the indexes removed from it, so a `Json` can find its item again. */
const REMOVALS = Symbol.for('classwire.removals');

/** Where a value was found. The root has no holder and no key. */
export interface Slot {
  readonly holder: Container | undefined;
  /** An index is out of date until `catchUp`. */
  key: Segment | undefined;
  /** How many of the removals from the holder `key` allows for. */
  removals: number;
}

export function removalsOf(holder: Container | undefined): number[] | undefined {
  return (holder as { [REMOVALS]?: number[] } | undefined)?.[REMOVALS];
}

export function noteRemoval(list: JsonValue[], index: number): void {
  if (!removalsOf(list)?.push(index)) Object.defineProperty(list, REMOVALS, { value: [index] });
}

/** Moves an item's index up past the removals before it. False if it was removed itself. */
export function catchUp(slot: Slot): boolean {
  const removals = removalsOf(slot.holder);
  for (; removals && slot.removals < removals.length; slot.removals++) {
    const [removed, index] = [removals[slot.removals], slot.key as number];
    if (removed === index) return false;
    if (removed < index) slot.key = index - 1;
  }
  return true;
}

/** The key as it is now. An item that was removed keeps its last index. */
export function keyOf(slot: Slot): Segment | undefined {
  catchUp(slot);
  return slot.key;
}
