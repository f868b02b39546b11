import type { Item } from './items';

/** Reads the items of a block as they are asked for. At a bad one it is done until `failure` is cleared. */
export class ItemCursor<T> implements Iterator<T> {
  /** In all blocks so far. */
  delivered = 0;
  failure: { readonly error: unknown; readonly item: Item } | undefined = undefined;
  private items: readonly Item[] = [];
  private position = 0;

  constructor(private readonly read: (text: string, index: number) => T) {}

  get finished(): boolean {
    return this.position === this.items.length;
  }

  start(items: readonly Item[]): void {
    this.items = items;
    this.position = 0;
  }

  next(): IteratorResult<T, undefined> {
    if (!this.failure && !this.finished) {
      const item = this.items[this.position++];
      try {
        if (typeof item.text !== 'string') throw item.text();
        const value = this.read(item.text, item.index);
        this.delivered++;
        return { done: false, value };
      } catch (error) {
        this.failure = { error, item };
      }
    }
    return { done: true, value: undefined };
  }
}
