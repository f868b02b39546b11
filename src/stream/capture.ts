import { tooLargeForEngine } from '../text/size';

/**
 * Keeps one stretch of the text while the pieces go by. Offsets count UTF-16 code units from the
 * start of the stream.
 */
export class Capture {
  /** The offset at which the stretch starts, or -1 while there is none. */
  start = -1;
  private held = '';
  private piece = '';
  private pieceStart = 0;

  /** The offset after all the text so far. */
  get end(): number {
    return this.pieceStart + this.piece.length;
  }

  next(piece: string): void {
    if (this.start >= 0) this.held = this.upTo(this.end);
    this.pieceStart = this.end;
    this.piece = piece;
  }

  /** Ends the stretch inside the current piece. */
  take(end: number): string {
    const text = this.upTo(end);
    this.drop();
    return text;
  }

  drop(): void {
    this.start = -1;
    this.held = '';
  }

  private upTo(end: number): string {
    const from = Math.max(0, this.start - this.pieceStart);
    try {
      return this.held + this.piece.slice(from, end - this.pieceStart);
    } catch {
      throw tooLargeForEngine();
    }
  }
}
