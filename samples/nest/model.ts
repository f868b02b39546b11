import {
  DeepPartialOf,
  JsonDateTime,
  JsonEnum,
  JsonIgnore,
  JsonObject,
  JsonProperty,
  JsonType,
  PickOf,
  t,
} from 'classwire';

export enum Status {
  Open = 'open',
  Paid = 'paid',
  Shipped = 'shipped',
}

export class Item {
  @JsonProperty({ type: t.string({ minLength: 1 }), example: 'TEA-250' }) sku!: string;
  @JsonType(t.int({ min: 1 })) quantity = 1;
  @JsonProperty({ type: t.int({ min: 0 }), example: 650 }) unitCents!: number;
}

@JsonObject({ description: 'An order of the shop.' })
export class Order {
  @JsonType(t.int()) id!: number;
  @JsonType(t.string({ format: 'email' })) customerEmail!: string;
  @JsonType(t.array(Item, { minItems: 1 })) lineItems!: Item[];
  @JsonType(t.nullable(String)) note: string | null = null;
  @JsonEnum(Status) status = Status.Open;
  @JsonDateTime() placedAt = new Date();
  @JsonProperty({ views: ['admin'], description: 'From 0 to 1.' }) riskScore: number = 0;
  @JsonIgnore paymentToken = '';

  @JsonType(t.int())
  get totalCents(): number {
    return this.lineItems.reduce((sum, item) => sum + item.quantity * item.unitCents, 0);
  }
}

export class CreateOrder extends PickOf(Order, ['customerEmail', 'lineItems', 'note']) {}

export class UpdateOrder extends DeepPartialOf(PickOf(Order, ['lineItems', 'note', 'status'])) {}

export class OrderFilter {
  @JsonProperty({ type: [t.enum(Status)], description: 'Any of these.' }) status: Status[] = [];
  @JsonType(t.optional(Date)) placedAfter?: Date;
  @JsonType(t.int({ min: 0 })) minTotalCents = 0;
  @JsonType(t.int({ min: 1, max: 100 })) limit = 20;
}

export class Page<T> {
  @JsonType([t.param(0)]) items: T[] = [];
  @JsonType(t.int()) totalCount = 0;
}
