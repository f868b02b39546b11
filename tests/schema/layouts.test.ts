import { JsonFlatten, JsonProperty, JsonType, Serializer, t } from 'classwire';
import { toJsonSchema } from 'classwire/schema';
import { TARGETS, validator } from './ajv';

class Paging {
  @JsonType(Number) page = 1;
}
class Range {
  @JsonType(Number) from!: number;
  @JsonProperty({ type: Number, path: ['range', 'to'] }) to!: number;
}
class Search {
  @JsonProperty({ type: t.nullable(String), path: ['query', 'text'] }) text!: string | null;
  @JsonFlatten(Paging) paging!: Paging;
  @JsonFlatten(t.optional(Range), { prefix: 'x_' }) range?: Range;
}
const serializer = new Serializer({ unknownKeys: 'error' });

test('a schema has the keys of the wire, with the defaults of a flattened class', () => {
  expect(toJsonSchema(Search, { direction: 'input' })).toMatchObject({
    properties: {
      query: { properties: { text: {} }, required: ['text'] },
      page: { type: 'number', default: 1 },
      x_from: { type: 'number' },
      x_range: { type: 'object', properties: { to: { type: 'number' } } },
    },
    required: ['query'],
  });
});

describe.each(TARGETS)('%s', (target) => {
  const complaint = validator(
    toJsonSchema(Search, { direction: 'input', target, serializer }),
    target,
  );

  test.each([
    ['{"query":{"text":"a"}}', true],
    ['{"query":null,"x_from":1,"x_range":{"to":2}}', true],
    ['{"query":null,"x_range":{}}', true],
    ['{"query":null,"x_from":1}', false],
    ['{"query":null,"x_range":{"to":2}}', false],
    ['{"query":{}}', false],
    ['{"query":{"text":"a","other":1}}', false],
    ['{"query":null,"paging":{}}', false],
  ])('the schema and reading agree on %s', (text, isValid) => {
    expect(complaint(text) === undefined).toBe(isValid);
    expect(serializer.tryDeserialize(text, Search).ok).toBe(isValid);
  });
});
