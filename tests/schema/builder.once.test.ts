import { JsonObject, JsonProperty, JsonType, type TypeLike, t } from 'classwire';
import { type SchemaRequest, buildSchemas } from '../../src/schema/builder';

const refPrefix = '#/components/schemas/';

function build(requests: SchemaRequest[], takenNames?: string[]) {
  const built = buildSchemas(requests, { target: 'openapi-3.0', refPrefix, takenNames });
  return { ...built, names: built.schemas.map((it) => String(it.$ref).replace(refPrefix, '')) };
}

function bothWays(type: TypeLike, view?: string): SchemaRequest[] {
  return [
    { type, view, direction: 'output' },
    { type, view, direction: 'input' },
  ];
}

class Tag {
  @JsonType(String) label!: string;
  @JsonType([() => Tag]) children!: Tag[];
}

class Order {
  @JsonType([Tag]) tags: Tag[] = [];
  @JsonProperty({ type: Number, views: ['admin'] }) margin!: number;
}

test('uses that do not differ share one definition, also when it is recursive', () => {
  const { names, definitions } = build([...bothWays(Tag), ...bothWays(Tag, 'admin')]);
  expect(names).toEqual(['Tag', 'Tag', 'Tag', 'Tag']);
  expect(Object.keys(definitions)).toEqual(['Tag']);
  expect(JSON.stringify(definitions)).toContain('"$ref":"#/components/schemas/Tag"');
});

test('uses that differ are named by view and direction', () => {
  const { names, definitions } = build(
    [undefined, 'admin', 'guest'].flatMap((it) => bothWays(Order, it)),
  );
  expect(names).toEqual([
    'Order',
    'OrderInput',
    'OrderAdmin',
    'OrderAdminInput',
    'Order',
    'OrderInput',
  ]);
  expect(Object.keys(definitions)).toHaveLength(5);
});

test('a class with one use keeps its bare name', () => {
  expect(build([{ type: Order, direction: 'input', view: 'admin' }]).names).toEqual(['Order']);
});

test('a difference deep inside tells the holders apart', () => {
  class Cart {
    @JsonType(Order) order!: Order;
  }
  expect(build(bothWays(Cart)).names).toEqual(['Cart', 'CartInput']);
});

test('a generic class is named after its arguments', () => {
  class Page {
    @JsonType([t.param(0)]) items!: unknown[];
  }
  const types = [Tag, [t.int()], t.int({ max: 1 }), Tag].map((it) =>
    t.generic(Page, it as TypeLike),
  );
  const { names } = build(types.map((type) => ({ type, direction: 'output' })));
  expect(names).toEqual(['PageOfTag', 'PageOfIntegerList', 'PageOfInteger', 'PageOfTag']);
});

test('names are made legal, and kept apart from each other and from taken ones', () => {
  const named = (name: string): SchemaRequest => {
    @JsonObject({ name })
    class Named {
      @JsonType(String) id!: string;
    }
    return { type: Named, direction: 'input' };
  };
  const requests = [
    ...bothWays(Order),
    ...['User', 'User', 'Error', 'line item/1', 'OrderInput'].map(named),
  ];
  expect(build(requests, ['Error']).names).toEqual([
    'Order',
    'OrderInput_2',
    'User',
    'User_2',
    'Error_2',
    'lineItem1',
    'OrderInput',
  ]);
});

test('an inline request gives the properties, and defines only what they refer to', () => {
  const { schemas, definitions } = build([{ type: Order, direction: 'input', inline: true }]);
  expect(schemas[0].properties).toHaveProperty('tags');
  expect(Object.keys(definitions)).toEqual(['Tag']);
});
