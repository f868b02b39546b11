import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { camelToSnake } from 'classwire';
import { ClasswireModule, withOpenApiSchemas } from 'classwire/nest';
import { serve, validateOpenApi } from '../support';
import { checkerOf, jsonOf } from './contract';
import { BUILDS, buildShop } from './swagger-plugin';

const ORDER_KEYS = [
  'created_at',
  'row_version',
  'order_number',
  'placed_by',
  'gift_note',
  'shard_key',
  'drop_point',
];
const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });

describe.each(BUILDS)('with %s', (kind) => {
  const shop = buildShop(kind);
  const hasPlugin = kind !== 'no plugin';
  const api = serve(
    hasPlugin ? 'express' : 'fastify',
    {
      imports: [ClasswireModule.forRoot({ namingPolicy: camelToSnake })],
      controllers: [shop.OrdersController],
    },
    { prepare: shop.loadMetadata },
  );
  const build = (version = '3.0.0') => {
    const config = new DocumentBuilder()
      .setOpenAPIVersion(version)
      .addGlobalResponse({ status: 500, description: 'Failed.', type: shop.Problem })
      .build();
    return withOpenApiSchemas(api.app(), () =>
      SwaggerModule.createDocument(api.app(), config, { extraModels: [shop.Notice] }),
    );
  };
  let document, schemas;
  beforeAll(() => void ({ schemas } = (document = build()).components));
  const keysOf = (name: string) => Object.keys(schemas[name].properties);
  const response = (path: string) => document.paths[path].get.responses[200];

  test.each(['3.0.0', '3.1.0'])(
    'the document is valid %s, and hides what is ignored',
    async (version) => {
      const built = build(version);
      await validateOpenApi(built);
      expect(JSON.stringify(built)).not.toMatch(/secret|password|vault|classwire/i);
    },
  );

  test('a second document equals the first', () => {
    expect(build()).toEqual(document);
  });

  test('each class has one schema for each form, with each key once', () => {
    expect(Object.keys(schemas).sort()).toEqual([
      'Audit',
      'Geo',
      'Member',
      'Notice',
      'Order',
      'OrderInput',
      'OrderPage',
      'OrderPatch',
      'Problem',
      'Upload',
    ]);
    for (const name of ['Order', 'OrderInput', 'OrderPatch'])
      expect(keysOf(name)).toEqual(ORDER_KEYS);
    expect(['Notice', 'Problem', 'OrderPage'].map(keysOf)).toEqual([
      ['sent_to'],
      ['error_code'],
      ['pageItems', 'viewedBy'],
    ]);
  });

  test('@ApiSchema and @ApiProperty keep their say, under the wire key', () => {
    expect(schemas.Member).toEqual({
      type: 'object',
      description: 'One who buys.',
      properties: {
        first_name: {
          type: 'string',
          description: 'Given name.',
          example: 'Ada',
          deprecated: true,
        },
      },
      required: ['first_name'],
    });
  });

  test.each(['Order', 'OrderInput', 'OrderPatch'])('%s has the notes of its sources', (name) => {
    const { properties } = schemas[name];
    expect(properties.row_version.description).toBe('Of the base.');
    expect(properties.gift_note).toEqual({
      type: 'string',
      description: 'Wins.',
      example: 'Fragile',
    });
    expect(properties.placed_by).toEqual({
      allOf: [ref('Member')],
      example: { first_name: 'Ada' },
    });
    expect([properties.created_at.description, properties.order_number.example]).toEqual(
      hasPlugin ? ['When it was made.', 'A-1'] : [undefined, undefined],
    );
  });

  test('a member that takes any JSON keeps its unmapped class', () => {
    expect(schemas.Order.properties.drop_point).toEqual(ref('Geo'));
  });

  test('references reach the right form', () => {
    const { requestBody } = document.paths['/orders'].post;
    expect([requestBody.description, jsonOf(requestBody)]).toEqual([
      'A new one.',
      ref('OrderInput'),
    ]);
    expect(jsonOf(document.paths['/many'].post.requestBody).items).toEqual(ref('OrderInput'));
    expect(jsonOf(response('/extra')).discriminator.mapping).toEqual({ Ada: ref('Member').$ref });
    expect(response('/member').content['application/json'].example).toEqual({ first_name: 'Ada' });
  });

  const paths = ['/orders', '/lazy', '/lazies', '/page', '/member', '/extra'];
  test.each(hasPlugin ? [...paths, '/inferred'] : paths)(
    '%s answers as described',
    async (path) => {
      const { status, body, text } = await api.get(path);
      const fits = (value: unknown) => checkerOf(document)(jsonOf(response(path)), value);
      const byMemberNames = JSON.parse(text.replaceAll('first_name', 'firstName'));
      expect([status, fits(body), fits(byMemberNames)]).toEqual([200, true, false]);
    },
  );

  test('a query has its wire keys', () => {
    const pageSize = {
      name: 'page_size',
      in: 'query',
      required: false,
      description: 'Rows.',
      deprecated: true,
      schema: { type: 'integer', minimum: 1, example: 5, default: 20 },
    };
    expect(document.paths['/spread'].get.parameters).toEqual([pageSize]);
    expect(document.paths['/orders'].get.parameters).toEqual([
      {
        name: 'sort_by',
        in: 'query',
        required: false,
        description: 'Mine.',
        schema: { type: 'string' },
      },
      pageSize,
    ]);
  });

  test('a request by the documented path is read', async () => {
    expect((await api.patch('/orders/5', {})).status).toBe(200);
    expect((await api.patch('/orders/x', {})).status).toBe(400);
  });

  test('a path parameter is spelled as the route spells it', () => {
    const id = {
      in: 'path',
      required: true,
      description: 'Which one.',
      schema: { type: 'integer' },
    };
    expect(document.paths['/orders/{orderId}'].patch.parameters).toEqual([
      { ...id, name: 'orderId' },
    ]);
    expect(document.paths['/shops/{shop}/{order_id}'].get.parameters).toEqual([
      { name: 'shop', in: 'path', required: true, schema: { type: 'string' } },
      { ...id, name: 'order_id' },
    ]);
  });

  test('a form keeps its file', () => {
    expect(schemas.Upload.properties).toEqual({
      file_title: { type: 'string' },
      scan: { type: 'string', format: 'binary' },
    });
  });
});

test('Reflect is as before, also after a failure', () => {
  const { getMetadata, getOwnMetadata } = Reflect;
  const app = { get: () => new Map() } as never;
  const fail = () => {
    throw new Error('broken');
  };
  expect(() => withOpenApiSchemas(app, fail)).toThrow('broken');
  expect([Reflect.getMetadata, Reflect.getOwnMetadata]).toEqual([getMetadata, getOwnMetadata]);
});
