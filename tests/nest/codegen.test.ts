import { Body, Controller, Get, Post, Query, Sse } from '@nestjs/common';
import { camelToSnake } from 'classwire';
import { ClasswireModule, JsonBody, JsonResponse } from 'classwire/nest';
import { of } from 'rxjs';
import { evaluate } from '../../src/codegen/evaluate';
import { ADA, Filter, PRICE, Payment, Price, User, ada } from './models';
import { INTERNAL_ERROR, adapters, serve } from './support';

// Shows which engine ran.
jest.mock('../../src/codegen/evaluate', () => {
  const actual = jest.requireActual('../../src/codegen/evaluate');
  return { ...actual, evaluate: jest.fn(actual.evaluate) };
});

// prettier-ignore
@Controller()
class Routes {
  @Post('user') user(@Body() user: User) { return { isUser: user instanceof User, user }; }
  @Post('payments') payments(@JsonBody([Payment]) payments: Payment[]) { return payments; }
  @Post('price') price(@Body() price: Price) { return price; }
  @Get('filter') filter(@Query() filter: Filter) { return filter; }
  @Get('row') @JsonResponse(User, { view: 'admin' }) row() { return { ...ada(), firstName: 'Åse 😀' }; }
  @Get('wrong') wrong() { return Object.assign(ada(), { loginCount: 'secret' }); }
  @Sse('events') events() { return of({ data: ada() }); }
}

const application = (codegen: boolean) => ({
  imports: [ClasswireModule.forRoot({ namingPolicy: camelToSnake, codegen })],
  controllers: [Routes],
});

beforeEach(() => void jest.mocked(evaluate).mockClear());

describe.each(adapters)('under codegen: false, on %s', (adapter) => {
  const api = serve(adapter, application(false), { rawBody: true });

  afterEach(() => expect(evaluate).not.toHaveBeenCalled());

  test('a body is read, and written back without its hidden members', async () => {
    const { body } = await api.post('/user', { ...ADA, is_banned: true });
    expect(body).toEqual({ isUser: true, user: ADA });
  });

  test.each([
    ['/payments', '[{"kind":"card","last_digits":"42"},{"kind":"cash"}]'],
    ['/price', PRICE],
  ])('%s gives back the text that it got', async (path, text) => {
    expect((await api.post(path, text)).text).toBe(text);
  });

  test('bad input is a 400 with every issue', async () => {
    const { status, body } = await api.post('/user', { login_count: -1 });
    expect([status, body.issues.map((it) => [it.path, it.code])]).toEqual([
      400,
      [
        ['$.first_name', 'missing'],
        ['$.login_count', 'constraint'],
      ],
    ]);
  });

  test('a query is coerced', async () => {
    const { body } = await api.get('/filter?page_size=5&tags=new');
    expect(body).toEqual({ page_size: 5, tags: ['new'] });
  });

  test('a look-alike is written in its view, with the length of its bytes', async () => {
    const { text, headers } = await api.get('/row');
    expect(text).toBe('{"first_name":"Åse 😀","login_count":3,"is_banned":false}');
    expect(headers.get('content-length')).toBe(String(Buffer.byteLength(text)));
  });

  test('a wrong response is a logged 500', async () => {
    expect((await api.get('/wrong')).body).toEqual(INTERNAL_ERROR);
    expect(api.logged.join()).toContain('$.login_count');
  });

  test("an event's data is written as declared", async () => {
    expect((await api.get('/events')).text).toContain(`data: ${JSON.stringify(ADA)}\n`);
  });
});

describe('under codegen: true', () => {
  const api = serve('express', application(true));

  test('the same route does generate code', async () => {
    await api.post('/user', ADA);
    expect(evaluate).toHaveBeenCalled();
  });
});
