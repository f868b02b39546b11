import { JsonIgnore, JsonObject, JsonProperty, JsonType, t } from 'classwire';

export class User {
  @JsonType(String) firstName!: string;
  @JsonType(t.int({ min: 0 })) loginCount = 0;
  @JsonProperty({ type: Boolean, views: ['admin'] }) isBanned = false;
  @JsonIgnore passwordHash = 'secret';
}

export const ada = () => Object.assign(new User(), { firstName: 'Ada', loginCount: 3 });

export const ADA = { first_name: 'Ada', login_count: 3 };

export class Filter {
  @JsonProperty({ type: t.int({ min: 1 }), description: 'Rows on a page.' }) pageSize = 10;
  @JsonType([String]) tags: string[] = [];
  @JsonType(t.optional(Boolean)) inStock?: boolean;
}

export class Address {
  @JsonType(t.int()) shopId!: number;
  @JsonType(Date) day!: Date;
}

export class Page<T> {
  @JsonType([t.param(0)]) pageItems: T[] = [];
}

@JsonObject({ discriminator: 'kind' })
export abstract class Payment {}

@JsonObject({ tag: 'card' })
export class Card extends Payment {
  @JsonType(String) lastDigits!: string;
}

@JsonObject({ tag: 'cash' })
export class Cash extends Payment {}

export class Price {
  @JsonType(t.bigint({ as: 'number' })) id!: bigint;
  @JsonType(t.numberText()) amount!: string;
}

export const PRICE = '{"id":9007199254740993,"amount":19.90}';
