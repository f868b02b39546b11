import type { Segment } from '../errors/issue';
import type { Settings } from '../model/settings';
import { Capture } from './capture';
import { Items, type Splitter } from './items';
import { Route } from './route';
import { type Listener, Scanner } from './scanner';

/** The items of one array in a document. All the rest of the document is checked, and not kept. */
export class ArraySplitter implements Splitter, Listener {
  readonly items: Items;
  readonly path: readonly Segment[];
  /** The route's depth, in a field because the scanner asks for it at every token. */
  depth = 0;
  private readonly route: Route;
  private readonly scanner: Scanner;
  private readonly key = new Capture();
  /** No longer text can spell a step of the route, even in `\u0000` escapes. */
  private readonly longestKey: number;

  constructor(steps: readonly string[], { relaxed, maxDepth, maxSize }: Settings) {
    this.items = new Items(maxSize);
    this.route = new Route(steps);
    this.path = this.route.path;
    this.longestKey = 6 * Math.max(0, ...steps.map((step) => step.length)) + 2;
    this.scanner = new Scanner(this, relaxed, maxDepth);
  }

  text(text: string): void {
    this.items.capture.next(text);
    this.key.next(text);
    this.scan(() => this.scanner.push(text));
    if (this.scanner.checked - this.key.start > this.longestKey) this.key.drop();
  }

  badBytes(reason: () => string): void {
    this.scanner.failAtEnd(reason());
  }

  end(): void {
    this.scan(() => this.scanner.end());
  }

  onStart(offset: number, first: number, isKey: boolean): void {
    const { route, scanner } = this;
    if (isKey) this.key.start = offset;
    else if (route.arrived) this.items.begin(offset, scanner.lines.line);
    else route.startValue(first);
    this.depth = route.depth;
  }

  onEnd(offset: number, depth: number, isKey: boolean): void {
    const { route, key } = this;
    if (isKey) {
      const matters = key.start >= 0 && offset - key.start <= this.longestKey;
      route.key(matters ? JSON.parse(key.take(offset)) : undefined);
      key.drop();
    } else if (this.items.open) {
      this.items.finish(offset);
    } else {
      route.endValue(depth);
    }
    this.depth = route.depth;
  }

  private scan(step: () => void): void {
    try {
      step();
    } finally {
      // Also before a fault: with smaller chunks, the size would have been the first to show.
      this.items.reach(this.scanner.checked);
    }
  }
}
