import { JsonType, t } from 'classwire';

export class Payment {
  @JsonType(t.bigint({ as: 'number' })) id!: bigint;
  @JsonType(t.numberText()) amount!: string;
  @JsonType(String) currency!: string;
  @JsonType(String) reference!: string;
  @JsonType(t.int()) account!: number;
  @JsonType(Boolean) settled!: boolean;
}

export class Payments {
  @JsonType([Payment]) payments!: Payment[];
}
