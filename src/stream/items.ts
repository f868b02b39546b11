import type { JsonError } from '../errors/errors';
import type { Segment } from '../errors/issue';
import { isOverSize, overSize } from '../text/size';
import { Capture } from './capture';
import type { TextSink } from './chunk-decoder';

/** Makes an error when its item is reached. A block can hold thousands that never are. */
type Fault = () => JsonError;

/** One item as it stands in the stream. */
export interface Item {
  readonly index: number;
  readonly line: number;
  /** Its JSON, or the reason why there is none. */
  readonly text: string | Fault;
}

/** Finds the items of one format. It throws where it cannot tell where the next one starts. */
export interface Splitter extends TextSink {
  readonly items: Items;
  /** The path of the items' array. */
  readonly path: readonly Segment[];
  end(): void;
}

/** Collects the items that a splitter marks, and holds no more than `maxSize` of any. */
export class Items {
  readonly capture = new Capture();
  /** The index of the item that is open, or else of the next. */
  index = 0;
  /** Whether an item has begun and not ended. One that was refused has no capture any more. */
  open = false;
  line = 1;
  private ready: Item[] = [];

  constructor(private readonly maxSize: number) {}

  begin(offset: number, line: number): void {
    this.capture.start = offset;
    this.open = true;
    this.line = line;
  }

  /** Refuses the open item as soon as it is known to be too large. */
  reach(offset: number): void {
    const { start } = this.capture;
    // A code unit takes at least one byte.
    const fault = start >= 0 && this.sizeFault({ byteLength: offset - start });
    if (fault) this.refuse(fault);
  }

  /** Reports a fault in place of the open item, unless it has one already. */
  refuse(fault: Fault): void {
    if (this.capture.start < 0) return;
    this.capture.drop();
    this.add(fault);
  }

  finish(offset: number, isBlank?: (text: string) => boolean): void {
    this.open = false;
    if (this.capture.start >= 0) {
      const text = this.capture.take(offset);
      const fault = this.sizeFault(text);
      if (!fault && isBlank?.(text)) return;
      this.add(fault ?? text);
    }
    this.index++;
  }

  /** The items found since the last call. */
  take(): Item[] {
    const { ready } = this;
    this.ready = [];
    return ready;
  }

  private add(text: Item['text']): void {
    this.ready.push({ index: this.index, line: this.line, text });
  }

  private sizeFault(input: string | { byteLength: number }): Fault | undefined {
    return isOverSize(input, this.maxSize) ? () => overSize(this.maxSize) : undefined;
  }
}
