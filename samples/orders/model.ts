import {
  EnumFormat,
  JsonComplete,
  JsonDateTime,
  JsonEnum,
  JsonIgnore,
  JsonProperty,
  JsonType,
  Serializer,
  camelToSnake,
  t,
} from 'classwire';

export enum Status {
  Open,
  Paid,
  Shipped,
}

export class Item {
  @JsonProperty() sku!: string;
  @JsonProperty() title!: string;
  @JsonType(t.int({ min: 1 })) quantity = 1;
  @JsonType(t.int({ min: 0 })) unitCents!: number;
}

export class Order {
  @JsonProperty('id') orderNumber!: string;
  @JsonEnum(Status, EnumFormat.Name) status = Status.Open;
  @JsonDateTime() placedAt!: Date;
  @JsonDateTime('d/m/Y') dueDate!: Date;
  @JsonProperty() giftWrap = false;
  @JsonType([Item]) lineItems: Item[] = [];
  @JsonType(t.nullable(String)) note: string | null = null;
  @JsonIgnore totalCents = 0;

  @JsonComplete
  sum(): void {
    this.totalCents = this.lineItems.reduce((sum, item) => sum + item.quantity * item.unitCents, 0);
  }

  summary(): string {
    const total = (this.totalCents / 100).toFixed(2);
    return `${this.orderNumber} is ${Status[this.status]}: ${this.lineItems.length} items for ${total}`;
  }
}

// A misspelled key would otherwise leave a member at its default without a word.
export const serializer = new Serializer({
  namingPolicy: camelToSnake,
  unknownKeys: 'error',
  prettyPrint: 2,
});
