// Compiled by types.slow.once.test.ts, never run.
import { sValidator } from '@hono/standard-validator';
import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import { toStandardSchema } from 'classwire/schema';
import { Hono } from 'hono';

declare class Order {
  sum(): number;
}

const schema = toStandardSchema(Order);

export const standard: StandardSchemaV1<unknown, Order> & StandardJSONSchemaV1<unknown, Order> =
  schema;

export const inferred = (order: StandardSchemaV1.InferOutput<typeof schema>): Order => order;

// @ts-expect-error The output is an Order.
export const wrong: StandardSchemaV1<unknown, string> = schema;

new Hono().post('/', sValidator('json', schema), (c) => {
  // @ts-expect-error The handler sees an Order, not `any`.
  c.req.valid('json').total();
  return c.json(c.req.valid('json').sum());
});
