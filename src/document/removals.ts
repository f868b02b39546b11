import type { JsonValue } from '../declarations/type';
import type { Segment } from '../errors/issue';
import type { Container } from './number-texts';

/** Under this hidden key an array keeps account of its removals, so a `Json` can find its item again. */
const LEDGER = Symbol.for('classwire.removedItems');

/** An item's id is the index that it would have if nothing had ever been removed. */
interface Ledger {
  /** By id, the index that each removed item had last. */
  readonly removed: Map<number, number>;
  /**
   * A Fenwick tree that counts the removed ids, so that going from an id to an index or back takes
   * logarithmic time. Entry `n` covers the `n & -n` ids below `n`. The last is at a power of two.
   */
  counts: Uint32Array;
}

/** Where a value was found. The root has no holder and no key. */
export interface Slot {
  readonly holder: Container | undefined;
  /** An index is out of date until `catchUp`. */
  key: Segment | undefined;
  /** For an item, its id. */
  readonly id: number | undefined;
}

function ledgerOf(holder: Container | undefined): Ledger | undefined {
  return (holder as { [LEDGER]?: Ledger } | undefined)?.[LEDGER];
}

/** The id of the item that is at this index now. */
export function idAt(list: Container, index: number): number {
  const ledger = ledgerOf(list);
  if (!ledger) return index;
  const { counts, removed } = ledger;
  const span = counts.length - 1;
  if (index >= span - removed.size) return index + removed.size;
  let id = 0;
  for (let width = span >> 1, left = index; width; width >>= 1) {
    const present = width - counts[id + width];
    if (present > left) continue;
    id += width;
    left -= present;
  }
  return id;
}

export function noteRemoval(list: JsonValue[], index: number): void {
  const id = idAt(list, index);
  let ledger = ledgerOf(list);
  if (!ledger) {
    ledger = { removed: new Map(), counts: new Uint32Array(2) };
    Object.defineProperty(list, LEDGER, { value: ledger });
  }
  for (let span = ledger.counts.length - 1; span <= id; span *= 2) {
    const wider = new Uint32Array(2 * span + 1);
    wider.set(ledger.counts);
    wider[2 * span] = ledger.removed.size;
    ledger.counts = wider;
  }
  const { counts, removed } = ledger;
  for (let entry = id + 1; entry < counts.length; entry += entry & -entry) counts[entry]++;
  removed.set(id, index);
}

/** Moves an item's index up past the removals before it. False if it was removed itself. */
export function catchUp(slot: Slot): boolean {
  const { id } = slot;
  const ledger = id !== undefined && ledgerOf(slot.holder);
  if (!ledger) return true;
  const { counts, removed } = ledger;
  const last = removed.get(id);
  let index = id;
  for (let entry = Math.min(id, counts.length - 1); entry; entry &= entry - 1) {
    index -= counts[entry];
  }
  slot.key = last ?? index;
  return last === undefined;
}

/** The key as it is now. An item that was removed keeps its last index. */
export function keyOf(slot: Slot): Segment | undefined {
  catchUp(slot);
  return slot.key;
}
