import { DeepPartialOf, type JsonValue, defineModel, deserialize, t } from 'classwire';

class Address {
  city = '';
  label(): string {
    return this.city;
  }
}

class Customer {
  name = '';
  since = new Date();
  address: Address | null = null;
  former: Address[] = [];
  referrer?: Customer;
  rest: Record<string, JsonValue> = {};
}

export const Same: typeof Customer = defineModel(
  Customer,
  {
    name: { type: String, name: 'n', message: (issue) => issue.path },
    since: Date,
    address: t.nullable(Address),
    former: [Address],
    referrer: { type: () => Customer, optional: true, views: ['admin'] },
    rest: { extra: true },
  },
  { creator: ({ name }) => Object.assign(new Customer(), { name }), complete: (it) => it.name },
);

// @ts-expect-error -- the member is a string
defineModel(Customer, { name: Number });
// @ts-expect-error -- the same, among options
defineModel(Customer, { name: { type: Number } });
// @ts-expect-error -- the member is a list
defineModel(Customer, { former: Address });
// @ts-expect-error -- no such member
defineModel(Customer, { nane: String });
// @ts-expect-error -- no such option
defineModel(Customer, { name: { type: String, optinal: true } });
// @ts-expect-error -- the member is no record
defineModel(Customer, { name: { extra: true } });
// @ts-expect-error -- a creator gives an instance
defineModel(Customer, {}, { creator: () => 1 });

class Changes extends DeepPartialOf(Customer) {}
const changes = deserialize('{}', Changes);
changes.referrer = { referrer: { address: {} }, address: null };
export const whole: [
  Date | undefined,
  Address[] | undefined,
  Record<string, JsonValue> | undefined,
] = [changes.since, changes.former, changes.rest];
// @ts-expect-error -- items are whole
changes.former = [{}];
// @ts-expect-error -- a nested member keeps its type
changes.address = { city: 1 };
// @ts-expect-error -- a partial has no methods
changes.address?.label();
