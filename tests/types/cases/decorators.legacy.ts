import { JsonProperty, JsonType } from 'classwire';

class Item {
  sku = '';
}

export class Order {
  @JsonType(Item) bare: Item[] = [];
  @JsonType(() => Item) arrow: Item[] = [];
  @JsonType(String) ids: (string & { readonly brand: 'id' })[] = [];
  // @ts-expect-error: the items are still checked
  @JsonType(String) wrong: Item[] = [];

  // @ts-expect-error: a parameter is no member
  constructor(@JsonProperty() readonly id: string) {}
}
