import type { JsonValue } from '../declarations/type';
import { type Held, drop, insert, put, take, truncate } from './number-texts';

export const PIECE_LENGTH = 512;

function cut(list: JsonValue[]): JsonValue[][] {
  const pieces: JsonValue[][] = [];
  for (let index = 0; index < list.length; index++) {
    if (index % PIECE_LENGTH === 0) pieces.push([]);
    put(pieces[pieces.length - 1], index % PIECE_LENGTH, take(list, index));
  }
  return pieces;
}

/** The items of a long array in short ones, where adding or removing an item shifts few others. */
export class Pieces {
  length: number;
  private readonly pieces: JsonValue[][];
  /** The piece that was used last, and the index of its first item: the next edit is usually near. */
  private current = 0;
  private start = 0;

  constructor(private readonly list: JsonValue[]) {
    this.length = list.length;
    this.pieces = cut(list);
  }

  has(index: number): boolean {
    return Number.isInteger(index) && index >= 0 && index < this.length;
  }

  take(index: number): Held {
    return take(this.seek(index), index - this.start);
  }

  put(index: number, item: Held): void {
    put(this.seek(index), index - this.start, item);
  }

  insert(index: number, item: Held): void {
    const piece = this.seek(index);
    insert(piece, index - this.start, item);
    this.length++;
    if (piece.length >= 2 * PIECE_LENGTH) this.pieces.splice(this.current, 1, ...cut(piece));
  }

  drop(index: number): void {
    drop(this.seek(index), index - this.start);
    this.length--;
  }

  /** Brings the array up to date. */
  join(): void {
    let index = 0;
    for (const piece of this.pieces) {
      for (let at = 0; at < piece.length; at++) put(this.list, index++, take(piece, at));
    }
    truncate(this.list, index);
  }

  private seek(index: number): JsonValue[] {
    const { pieces } = this;
    while (index < this.start) this.start -= pieces[--this.current].length;
    while (index >= this.start + pieces[this.current].length && this.current < pieces.length - 1) {
      this.start += pieces[this.current++].length;
    }
    return pieces[this.current];
  }
}
