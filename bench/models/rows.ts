import { JsonType, t } from 'classwire';

export class Row {
  @JsonType(t.int()) id!: number;
  @JsonType(String) name!: string;
  @JsonType(String) email!: string;
  @JsonType(t.literal('admin', 'member')) role!: 'admin' | 'member';
  @JsonType(Boolean) active!: boolean;
  @JsonType(Date) createdAt!: Date;
  @JsonType(t.nullable(String)) team!: string | null;
  @JsonType(Number) balance!: number;
}

export class Rows {
  @JsonType([Row]) rows!: Row[];
}
