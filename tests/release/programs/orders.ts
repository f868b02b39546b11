// Reads and writes one model, and prints what came of it and what it was compiled and run with.
import {
  EnumFormat,
  JsonComplete,
  JsonCreator,
  JsonDateTime,
  JsonEnum,
  JsonExtra,
  JsonIgnore,
  JsonObject,
  JsonProperty,
  JsonType,
  type JsonValue,
  PartialOf,
  type Ref,
  Serializer,
  TypeMismatchError,
  camelToSnake,
  t,
} from 'classwire';

enum Status {
  Open,
  Paid,
}

class Money {
  @JsonType(t.int({ min: 0 })) readonly cents: number;

  private constructor(cents: number) {
    this.cents = cents;
  }

  @JsonCreator
  static of({ cents }: { cents: number }): Money {
    return new Money(cents);
  }
}

class Item {
  @JsonType(String) productName!: string;
  @JsonType(Money) unitPrice!: Money;
  @JsonProperty() quantity = 1;
}

@JsonObject({ discriminator: 'kind' })
abstract class Payment {
  @JsonDateTime() paidAt!: Date;
}

@JsonObject({ tag: 'card' })
class Card extends Payment {
  @JsonType(String) lastDigits!: string;
}

@JsonObject({ tag: 'voucher' })
class Voucher extends Payment {
  @JsonType(t.bytes('hex')) code!: Uint8Array;
}

@JsonObject({
  version: 2,
  migrations: { 1: ({ items, ...rest }) => ({ ...rest, line_items: items }) },
})
class Order {
  @JsonProperty('id', { type: t.bigint({ as: 'number' }) }) orderNumber!: bigint;
  @JsonType([Item]) lineItems: Item[] = [];
  @JsonEnum(Status, EnumFormat.Name) status = Status.Open;
  @JsonDateTime('d/m/Y H:i', { timeZone: 'Europe/Paris' }) dueDate!: Date;
  @JsonType([Payment]) payments: Payment[] = [];
  @JsonType(t.map(String, t.numberText())) taxRates = new Map<string, string>();
  @JsonType(t.nullable(String)) note: string | null = null;
  @JsonType(t.optional(() => Order)) replaces?: Ref<Order>;
  @JsonExtra rest: Record<string, JsonValue> = {};
  @JsonIgnore total = 0;

  @JsonType(Number)
  get itemCount(): number {
    return this.lineItems.length;
  }

  @JsonComplete
  sum(): void {
    this.total = this.lineItems.reduce((sum, it) => sum + it.unitPrice.cents * it.quantity, 0);
  }
}

class ItemChange extends PartialOf(Item) {}

/** Only emitted metadata tells this member's type. */
class Inferred {
  @JsonProperty() since!: Date;
}

const INPUT = `{
  "id": 9007199254740993, "status": "Paid", "due_date": "01/07/2024 15:00", "total": 1, "gift": [true],
  "items": [{"product_name": "Thé 🍵", "unit_price": {"cents": 450}, "quantity": 2},
            {"product_name": "Cup", "unit_price": {"cents": 1200}}],
  "payments": [{"last_digits": "4242", "kind": "card", "paid_at": "2024-06-30T10:00:00+02:00"},
               {"kind": "voucher", "paid_at": "2024-06-29", "code": "c0ff"}],
  "tax_rates": {"food": 5.50}
}`;

function failure(action: () => unknown): unknown {
  try {
    return action();
  } catch (error) {
    return error instanceof TypeMismatchError
      ? error.issues.map((issue) => `${issue.path} ${issue.code}`)
      : (error as Error).name;
  }
}

function useModel(serializer: Serializer) {
  const order = serializer.deserialize(INPUT, Order);
  const [card, voucher] = order.payments;
  const wrong = INPUT.replace('450', '-1').replace('"Paid"', '"Lost"').replace('"4242"', '4242');
  return {
    classes: [
      order instanceof Order,
      order.lineItems[0] instanceof Item,
      order.lineItems[0].unitPrice instanceof Money,
      card instanceof Card,
      voucher instanceof Voucher,
    ],
    members: [`${order.orderNumber}`, order.status, order.dueDate.toISOString(), order.total],
    text: serializer.serialize(order),
    bytes: new TextDecoder().decode(serializer.serializeToBytes(order)),
    change: Object.entries(serializer.deserialize('{"product_name":"Pot"}', ItemChange)),
    issues: failure(() => serializer.deserialize(wrong, Order)),
    broken: failure(() => serializer.deserialize('{"id":', Order)),
    inferred: failure(() =>
      serializer.deserialize('{"since":"2020-02-29"}', Inferred).since.getTime(),
    ),
  };
}

/** Watches `new Function`: whether it was tried, and whether a function that it made was called. */
function runEngine(codegen: boolean) {
  const original = Function;
  const seen = { triedEval: false, ranGeneratedCode: false };
  const watch = (made: unknown) =>
    typeof made !== 'function'
      ? made
      : (...args: unknown[]) => ((seen.ranGeneratedCode = true), made(...args));
  const make = (target: FunctionConstructor, source: string[]) => {
    seen.triedEval = true;
    const factory = target(...source);
    return (...args: unknown[]) => watch(factory(...args));
  };
  // Bun drops the `new`.
  globalThis.Function = new Proxy<FunctionConstructor>(original, {
    construct: make,
    apply: (it, _, source) => make(it, source),
  });
  const values = useModel(new Serializer({ namingPolicy: camelToSnake, codegen }));
  globalThis.Function = original;
  return { ...seen, values };
}

let dialect = '';
function noteDialect(_: unknown, key: unknown): void {
  dialect = typeof key === 'string' ? 'legacy' : 'standard';
}

export class Decorated {
  @noteDialect field = 0;
}

// Apart from the above, since esbuild always defines the fields beside a standard decorator.
class Undecorated {
  unset?: number;
}

const world = globalThis as {
  Bun?: unknown;
  Deno?: unknown;
  process?: { versions: { node: string } };
  location?: { search: string };
};

function host(): string {
  if (world.Bun) return 'bun';
  if (world.Deno) return 'deno';
  return world.process ? `node ${parseInt(world.process.versions.node)}` : 'browser';
}

console.log(
  JSON.stringify({
    host: host(),
    dialect,
    definesFields: 'unset' in new Undecorated(),
    minified: !Item.name.includes('Item'),
    withoutCodegen: runEngine(false),
    byDefault: world.location?.search === '?without-codegen' ? null : runEngine(true),
  }),
);
