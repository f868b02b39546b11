import { Body, Controller, Get, HttpCode, Param, Post, Put, Query } from '@nestjs/common';
import {
  ApiBody,
  ApiConsumes,
  ApiExtension,
  ApiExtraModels,
  ApiOkResponse,
  ApiProperty,
  ApiQuery,
  DocumentBuilder,
  SwaggerModule,
  getSchemaPath,
} from '@nestjs/swagger';
import Ajv from 'ajv';
import { JsonType, camelToSnake, t } from 'classwire';
import { ClasswireModule, JsonBody, JsonResponse, withOpenApiSchemas } from 'classwire/nest';
import { ADA, Address, Filter, Page, Payment, User } from '../models';
import { serve, validateOpenApi } from '../support';

class Legacy {
  @ApiProperty() plainName!: string;
}

const OtherUser = (() => {
  class User {
    @JsonType(t.nullable(t.tuple(Number, String))) pair = null;
  }
  return User;
})();

class Search {
  @JsonType(String) text!: string;
  @JsonType(t.optional(Address)) near?: Address;
}

// prettier-ignore
@Controller()
class Routes {
  @Post('users') @ApiExtension('x-own', 1) create(@Body() user: User): User { return user; }
  @Put('users') @HttpCode(202) @JsonResponse(t.generic(Page<User>, User))
  async replace(@JsonBody([User]) pageItems: User[]) { return { pageItems }; }
  @Get('users') @ApiQuery({ name: 'tags', description: 'My own' }) list(@Query() filter: Filter) { return filter; }
  @Get('search') search(@Query() search: Search) { return search; }
  @Get('shops/:shop_id/:day') shop(@Param() address: Address) { return address; }
  @Get('admin') @ApiOkResponse({ description: 'Kept', type: User }) @JsonResponse(User, { view: 'admin' }) admin() {}
  @Get('role') @JsonResponse(User, { view: () => 'admin' }) role() {}
  @Post('pay') @ApiConsumes('multipart/form-data') pay(@JsonBody(t.optional(Payment)) payment?: Payment) { return payment; }
  @Post('keyed') keyed(@Body('owner') user: User, @Body('title') title: string) { return [user, title]; }
  @Post('annotated') @ApiBody({ type: [User] }) @ApiOkResponse({ type: [OtherUser] }) annotated() {}
  @Get('other') @ApiOkResponse({ type: OtherUser }) other() {}
  @Get('extra') @ApiExtraModels(Address) @ApiOkResponse({ schema: { $ref: getSchemaPath(Address) } }) extra() {}
  @Post('legacy') legacy(@Body() legacy: Legacy) { return legacy; }
}

const api = serve(
  'express',
  { imports: [ClasswireModule.forRoot({ namingPolicy: camelToSnake })], controllers: [Routes] },
  { prepare: (app) => app.setGlobalPrefix('api') },
);

function stockDocument(version = '3.0.0') {
  const config = new DocumentBuilder().setOpenAPIVersion(version).build();
  return SwaggerModule.createDocument(api.app(), config, { operationIdFactory: (_, name) => name });
}

const build = (version?: string) => withOpenApiSchemas(api.app(), () => stockDocument(version));

let document;
beforeAll(() => void (document = build()));

const operation = (method: string, path: string) => document.paths[`/api/${path}`][method];
const jsonOf = (holder) => holder.content['application/json'].schema;
const resolve = (schema) => document.components.schemas[schema.$ref.split('/').pop()];
const keysOf = (schema) => Object.keys(resolve(schema).properties);
const USER_KEYS = ['first_name', 'login_count'];

test.each(['3.0.0', '3.1.0'])('the document is valid OpenAPI %s', async (version) => {
  await validateOpenApi(build(version));
  expect(JSON.stringify(build(version)).includes('prefixItems')).toBe(version === '3.1.0');
});

test('the validator does notice a broken document', async () => {
  await expect(validateOpenApi({ ...document, components: {} })).rejects.toThrow();
});

test('a body and a returned class have wire names, and each direction its required keys', () => {
  const { requestBody, responses } = operation('post', 'users');
  expect(keysOf(jsonOf(requestBody))).toEqual(USER_KEYS);
  expect(resolve(jsonOf(requestBody)).required).toEqual(['first_name']);
  expect(resolve(jsonOf(responses[201])).required).toEqual(USER_KEYS);
});

test('a real response fits its schema', async () => {
  const schema = jsonOf(operation('put', 'users').responses[202]);
  const fits = new Ajv({ strict: false, logger: false }).compile({
    ...schema,
    components: document.components,
  });
  const headers = { 'content-type': 'application/json' };
  const init = { method: 'PUT', headers, body: JSON.stringify([ADA]) };
  const { body } = await api.request('/api/users', init);
  expect([fits(body), fits({ page_items: [{}] })]).toEqual([true, false]);
});

