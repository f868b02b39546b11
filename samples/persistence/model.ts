import {
  DateFormat,
  JsonCreator,
  JsonDateTime,
  JsonObject,
  JsonType,
  Serializer,
  t,
} from 'classwire';

/** A frozen value object. Its creator lets the constructor keep its arguments and its check. */
export class Money {
  @JsonType(BigInt) readonly cents: bigint;
  @JsonType(t.string({ pattern: /^[A-Z]{3}$/ })) readonly currency: string;

  constructor(cents: bigint, currency: string) {
    if (cents < 0n) throw new RangeError('an amount cannot be negative');
    this.cents = cents;
    this.currency = currency;
    Object.freeze(this);
  }

  @JsonCreator
  static from({ cents, currency }: { cents: bigint; currency: string }): Money {
    return new Money(cents, currency);
  }

  toString(): string {
    return `${this.cents / 100n}.${String(this.cents % 100n).padStart(2, '0')} ${this.currency}`;
  }
}

export class Party {
  @JsonType(String) name!: string;
}

@JsonObject({ discriminator: 'method' })
export abstract class Payment {
  @JsonType(Party) payer!: Party;
  @JsonType(Money) amount!: Money;

  abstract describe(): string;
}

@JsonObject({ tag: 'card' })
export class CardPayment extends Payment {
  @JsonType(String) lastDigits!: string;

  describe(): string {
    return `${this.amount} from ${this.payer.name} by card ${this.lastDigits}`;
  }
}

@JsonObject({ tag: 'transfer' })
export class Transfer extends Payment {
  @JsonDateTime(DateFormat.DateOnly) bookedOn!: Date;

  describe(): string {
    return `${this.amount} from ${this.payer.name} by transfer`;
  }
}

/** Version 1 knew euros only, and held each amount as a number of cents. */
type InvoiceV1 = { totalCents: number; payments: { cents: number }[] };

function addCurrencies({ totalCents, payments, ...rest }: InvoiceV1): object {
  const euros = (cents: number): object => ({ cents, currency: 'EUR' });
  return {
    ...rest,
    total: euros(totalCents),
    payments: payments.map(({ cents, ...payment }) => ({ ...payment, amount: euros(cents) })),
  };
}

@JsonObject({ version: 2, migrations: { 1: addCurrencies } })
export class Invoice {
  @JsonType(String) number!: string;
  @JsonType(Party) customer!: Party;
  @JsonType(Money) total!: Money;
  @JsonType([Payment]) payments: Payment[] = [];
}

export const invoices = new Serializer({ references: true, prettyPrint: 2 }).for(Invoice);
