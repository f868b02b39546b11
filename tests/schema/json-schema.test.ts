import {
  DateFormat,
  DefinitionError,
  EnumFormat,
  JsonCreator,
  JsonDateTime,
  JsonExtra,
  JsonIgnore,
  JsonObject,
  JsonProperty,
  JsonType,
  PartialOf,
  Serializer,
  camelToSnake,
  t,
} from 'classwire';
import { toJsonSchema } from 'classwire/schema';

enum Status {
  Open,
  Paid,
}

const propertiesOf = (...args: Parameters<typeof toJsonSchema>) => toJsonSchema(...args).properties;

describe('a class', () => {
  @JsonObject({ name: 'Order', description: 'A sale' })
  class Order {
    @JsonProperty('id', { type: t.string({ minLength: 3 }), description: 'Unique', example: 'A-1' })
    orderNumber!: string;
    @JsonType(t.enum(Status, EnumFormat.Name)) paymentStatus = Status.Open;
    @JsonType(t.nullable(String)) note: string | null = null;
    @JsonType(t.optional(Number)) discount?: number;
    @JsonProperty({ type: Number, views: ['admin'] }) margin!: number;
    @JsonIgnore('serialize') @JsonType(String) coupon = 'SECRET';
    @JsonIgnore cache = 0;
    @JsonType(Number) get total() {
      return 0;
    }
  }
  const serializer = new Serializer({ namingPolicy: camelToSnake });

  test('as input has wire names, constraints and defaults', () => {
    expect(toJsonSchema(Order, { serializer })).toStrictEqual({
      $schema: 'https://json-schema.org/draft/2020-12/schema',
      type: 'object',
      description: 'A sale',
      properties: {
        id: { type: 'string', minLength: 3, description: 'Unique', examples: ['A-1'] },
        payment_status: { type: 'string', enum: ['Open', 'Paid'], default: 'Open' },
        note: { type: ['string', 'null'], default: null },
        discount: { type: 'number' },
        coupon: { type: 'string' },
      },
      required: ['id'],
    });
  });

  test('as output requires all that is always written, and has no constraints', () => {
    const options = {
      serializer,
      direction: 'output',
      view: 'admin',
      target: 'openapi-3.0',
    } as const;
    expect(toJsonSchema(Order, options)).toStrictEqual({
      type: 'object',
      description: 'A sale',
      properties: {
        id: { type: 'string', description: 'Unique', example: 'A-1' },
        payment_status: { type: 'string', enum: ['Open', 'Paid'] },
        note: { type: 'string', nullable: true },
        discount: { type: 'number' },
        margin: { type: 'number' },
        total: { type: 'number' },
      },
      required: ['id', 'payment_status', 'note', 'margin', 'total'],
    });
  });

  test('as a partial has neither required keys nor defaults', () => {
    expect(JSON.stringify(toJsonSchema(PartialOf(Order)))).not.toMatch(/required|default/);
  });

  test('is closed where unknown keys are refused, but for those that it writes', () => {
    const schema = toJsonSchema(Order, { serializer: new Serializer({ unknownKeys: 'error' }) });
    expect(schema).toMatchObject({
      additionalProperties: false,
      properties: { total: { readOnly: true } },
    });
  });

  test('gives a new object each time', () => {
    const first = toJsonSchema(Order);
    (first.required as string[]).push('changed');
    expect(toJsonSchema(Order).required).toEqual(['id']);
  });
});

test('a default is shown only if it is always the same and could be sent', () => {
  let serial = 0;
  class Draft {
    @JsonType(Number) id = serial++;
    @JsonType(Date) createdAt = new Date();
    @JsonType(t.string({ minLength: 1 })) title = '';
    @JsonType([Date]) edits: Date[] = [];
    @JsonType(t.bigint()) size = 5n;
  }
  const schema = toJsonSchema(Draft);
  const defaults = Object.values(schema.properties as object).map((it) => it.default);
  expect(defaults).toEqual([undefined, undefined, undefined, [], '5']);
  expect(schema.required).toBeUndefined();
});

test('a class with a creator has no defaults, and is not constructed', () => {
  class Range {
    @JsonType(Number) low = 0;
    constructor(low: number) {
      if (low === undefined) throw new Error('needs an argument');
    }
    @JsonCreator static of({ low }: { low: number }) {
      return new Range(low);
    }
  }
  expect(toJsonSchema(Range).required).toEqual(['low']);
});

test('an example may be given as on the wire or as in memory', () => {
  class Event {
    @JsonProperty({ type: t.date('d/m/Y'), example: new Date(0) }) from!: Date;
    @JsonProperty({ type: t.date('d/m/Y'), example: '02/01/1970' }) to!: Date;
  }
  expect(propertiesOf(Event)).toMatchObject({
    from: { examples: ['01/01/1970'] },
    to: { examples: ['02/01/1970'] },
  });
});

test('an alias is a property, and either spelling will do', () => {
  class User {
    @JsonProperty({ type: String, aliases: ['mail'] }) email!: string;
    @JsonExtra @JsonType(t.record(Number)) scores!: Record<string, number>;
  }
  expect(toJsonSchema(User)).toMatchObject({
    properties: { email: { type: 'string' }, mail: { type: 'string' } },
    allOf: [{ anyOf: [{ required: ['email'] }, { required: ['mail'] }] }],
    additionalProperties: { type: 'number' },
  });
});

