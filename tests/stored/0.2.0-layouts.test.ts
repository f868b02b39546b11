import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  JsonExtra,
  JsonFlatten,
  JsonProperty,
  JsonType,
  Serializer,
  camelToSnake,
  t,
} from 'classwire';
import { make } from '../support/wire';

// Nothing here may change: see README.md in this folder.

class Point {
  @JsonType(Number) lat!: number;
}
class Address {
  @JsonType(String) zipCode!: string;
  @JsonFlatten(t.optional(Point), { prefix: 'geo_' }) point?: Point;
}
class Order {
  @JsonFlatten(Address) shipping!: Address;
  @JsonFlatten(t.nullable(Address), { prefix: 'billing_' }) billing!: Address | null;
}
class Repository {
  @JsonProperty({ type: String, path: ['owner', 'loginName'] }) owner!: string;
  @JsonProperty({ type: t.optional(Number), path: ['owner', 'plan', 'seats'] }) seats?: number;
  @JsonExtra rest = {};
}

const shipping = make(Address, { zipCode: '0150' });
const billing = make(Address, { zipCode: '5003', point: make(Point, { lat: 60.4 }) });
const serializer = new Serializer({ namingPolicy: camelToSnake });

test.each<[string, new () => object, object[]]>([
  [
    'flattened',
    Order,
    [make(Order, { shipping, billing }), make(Order, { shipping, billing: null })],
  ],
  [
    'paths',
    Repository,
    [
      make(Repository, { owner: 'ada', seats: 3, rest: { owner: { id: 7 }, stars: 1 } }),
      make(Repository, { owner: 'bob' }),
    ],
  ],
])('%s.stored reads to the values that were written', (name, type, values) => {
  const file = join(__dirname, '0.2.0', `${name}.stored`);
  expect(serializer.deserialize(readFileSync(file), [type])).toStrictEqual(values);
});