test('@JsonBody gives the body its type, and says whether it is required', () => {
  const { requestBody } = operation('put', 'users');
  expect([requestBody.required, keysOf(jsonOf(requestBody).items)]).toEqual([true, USER_KEYS]);
  const optional = operation('post', 'pay').requestBody;
  expect(optional.required).toBe(false);
  expect(resolve(optional.content['multipart/form-data'].schema).oneOf).toHaveLength(2);
});

test("the parts of @Body('key') make one object", () => {
  const { properties, required } = jsonOf(operation('post', 'keyed').requestBody);
  expect(keysOf(properties.owner)).toEqual(USER_KEYS);
  expect([properties.title, required]).toEqual([{ type: 'string' }, ['owner']]);
});

test("a query class is spread into parameters, and the user's own annotation wins", () => {
  expect(operation('get', 'users').parameters).toMatchObject([
    { name: 'tags', description: 'My own' },
    {
      name: 'page_size',
      in: 'query',
      required: false,
      description: 'Rows on a page.',
      schema: { type: 'integer', minimum: 1, default: 10 },
    },
    { name: 'in_stock', required: false, schema: { type: 'boolean' } },
  ]);
  expect(operation('get', 'search').parameters).toMatchObject([
    { name: 'text', required: true },
    { name: 'near', required: false, style: 'deepObject' },
  ]);
});

test('a path class is spread into parameters', () => {
  expect(operation('get', 'shops/{shop_id}/{day}').parameters).toMatchObject([
    { name: 'shop_id', in: 'path', required: true, schema: { type: 'integer' } },
    { name: 'day', in: 'path', required: true },
  ]);
});

describe.each([{ unknownKeys: 'error' as const }, { references: true }])('under %j', (settings) => {
  class Paging {
    @JsonType(t.int()) page = 1;
    @JsonType(t.optional(Address)) near?: Address;
    @JsonType(t.nullable(t.record(String))) labels = null;
    @JsonType(t.int())
    get offset() {
      return this.page * 10;
    }
  }
  // prettier-ignore
  @Controller()
  class Shops {
    @Get(':shopId/:day') list(@Param() address: Address, @Query() paging: Paging) { return [address, paging]; }
  }
  const shops = serve('express', {
    imports: [ClasswireModule.forRoot(settings)],
    controllers: [Shops],
  });

  test.each(['3.0.0', '3.1.0'])(
    'the parameters in %s are the members that are read',
    async (version) => {
      const config = new DocumentBuilder().setOpenAPIVersion(version).build();
      const built = withOpenApiSchemas(shops.app(), () =>
        SwaggerModule.createDocument(shops.app(), config),
      );
      const parameters = built.paths['/{shopId}/{day}'].get?.parameters as {
        name: string;
        in: string;
        style?: string;
      }[];
      expect(parameters.map((it) => [it.in, it.name, it.style]).sort()).toEqual([
        ['path', 'day', undefined],
        ['path', 'shopId', undefined],
        ['query', 'labels', 'deepObject'],
        ['query', 'near', 'deepObject'],
        ['query', 'page', undefined],
      ]);
      await validateOpenApi(built);
    },
  );
});

test('a fixed view shows its members, and one that depends on the request does not', () => {
  const admin = operation('get', 'admin').responses[200];
  expect([admin.description, keysOf(jsonOf(admin))]).toEqual(['Kept', [...USER_KEYS, 'is_banned']]);
  expect(keysOf(jsonOf(operation('get', 'role').responses[200]))).toEqual(USER_KEYS);
});

test("classes in Swagger's own decorators get their schemas, also where they share a name", () => {
  const { requestBody, responses } = operation('post', 'annotated');
  expect(keysOf(jsonOf(requestBody).items)).toEqual(USER_KEYS);
  expect(keysOf(jsonOf(responses[200]).items)).toEqual(['pair']);
  expect(keysOf(jsonOf(operation('get', 'other').responses[200]))).toEqual(['pair']);
  expect(keysOf(jsonOf(operation('get', 'extra').responses[200]))).toEqual(['shop_id', 'day']);
});

test('unmapped classes keep the schema that Swagger gave them', () => {
  expect(keysOf(jsonOf(operation('post', 'legacy').requestBody))).toEqual(['plainName']);
});

test('leaves no trace in the document or on the routes', () => {
  expect(operation('post', 'users')['x-own']).toBe(1);
  expect(JSON.stringify([document, stockDocument()])).not.toMatch(/classwire|password/);
  expect(build()).toEqual(document);
});

test('says so when given the document in place of a function', () => {
  expect(() => withOpenApiSchemas(api.app(), document)).toThrow(/takes a function/);
});
