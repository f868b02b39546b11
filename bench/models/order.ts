import { JsonType, t } from 'classwire';

export class Customer {
  @JsonType(t.int()) id!: number;
  @JsonType(String) name!: string;
  @JsonType(String) email!: string;
}

export class Address {
  @JsonType(String) street!: string;
  @JsonType(String) city!: string;
  @JsonType(String) postcode!: string;
}

export class LineItem {
  @JsonType(String) sku!: string;
  @JsonType(String) title!: string;
  @JsonType(t.int()) quantity!: number;
  @JsonType(Number) price!: number;
}

export class Order {
  @JsonType(String) id!: string;
  @JsonType(t.literal('open', 'shipped')) status!: 'open' | 'shipped';
  @JsonType(Date) placedAt!: Date;
  @JsonType(Boolean) paid!: boolean;
  @JsonType(Customer) customer!: Customer;
  @JsonType(Address) shipTo!: Address;
  @JsonType([LineItem]) items!: LineItem[];
  @JsonType([String]) tags!: string[];
  @JsonType(t.nullable(String)) note!: string | null;
}