test('a key named __proto__ is a property as any other', () => {
  const properties = propertiesOf(t.object({ ['__proto__']: String }));
  expect(JSON.stringify(properties)).toBe('{"__proto__":{"type":"string"}}');
});

test.each([
  [Date, { type: 'string', format: 'date-time' }],
  [t.date(DateFormat.DateOnly), { type: 'string', format: 'date' }],
  [t.date(DateFormat.UnixSeconds), { type: 'number', description: 'A date as seconds since 1970' }],
  [
    t.date('d/m/Y'),
    { type: 'string', description: 'A date as "d/m/Y"', pattern: expect.any(String) },
  ],
  [t.int({ min: 1 }), { type: 'integer', minimum: 1, maximum: Number.MAX_SAFE_INTEGER }],
  [t.set(String), { type: 'array', uniqueItems: true }],
  [t.literal('a'), { const: 'a' }],
  [t.map(t.enum(Status), String), { propertyNames: { enum: ['0', '1'] } }],
  [t.custom(String, { read: Number, write: String }), { type: 'string' }],
])('type %# is described as %j', (type, expected) => {
  expect(toJsonSchema(type)).toMatchObject(expected);
});

test.each([DateFormat.Iso, DateFormat.W3C])(
  'date text that is kept is a date-time only as input',
  (format) => {
    class Visit {
      @JsonDateTime(format, { as: 'string' }) at = '2024-03-10T08:00+01:00';
    }
    const { at } = propertiesOf(Visit, { direction: 'output' }) as { at: object };
    expect(new Serializer().serialize(new Visit())).toBe('{"at":"2024-03-10T08:00+01:00"}');
    expect(at).toHaveProperty('type', 'string');
    expect(at).not.toHaveProperty('format');
    expect(propertiesOf(Visit)).toMatchObject({ at: { format: 'date-time' } });
  },
);

test('a pattern that a schema would read otherwise is left out', () => {
  const patterns = [/^a+$/, /^a+$/i, /^{a$/].map(
    (pattern) => toJsonSchema(t.string({ pattern })).pattern,
  );
  expect(patterns).toEqual(['^a+$', undefined, undefined]);
});

test('each target spells a tuple its own way', () => {
  const pair = t.tuple(String, Boolean);
  const items = [{ type: 'string' }, { type: 'boolean' }];
  expect(toJsonSchema(pair)).toMatchObject({ prefixItems: items, minItems: 2, maxItems: 2 });
  expect(toJsonSchema(pair, { target: 'draft-07' })).toMatchObject({ items });
  expect(toJsonSchema(pair, { target: 'openapi-3.0' })).toMatchObject({ items: { anyOf: items } });
});

test('a recursive root refers to a definition, and an older target wraps a described $ref', () => {
  @JsonObject({ name: 'Folder' })
  class Folder {
    @JsonProperty({ type: () => Folder, optional: true, description: 'Above' }) parent?: Folder;
  }
  const properties = {
    parent: { allOf: [{ $ref: '#/definitions/Folder' }], description: 'Above' },
  };
  expect(toJsonSchema(Folder, { target: 'draft-07' })).toMatchObject({
    properties,
    definitions: { Folder: { properties } },
  });
});

test('a family is a choice by tag, which takes in later subclasses', () => {
  @JsonObject({ name: 'Payment', discriminator: 'kind' })
  class Payment {}
  expect(toJsonSchema(Payment)).toMatchObject({ not: {} });

  @JsonObject({ name: 'Card', tag: 'card' })
  class Card extends Payment {}
  expect(toJsonSchema(Payment, { target: 'openapi-3.0' })).toEqual({
    oneOf: [{ $ref: '#/definitions/Card' }],
    discriminator: { propertyName: 'kind', mapping: { card: '#/definitions/Card' } },
    definitions: {
      Card: {
        type: 'object',
        properties: { kind: { type: 'string', enum: ['card'] } },
        required: ['kind'],
      },
    },
  });
  expect(toJsonSchema(Card).required).toBeUndefined();
});

test.each([
  [{ target: 'draft-04' }, /target.*"draft-2020-12"/],
  [{ direction: 'in' }, /direction/],
  [{ veiw: 'admin' }, /veiw/],
  [{ serializer: {} }, /Serializer/],
])('the options %j are refused', (options, message) => {
  const describe = () => toJsonSchema(String, options as never);
  expect(describe).toThrow(DefinitionError);
  expect(describe).toThrow(message);
});

test('an unfilled generic slot can be written but not read', () => {
  class Page {
    @JsonType(t.param(0)) item: unknown;
  }
  expect(propertiesOf(Page, { direction: 'output' })).toEqual({ item: {} });
  expect(() => toJsonSchema(Page)).toThrow(/t\.generic/);
});

test('the example of an exact number is a number', () => {
  class Price {
    @JsonProperty({ type: t.numberText(), example: '19.90' }) amount!: string;
  }
  expect(toJsonSchema(Price)).toMatchObject({
    properties: { amount: { type: 'number', examples: [19.9] } },
  });
});
