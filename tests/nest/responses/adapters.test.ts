import { Controller, Get, Res } from '@nestjs/common';
import { RouteSchema } from '@nestjs/platform-fastify';
import { camelToSnake } from 'classwire';
import { ClasswireModule, JsonResponse } from 'classwire/nest';
import { ADA, PRICE, Price, ada } from '../models';
import { type Adapter, serve } from '../support';

const price = () => Object.assign(new Price(), { id: 9007199254740993n, amount: '19.90' });
const schema = (properties) => RouteSchema({ response: { 200: { type: 'object', properties } } });

// prettier-ignore
@Controller()
class Routes {
  @Get('user') user() { return ada(); }
  @Get('markup') markup() { return [Object.assign(ada(), { firstName: '<b>{:' }), price(), {}]; }
  @Get('price') price() { return price(); }
  @Get('text') @JsonResponse(String) text() { return '<b>'; }
  @Get('schema') @schema({ first_name: { type: 'string' } }) schema() { return ada(); }
  @Get('schema-id') @schema({ id: { type: 'integer' } }) schemaId() { return price(); }
  @Get('own') own(@Res({ passthrough: true }) reply) { reply.serializer((it) => Object.keys(it).join()); return ada(); }
}

function application(adapter: Adapter, prepare, options = {}) {
  const imports = [ClasswireModule.forRoot({ namingPolicy: camelToSnake, ...options })];
  const api = serve(
    adapter,
    { imports, controllers: [Routes] },
    { prepare: (app) => void prepare(app.getHttpAdapter().getInstance()) },
  );
  return async (path: string) => (await api.get(path)).text;
}

describe('Fastify', () => {
  const bare = application('fastify', () => {});
  const hooked = application('fastify', (it) =>
    it.addHook('preSerialization', async (_, __, payload) => ({ wrapped: { ...payload } })),
  );
  const sending = application('fastify', (it) =>
    it.addHook('onSend', async (_, __, payload) => payload.replace('Ada', 'Eve')),
  );
  const custom = application('fastify', (it) => it.setReplySerializer((x) => JSON.stringify([x])));

  test('shows the data to a preSerialization hook', async () => {
    expect(await hooked('/user')).toBe(JSON.stringify({ wrapped: ADA }));
    expect(await hooked('/price')).toBe(`{"wrapped":${PRICE}}`);
  });

  test('shows text to an onSend hook', async () => {
    expect(await sending('/user')).toContain('"Eve"');
  });

  test('applies a response schema', async () => {
    expect(await bare('/schema')).toBe('{"first_name":"Ada"}');
    expect(await bare('/schema-id')).toBe('{"id":9007199254740993}');
  });

  test("uses the application's serializer, and a reply's", async () => {
    expect(await custom('/user')).toBe(JSON.stringify([ADA]));
    expect(await bare('/own')).toBe('first_name,login_count');
  });
});

describe('Express', () => {
  const stamping = (json) =>
    function (this: object, body) {
      return json.call(this, { ...body, stamp: 1 });
    };
  const wrapped = application('express', (it) =>
    it.use((_, response, next) => ((response.json = stamping(response.json)), next())),
  );
  const extended = application('express', (it) => (it.response.json = stamping(it.response.json)));
  const escaping = application('express', (it) => it.set('json escape', true), { prettyPrint: 1 });
  const replacing = application('express', (it) =>
    it.set('json replacer', (key, value) => (key === 'login_count' ? undefined : value)),
  );
  const spacing = application('express', (it) => it.set('json spaces', 3));

  test.each([wrapped, extended])('shows the data to a wrapper of res.json (%#)', async (get) => {
    expect(await get('/user')).toBe(JSON.stringify({ ...ADA, stamp: 1 }));
    expect(await get('/price')).toBe(PRICE.replace('}', ',"stamp":1}'));
  });

  test('applies json escape, beside exact numbers and prettyPrint', async () => {
    expect(await escaping('/text')).toBe('"\\u003cb\\u003e"');
    expect(await escaping('/markup')).toBe(
      '[\n {\n  "first_name": "\\u003cb\\u003e{:",\n  "login_count": 3\n },\n {\n  "id": 9007199254740993,\n  "amount": 19.90\n },\n {}\n]',
    );
  });

  test('applies json replacer and json spaces', async () => {
    expect(await replacing('/user')).toBe('{"first_name":"Ada"}');
    expect(await spacing('/user')).toBe(JSON.stringify(ADA, null, 3));
  });
});
