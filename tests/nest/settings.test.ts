import { Body, Controller, Get, Post, Query, StreamableFile } from '@nestjs/common';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { t } from 'classwire';
import { ClasswireModule, JsonResponse, withOpenApiSchemas } from 'classwire/nest';
import { type Observable, of } from 'rxjs';
import { adapters, serve } from './support';

class Account {
  name = '';
  _token = 'secret';
}

class Money {
  constructor(readonly cents: bigint) {}
}

const money = t.custom(t.bigint(), { read: (it) => new Money(it), write: (it) => it.cents });

// prettier-ignore
@Controller()
class Routes {
  @Post('account') create(@Body() account: Account): Observable<Account> { return of(account); }
  @Get('account') find() { return { found: [new Account()] }; }
  @Get('typed') @JsonResponse(Account) typed() { return new Account(); }
  @Get('total') total() { return { total: new Money(5n) }; }
  @Get('echo') echo(@Query() query: object, @Query('at') at: Date) { return { query, at }; }
  @Get('file') file() { return new StreamableFile(Buffer.from('abc')); }
}

describe.each(adapters)('classes that only the settings map, on %s', (adapter) => {
  const validate = (it) => (it.name === 'root' ? [{ constraints: { free: 'is taken' } }] : []);
  const api = serve(adapter, {
    imports: [ClasswireModule.forRoot({ fields: 'all', converters: [[Money, money]], validate })],
    controllers: [Routes],
  });

  test("under fields: 'all', a body is read, checked and validated", async () => {
    expect((await api.post('/account', { name: 'Ada', admin: true })).body).toEqual({
      name: 'Ada',
    });
    expect((await api.post('/account', { name: 5 })).status).toBe(400);
    expect((await api.post('/account', { name: 'root' })).body.message).toEqual(['$: is taken']);
  });

  test.each([
    ['/account', '{"found":[{"name":""}]}'],
    ['/typed', '{"name":""}'],
    ['/total', '{"total":"5"}'],
    ['/echo?at=now', '{"query":{"at":"now"},"at":"now"}'],
    ['/file', 'abc'],
  ])('%s gives %s', async (path, text) => {
    expect((await api.get(path)).text).toBe(text);
  });

  test('the OpenAPI document has their members', () => {
    const { components } = withOpenApiSchemas(api.app(), () =>
      SwaggerModule.createDocument(api.app(), new DocumentBuilder().build()),
    );
    expect(components.schemas).toMatchObject({
      AccountInput: { properties: { name: { type: 'string' } } },
    });
    expect(components.schemas).not.toHaveProperty('Observable');
  });
});
