import { AppModule, serveDocs } from '../../samples/nest/app';
import { adapters, serve, validateOpenApi } from '../nest/support';

const tea = { customer_email: 'a@example.com', line_items: [{ sku: 'TEA', unit_cents: 650 }] };
const pots = { ...tea, line_items: [{ sku: 'POT', quantity: 2, unit_cents: 2500 }], note: 'Gift' };

describe.each(adapters)('the orders API on %s', (adapter) => {
  const api = serve(adapter, { imports: [AppModule] }, { prepare: serveDocs });
  let created: Awaited<ReturnType<typeof api.post>>;

  beforeAll(async () => {
    created = await api.post('/orders', tea);
    await api.post('/orders', pots);
  });

  test('creates an order and shows neither its token nor its risk', () => {
    expect(created.status).toBe(201);
    expect(created.body).toEqual({
      id: 1,
      customer_email: 'a@example.com',
      line_items: [{ sku: 'TEA', quantity: 1, unit_cents: 650 }],
      note: null,
      status: 'open',
      placed_at: expect.stringMatching(/^\d{4}-.*Z$/),
      total_cents: 650,
    });
  });

  test('lists every fault of a bad order', async () => {
    const { status, body } = await api.post('/orders', { ...tea, line_items: [], status: 'paid' });
    expect(status).toBe(400);
    expect(body.issues.map((it) => [it.path, it.code]).sort()).toEqual([
      ['$.line_items', 'constraint'],
      ['$.status', 'unknown_key'],
    ]);
  });

  test('filters the list by the query', async () => {
    const ids = async (query: string) =>
      (await api.get(`/orders?${query}`)).body.items.map((it) => it.id);
    expect(await ids('min_total_cents=1000')).toEqual([2]);
    expect(await ids('status=shipped')).toEqual([]);
    expect(await ids('status=open&status=paid&limit=1')).toEqual([1]);
    expect(await ids('placed_after=2999-01-01')).toEqual([]);
    expect((await api.get('/orders?limit=0')).status).toBe(400);
  });

  test('changes only the keys of a patch', async () => {
    const { body } = await api.patch('/orders/2', { status: 'paid' });
    expect(body).toMatchObject({ status: 'paid', note: 'Gift', total_cents: 5000 });
    expect((await api.patch('/orders/9', {})).status).toBe(404);
  });

  test('shows the risk in the admin view', async () => {
    expect((await api.get('/admin/orders/1')).body).toEqual({
      ...created.body,
      risk_score: 0.0065,
    });
  });

  test('serves Swagger UI and a valid document', async () => {
    expect((await api.get('/docs')).text).toContain('swagger-ui');
    const { body } = await api.get('/docs-json');
    await validateOpenApi(body);
    expect(Object.keys(body.components.schemas)).toEqual(
      expect.arrayContaining(['CreateOrder', 'UpdateOrder', 'Order', 'OrderAdmin', 'PageOfOrder']),
    );
  });
});
