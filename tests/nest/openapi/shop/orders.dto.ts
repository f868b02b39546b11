import { ApiHideProperty, ApiProperty, ApiPropertyOptional, ApiSchema } from '@nestjs/swagger';
import { JsonFlatten, JsonIgnore, JsonProperty, JsonType, PartialOf, t } from 'classwire';

export class Vault {
  @ApiProperty() secretCode!: string;
}

export class Audit {
  @ApiProperty() seenBy!: string;
}

export class Geo {
  @ApiProperty() latDegrees!: number;
}

export class Stamped {
  /** When it was made. */
  @JsonType(Date) createdAt!: Date;
  @ApiProperty({ description: 'Of the base.' }) @JsonType(t.int()) rowVersion = 1;
}

@ApiSchema({ name: 'Member', description: 'One who buys.' })
export class MemberDto {
  @ApiProperty({ description: 'Given name.', example: 'Ada', deprecated: true })
  @JsonType(String)
  firstName!: string;

  @ApiProperty({ default: 'secret-default' }) @JsonIgnore passwordHash = 'secret-default';
  @ApiPropertyOptional({ type: () => Vault }) @JsonIgnore secretVault?: Vault;
}

export class Order extends Stamped {
  /**
   * Printed on the bill.
   * @example 'A-1'
   */
  @JsonType(String) orderNumber!: string;

  @ApiProperty({ type: () => MemberDto, example: { firstName: 'Ada', passwordHash: 'secret' } })
  @JsonType(MemberDto)
  placedBy!: MemberDto;

  @ApiPropertyOptional({ description: 'Loses.', examples: ['Fragile'], minLength: 50 })
  @JsonProperty({ type: t.optional(String), description: 'Wins.' })
  giftNote?: string;

  @ApiHideProperty() @JsonType(t.int()) shardKey = 0;
  @ApiPropertyOptional({ type: Geo }) @JsonType(t.optional(t.unknown())) dropPoint?: Geo;
  @ApiPropertyOptional({ type: Audit }) @JsonIgnore secretAudit?: Audit;
  @JsonIgnore secretMargin = 0.25;
}

export class OrderPatch extends PartialOf(Order) {}

export class OrderPage {
  @ApiProperty({ type: () => [Order] }) pageItems!: Order[];
  @ApiPropertyOptional({ type: MemberDto }) viewedBy?: MemberDto = new MemberDto();
}

export class Paging {
  @ApiProperty({ description: 'Rows.', example: 5, deprecated: true })
  @JsonType(t.int({ min: 1 }))
  pageSize = 20;
}

export class OrderFilter {
  @JsonFlatten(Paging) paging = new Paging();
  @ApiPropertyOptional() @JsonType(t.optional(String)) sortBy?: string;
  @ApiProperty() @JsonIgnore secretTenant = 'secret-tenant';
}

export class OrderKey {
  @ApiProperty({ description: 'Which one.' }) @JsonType(t.int()) orderId!: number;
}

export class Upload {
  @ApiProperty({ format: 'binary' }) @JsonType(String) fileTitle!: string;
  @ApiProperty({ format: 'binary' }) @JsonIgnore secretCopy = '';
  @ApiProperty({ type: 'string', format: 'binary' }) scan?: unknown;
}

export class Problem {
  @JsonType(String) errorCode!: string;
  @JsonIgnore secretTrace = '';
}

export class Notice {
  @ApiProperty() @JsonType(String) sentTo!: string;
}
