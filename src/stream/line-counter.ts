import { DecodeError } from '../errors/errors';

/** Knows the current line of a stream, and so the place of an offset on it. */
export class LineCounter {
  line = 1;
  private start = 0;
  /** The offset after the latest CR, where an LF ends no further line. */
  private afterReturn = -1;

  /** Takes note of a CR or an LF. False for the LF of a CR LF. */
  breakAt(offset: number, isReturn: boolean): boolean {
    const endsLine = isReturn || offset !== this.afterReturn;
    if (endsLine) this.line++;
    if (isReturn) this.afterReturn = offset + 1;
    this.start = offset + 1;
    return endsLine;
  }

  /** Bad bytes take up no offset, but they do part a CR from an LF. */
  skipBadBytes(): void {
    this.afterReturn = -1;
  }

  columnOf(offset: number): number {
    return offset - this.start + 1;
  }

  faultAt(offset: number, reason: string): DecodeError {
    return new DecodeError(reason, this.line, this.columnOf(offset));
  }
}
