import { DecodeError } from '../errors/errors';
import type { ParseOptions } from '../text/parse';
import { skip } from '../text/tokens';
import { Items, type Splitter } from './items';
import { LineCounter } from './line-counter';

const GAP = /[ \t]+|\/\/[^]*|\/\*[^]*?\*\//y;

/** JSON Lines. A line ends at LF, CR LF or CR, and one without a value is no item. */
export class LineSplitter implements Splitter {
  readonly items: Items;
  readonly path = [];
  private readonly lines = new LineCounter();

  constructor(private readonly options: ParseOptions) {
    this.items = new Items(options.maxSize);
    this.items.begin(0, 1);
  }

  text(text: string): void {
    const { items, lines } = this;
    const base = items.capture.end;
    items.capture.next(text);
    // Two searches by the engine are several times as fast as one pattern for both.
    let feed = text.indexOf('\n');
    let ret = text.indexOf('\r');
    while (feed >= 0 || ret >= 0) {
      const isReturn = ret >= 0 && (feed < 0 || ret < feed);
      const offset = base + (isReturn ? ret : feed);
      if (lines.breakAt(offset, isReturn)) items.finish(offset, this.isBlank);
      items.begin(offset + 1, lines.line);
      if (isReturn) ret = text.indexOf('\r', ret + 1);
      else feed = text.indexOf('\n', feed + 1);
    }
    items.reach(items.capture.end);
  }

  badBytes(reason: () => string): void {
    const { line } = this.lines;
    const column = this.lines.columnOf(this.items.capture.end);
    this.items.refuse(() => new DecodeError(reason(), line, column));
    this.lines.skipBadBytes();
  }

  end(): void {
    this.items.finish(this.items.capture.end, this.isBlank);
  }

  private readonly isBlank = (line: string): boolean => {
    const first = line.search(/[^ \t]/);
    return first < 0 || (this.options.relaxed && line[first] === '/' && isOnlyComments(line));
  };
}

function isOnlyComments(line: string): boolean {
  let index = 0;
  for (let end; (end = skip(GAP, line, index)) > index;) index = end;
  return index === line.length;
}
