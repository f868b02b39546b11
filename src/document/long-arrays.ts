import type { JsonValue } from '../declarations/type';
import { isContainer } from './number-texts';
import { PIECE_LENGTH, Pieces } from './pieces';

/** Cutting an array up and joining it again costs about as much as shifting it so many times. */
const SHIFTS_BEFORE_CUTTING = 32;

/** A value, and the number of containers around it. */
interface Located {
  readonly value: JsonValue;
  readonly depth: number;
}

/**
 * Removing an item shifts all after it, so removing each would take the square of the length. In a
 * run of such edits, a document's long arrays are kept in pieces and are themselves out of date.
 * Steps along a path know of the pieces; all else must `settle` a value before it looks inside.
 */
export class LongArrays {
  private cut?: Map<unknown, Pieces>;
  private shifts = 0;
  private deepestCut = -1;
  private shallowestExposed = Infinity;

  piecesOf(list: unknown): Pieces | undefined {
    return this.cut?.get(list);
  }

  /** For an array that is to shift from `index` on: its pieces, if it has them or is now worth cutting. */
  piecesToShift(list: JsonValue[], depth: number, index: number): Pieces | undefined {
    let pieces = this.piecesOf(list);
    if (pieces || list.length - index < 2 * PIECE_LENGTH) return pieces;
    if (depth >= this.shallowestExposed || ++this.shifts < SHIFTS_BEFORE_CUTTING) return undefined;
    (this.cut ??= new Map()).set(list, (pieces = new Pieces(list)));
    this.deepestCut = Math.max(this.deepestCut, depth);
    return pieces;
  }

  /** Brings the value up to date. One that is deeper than every cut array holds none. */
  settle({ value, depth }: Located): void {
    if (depth > this.deepestCut || !isContainer(value)) return;
    for (const pieces of this.cut?.values() ?? []) pieces.join();
    this.cut = undefined;
    this.shifts = 0;
    this.deepestCut = -1;
  }

  /** Like `settle`, by a walk through the value: for a patch, whose moves change depths. */
  settleInside(value: unknown): void {
    if (!this.cut?.size || !isContainer(value)) return;
    this.cut.get(value)?.join();
    if (this.cut.delete(value)) this.shifts = 0;
    for (const inner of Object.values(value)) this.settleInside(inner);
  }

  /** Settles a value that others will keep. They may look at any time, so nothing in it is cut again. */
  expose(located: Located): void {
    if (!isContainer(located.value)) return;
    this.settle(located);
    this.shallowestExposed = Math.min(this.shallowestExposed, located.depth);
  }
}
