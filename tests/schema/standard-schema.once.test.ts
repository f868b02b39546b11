import { sValidator } from '@hono/standard-validator';
import { DefinitionError, JsonProperty, JsonType, Serializer, camelToSnake, t } from 'classwire';
import { toJsonSchema, toStandardSchema } from 'classwire/schema';
import { Hono } from 'hono';

class Order {
  @JsonType([t.int({ min: 1 })]) lineCounts!: number[];
  @JsonProperty({ type: Number, views: ['admin'] }) margin = 0;

  sum() {
    return this.lineCounts.reduce((a, b) => a + b, 0);
  }
}

const serializer = new Serializer({ namingPolicy: camelToSnake });
const schema = toStandardSchema(Order, serializer);
const { validate, jsonSchema } = schema['~standard'];
const asAdmin = { libraryOptions: { view: 'admin' } };

test('valid data becomes an instance', () => {
  expect(schema['~standard']).toMatchObject({ version: 1, vendor: 'classwire' });
  const result = validate({ line_counts: [1], margin: 5 });
  expect(result).toStrictEqual({ value: Object.assign(new Order(), { lineCounts: [1] }) });
});

test('invalid data gives every issue, with its path in wire names', () => {
  expect(validate({ line_counts: [0, 'x'] })).toEqual({
    issues: [
      { path: ['line_counts', 0], message: 'expected at least 1' },
      { path: ['line_counts', 1], message: 'expected an integer, got a string' },
    ],
  });
});

test('a passed limit is an issue, and a wrong model is thrown', () => {
  const shallow = toStandardSchema(t.json(), new Serializer({ maxDepth: 1 }));
  expect(shallow['~standard'].validate([[1]]).issues?.[0].message).toMatch('maxDepth');
  expect(() => toStandardSchema(class Unmapped {})['~standard'].validate({})).toThrow(
    DefinitionError,
  );
});

test('a view comes through libraryOptions', () => {
  expect(validate({ line_counts: [], margin: 5 }, asAdmin)).toMatchObject({ value: { margin: 5 } });
  expect(jsonSchema.input({ target: 'draft-07', ...asAdmin }).properties).toHaveProperty('margin');
});

test.each(['input', 'output'] as const)(
  'the %s converter takes known targets only',
  (direction) => {
    const target = 'openapi-3.0';
    expect(jsonSchema[direction]({ target })).toEqual(
      toJsonSchema(Order, { serializer, direction, target }),
    );
    expect(() => jsonSchema[direction]({ target: 'draft-04' })).toThrow(DefinitionError);
  },
);

describe('in Hono', () => {
  const query = toStandardSchema(
    t.object({ limit: t.int(), tags: [String] }),
    new Serializer({ coerce: true }),
  );
  const app = new Hono()
    .post('/', sValidator('json', schema), (c) => c.json(c.req.valid('json').sum()))
    .get('/', sValidator('query', query), (c) => c.json(c.req.valid('query')));
  const post = (body: string) =>
    app.request('/', { method: 'POST', body, headers: { 'content-type': 'application/json' } });

  test('a handler gets an instance', async () => {
    expect(await (await post('{"line_counts":[2,3]}')).json()).toBe(5);
  });

  test('a bad body is a 400 with the issues', async () => {
    const response = await post('{"line_counts":[0]}');
    expect(response.status).toBe(400);
    expect(await response.json()).toMatchObject({ error: [{ path: ['line_counts', 0] }] });
  });

  test('a query is read with coerce', async () => {
    expect(await (await app.request('/?limit=5&tags=a')).json()).toEqual({ limit: 5, tags: ['a'] });
  });
});
