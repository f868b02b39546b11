import { JsonType } from 'classwire';

class Item {
  sku = '';
}

export class Box<T> {
  @JsonType(String) undecided!: T;
  // @ts-expect-error: whatever the items are, this is one
  @JsonType(String) items!: T[];
}

export class Order {
  @JsonType(Number) #secret = 0;
  @JsonType(String) accessor label = `${this.#secret}`;
  // @ts-expect-error: without metadata, this is one item
  @JsonType(Item) bare: Item[] = [];
  // @ts-expect-error: private members are checked too
  @JsonType(String) private hidden = 0;
  // @ts-expect-error: and so are accessors
  @JsonType(String) accessor count = 0;
}
