import { DecodeError } from '../errors/errors';
import type { ParseOptions } from '../text/parse';
import { toStrictJson } from '../text/syntax';
import { Items, type Splitter } from './items';

/** JSON Lines. A line ends at LF, CR LF or CR, and one without a value is no item. */
export class LineSplitter implements Splitter {
  readonly items: Items;
  readonly path = [];
  private line = 1;
  private lineStart = 0;
  /** The offset after the latest CR, where an LF ends no further line. */
  private afterReturn = -1;

  constructor(private readonly options: ParseOptions) {
    this.items = new Items(options.maxSize);
    this.items.begin(0, 1, 1);
  }

  text(text: string): void {
    const { items } = this;
    const base = items.capture.end;
    items.capture.next(text);
    // Two searches by the engine are several times as fast as one pattern for both.
    let feed = text.indexOf('\n');
    let ret = text.indexOf('\r');
    while (feed >= 0 || ret >= 0) {
      const isReturn = ret >= 0 && (feed < 0 || ret < feed);
      const offset = base + (isReturn ? ret : feed);
      if (isReturn || offset !== this.afterReturn) {
        items.finish(offset, this.isBlank);
        this.line++;
      }
      items.begin((this.lineStart = offset + 1), this.line, 1);
      if (isReturn) {
        this.afterReturn = offset + 1;
        ret = text.indexOf('\r', ret + 1);
      } else {
        feed = text.indexOf('\n', feed + 1);
      }
    }
    items.reach(items.capture.end);
  }

  badBytes(reason: string): void {
    const column = this.items.capture.end - this.lineStart + 1;
    this.items.refuse(new DecodeError(reason, this.line, column));
    this.afterReturn = -1;
  }

  end(): void {
    this.items.finish(this.items.capture.end, this.isBlank);
  }

  private readonly isBlank = (line: string): boolean => {
    const first = line.search(/[^ \t]/);
    return first < 0 || (this.options.relaxed && line[first] === '/' && isOnlyComments(line));
  };
}

/** It is, if a value may still follow. */
function isOnlyComments(line: string): boolean {
  try {
    return Boolean(toStrictJson(`${line}\n0`, true));
  } catch {
    return false;
  }
}
