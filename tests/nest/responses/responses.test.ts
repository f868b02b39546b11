import type { AddressInfo } from 'node:net';
import { Readable } from 'node:stream';
import {
  Controller,
  Get,
  Header,
  HttpCode,
  type NestInterceptor,
  Redirect,
  Render,
  Res,
  Scope,
  Sse,
  StreamableFile,
  UseInterceptors,
} from '@nestjs/common';
import { APP_INTERCEPTOR, NestFactory } from '@nestjs/core';
import { ExecutionContextHost } from '@nestjs/core/helpers/execution-context-host';
import { ClientProxyFactory, MessagePattern, Payload, Transport } from '@nestjs/microservices';
import { camelToKebab, camelToSnake, t } from 'classwire';
import { ClasswireInterceptor, ClasswireModule, JsonBody, JsonResponse } from 'classwire/nest';
import { concat, firstValueFrom, map, of, tap, throwError } from 'rxjs';
import { Serializer, engineOf } from '../../../src/serializer/serializer';
import { ADA, PRICE, Page, Price, User, ada } from '../models';
import { INTERNAL_ERROR, adapters, moduleOf, serve } from '../support';

const row = { firstName: 'Ada', loginCount: 3, isBanned: true, passwordHash: 'secret' };
const price = Object.assign(new Price(), { id: 9007199254740993n, amount: '19.90' });
const wrong = () => Object.assign(ada(), { loginCount: 'secret' });
const cyclic: Record<string, unknown> = {};
cyclic.a = cyclic.b = cyclic;

class Undecorated {
  constructor(readonly content: unknown) {}
}

class Hidden {
  #user = ada();
  toJSON() {
    return { user: this.#user };
  }
}

class Wrap implements NestInterceptor {
  intercept(_, next) {
    return next.handle().pipe(map((data) => ({ data, requestId: 1 })));
  }
}

const spread: NestInterceptor = {
  intercept: (_, next) => next.handle().pipe(map((data) => ({ ...data, requestId: 1 }))),
};

// prettier-ignore
@Controller()
class Routes {
  @Get('user') user() { return ada(); }
  @Get('accents') accents() { return Object.assign(ada(), { firstName: 'Åse 😀' }); }
  @Get('wrapped') async wrapped() { return { allUsers: [ada()], byId: new Map([[1, ada()]]), gone: undefined }; }
  @Get('generic') generic() { return Object.assign(new Page(), { pageItems: [ada()] }); }
  @Get('observable') observable() { return of(ada(), [ada()]); }
  @Get('late-error') lateError() { return concat(of(ada()), throwError(() => new Error('late'))); }
  @Get('to-json') hidden() { return new Hidden(); }
  @Get('undecorated') undecorated() { return new Undecorated(ada()); }
  @Get('wrong') wrong() { return wrong(); }
  @Get('cyclic') cyclic() { return cyclic; }
  @Get('price') price() { return price; }
  @Get('twice') @UseInterceptors(ClasswireInterceptor) twice() { return ada(); }
  @Get('row') @JsonResponse(User) row() { return row; }
  @Get('iterable') iterable() { return { user: ada(), async *[Symbol.asyncIterator]() {} }; }
  @Get('piped-row') @JsonResponse(User) pipedRow() { return { ...row, pipe() {} }; }
  @Get('rows') @JsonResponse([User]) async rows() { return [row]; }
  @Get('short-row') @JsonResponse(User) shortRow() { return { passwordHash: 'secret' }; }
  @Get('admin') @JsonResponse(User, { view: 'admin' }) admin() { return row; }
  @Get('role') @JsonResponse(User, { view: (it) => it.query.role as string }) role() { return row; }
  @Get('nullable') @JsonResponse(t.nullable(User)) nullable() { return null; }
  @Get('json-string') @JsonResponse(String) jsonString() { return 'text'; }
  @Get('json-number') @JsonResponse(Number) jsonNumber() { return 7; }
  @Get('json-boolean') @JsonResponse(Boolean) jsonBoolean() { return false; }
  @Get('json-date') @JsonResponse(Date) jsonDate() { return new Date(0); }
  @Get('late-scalar') @JsonResponse(String) lateScalar() { return concat(of('text'), throwError(() => new Error('late'))); }
  @Get('kebab') @JsonResponse(User) @UseInterceptors(new ClasswireInterceptor({ namingPolicy: camelToKebab }))
  kebab() { return row; }
  @Get('headers') @HttpCode(202) @Header('Content-Type', 'application/hal+json') @Header('X-A', 'b')
  headers() { return ada(); }
  @Get('no-content') @HttpCode(204) noContent() { return ada(); }
  @Get('passthrough') passthrough(@Res({ passthrough: true }) res) { res.status(207).header('x-a', 'b'); return ada(); }
  @Get('inner') @UseInterceptors(Wrap) inner() { return ada(); }
  @Get('above') @UseInterceptors(Wrap) @JsonResponse(User) above() { return row; }
  @Get('below') @JsonResponse(User) @UseInterceptors(Wrap) below() { return row; }
  @Sse('events') events() { return of({ id: '7', type: 'joined', data: ada() }, { data: [price] }, { data: 'text' }); }
  @Sse('row-events') @JsonResponse(User) rowEvents() { return of({ data: row }); }
  @Sse('wrong-events') wrongEvents() { return of({ data: 'first' }, { data: wrong() }); }
}

// prettier-ignore
@Controller()
class Untouched {
  @Get('plain') plain() { return { camelCase: [1, undefined, NaN], at: new Date(0), other: new Undecorated(1) }; }
  @Get('string') string() { return '<p>Hello</p>'; }
  @Get('number') number() { return 7; }
  @Get('nothing') nothing() {}
  @Get('null') null() { return null; }
  @Get('buffer') buffer() { return Buffer.from('abc'); }
  @Get('file') file() { return new StreamableFile(Readable.from(['a', 'b']), { type: 'text/csv' }); }
  @Get('redirect') @Redirect('/a') redirect() { return Object.assign(ada(), { url: '/b' }); }
  @Get('page') @Render('page') page() { return { user: ada() }; }
  @Get('own') own(@Res() res) { res.send({ sentBy: 'the handler' }); return wrong(); }
}

// prettier-ignore
@Controller('typed')
class TypedUntouched {
  @Get('string') @JsonResponse(User) string() { return '<p>Hello</p>'; }
  @Get('nothing') @JsonResponse(User) nothing() {}
  @Get('null') @JsonResponse(User) null() { return null; }
  @Get('file') @JsonResponse(User) file() { return new Untouched().file(); }
}

const classwire = (options = {}) =>
  ClasswireModule.forRoot({ namingPolicy: camelToSnake, ...options });

/** Stands in for a view engine: the page is what its template could see. */
function renderMembers(app) {
  app.getHttpAdapter().render = (response, _, { user }) => response.send(user.passwordHash);
}

describe.each(adapters)('on %s', (adapter) => {
  describe('writing responses', () => {
    const controllers = [Routes, Untouched, TypedUntouched];
    const api = serve(adapter, { imports: [classwire()], controllers }, { prepare: renderMembers });

    test.each([
      ['/user', ADA],
      ['/twice', ADA],
      ['/accents', { ...ADA, first_name: 'Åse 😀' }],
      ['/wrapped', { allUsers: [ADA], byId: { 1: ADA } }],
      ['/generic', { page_items: [ADA] }],
      ['/observable', [ADA]],
      ['/to-json', { user: ADA }],
      ['/undecorated', { content: ADA }],
      ['/row', ADA],
      ['/iterable', { user: ADA }],
      ['/piped-row', ADA],
      ['/rows', [ADA]],
      ['/admin', { ...ADA, is_banned: true }],
      ['/role?role=admin', { ...ADA, is_banned: true }],
      ['/role', ADA],
      ['/nullable', null],
      ['/json-string', 'text'],
      ['/kebab', { 'first-name': 'Ada', 'login-count': 3 }],
      ['/inner', { data: ADA, requestId: 1 }],
      ['/above', { data: ADA, requestId: 1 }],
      ['/below', { data: ADA, requestId: 1 }],
    ])('%s is written as declared', async (path, expected) => {
      const { status, headers, text } = await api.get(path);
      expect([status, text]).toEqual([200, JSON.stringify(expected)]);
      expect(headers.get('content-type')).toBe('application/json; charset=utf-8');
      expect(headers.get('content-length')).toBe(String(Buffer.byteLength(text)));
    });

    test.each(['/user', '/row'])('%s goes out as bytes, with no plain copy', async (path) => {
      const engine = engineOf(api.app().get(Serializer));
      const [bytes, plain] = [jest.spyOn(engine, 'writeBytes'), jest.spyOn(engine, 'writePlain')];
      await api.get(path);
      expect([bytes.mock.calls.length, plain.mock.calls.length]).toEqual([1, 0]);
      jest.restoreAllMocks();
    });

    test('exact numbers keep their text', async () => {
      expect((await api.get('/price')).text).toBe(PRICE);
    });

    test.each([
      ['/wrong', /EncodeError.*\$\.login_count/],
      ['/short-row', /EncodeError[^]*\$\.first_name/],
      ['/late-error', /late/],
      ['/cyclic', /circular/],
    ])('%s is a 500 that is logged and tells the client nothing', async (path, log) => {
      const { status, body } = await api.get(path);
      expect([status, body]).toEqual([500, INTERNAL_ERROR]);
      expect(api.logged.join()).toMatch(log);
    });

    test('@HttpCode and @Header hold', async () => {
      const { status, headers, body } = await api.get('/headers');
      expect([status, headers.get('x-a'), body]).toEqual([202, 'b', ADA]);
      expect(headers.get('content-type')).toMatch(/^application\/hal\+json/);
      expect(await api.get('/no-content')).toMatchObject({ status: 204, text: '' });
    });

    test('a passthrough response keeps what the handler set', async () => {
      const { status, headers, body } = await api.get('/passthrough');
      expect([status, headers.get('x-a'), body]).toEqual([207, 'b', ADA]);
    });

    test('HEAD gives the length and no body', async () => {
      const { headers, text } = await api.request('/user', { method: 'HEAD' });
      expect([headers.get('content-length'), text]).toEqual([`${JSON.stringify(ADA).length}`, '']);
    });

    if (adapter === 'express') {
      test('an ETag gives a 304', async () => {
        const tag = (await api.get('/user')).headers.get('etag') as string;
        const headers = { 'if-none-match': tag, 'cache-control': 'max-age=0' };
        expect((await api.get('/user', { headers })).status).toBe(304);
      });
    }

    const dataOf = (text: string) => [...text.matchAll(/^data: (.*)$/gm)].map((it) => it[1]);

    test("an event's data is written as declared", async () => {
      const { text } = await api.get('/events');
      expect(dataOf(text)).toEqual([JSON.stringify(ADA), `[${PRICE}]`, 'text']);
      expect(text).toMatch(/event: joined\nid: 7\n/);
      expect(dataOf((await api.get('/row-events')).text)).toEqual([JSON.stringify(ADA)]);
    });

    test('a wrong event is logged, and the client is told nothing of it', async () => {
      const { text } = await api.get('/wrong-events');
      expect(text).toContain('Internal server error');
      expect(text).not.toMatch(/login_count|secret/);
      expect(api.logged.join()).toContain('$.login_count');
    });

    describe('beside an application without classwire', () => {
      const before = serve(adapter, { controllers: [Untouched] }, { prepare: renderMembers });
      const seen = ({ status, text, headers }) => [
        status,
        text,
        ...['content-type', 'location', 'etag'].map((name) => headers.get(name)),
      ];
      const paths = Object.getOwnPropertyNames(Untouched.prototype).slice(1);

      test.each([...paths, 'typed/string', 'typed/nothing', 'typed/null', 'typed/file'])(
        '/%s is the same',
        async (path) => {
          const expected = await before.get(`/${path.replace('typed/', '')}`);
          expect(expected.status).toBeLessThan(400);
          expect(seen(await api.get(`/${path}`))).toEqual(seen(expected));
        },
      );
    });
  });

  describe.each([
    ['outside ours', { providers: [{ provide: APP_INTERCEPTOR, useClass: Wrap }] }, undefined],
    ['inside ours', {}, (app) => app.useGlobalInterceptors(new Wrap())],
    [
      'made for each request',
      { providers: [{ provide: APP_INTERCEPTOR, useClass: Wrap, scope: Scope.REQUEST }] },
      undefined,
    ],
  ])('a global interceptor that wraps results, %s,', (_, metadata, prepare) => {
    const module = { imports: [classwire()], controllers: [Routes], ...metadata };
    const api = serve(adapter, module, { prepare });

    test.each([
      ['/user', JSON.stringify(ADA)],
      ['/row', JSON.stringify(ADA)],
      ['/price', PRICE],
      ['/json-string', '"text"'],
      ['/nullable', 'null'],
    ])('wraps %s', async (path, data) => {
      const { text, headers } = await api.get(path);
      expect(text).toBe(`{"data":${data},"requestId":1}`);
      expect(headers.get('content-type')).toBe('application/json; charset=utf-8');
    });

    test('does not hide a wrong response', async () => {
      expect((await api.get('/wrong')).body).toEqual(INTERNAL_ERROR);
    });
  });

  describe.each([false, true])(
    'an outer interceptor that only looks, prettyPrint %s,',
    (prettyPrint) => {
      const look = jest.fn();
      const logging: NestInterceptor = { intercept: (_, next) => next.handle().pipe(tap(look)) };
      const api = serve(adapter, {
        imports: [classwire({ prettyPrint })],
        controllers: [Routes],
        providers: [{ provide: APP_INTERCEPTOR, useValue: logging }],
      });

      test.each([
        ['/json-string', 'text'],
        ['/json-number', 7],
        ['/json-boolean', false],
        ['/json-date', '1970-01-01T00:00:00.000Z'],
        ['/nullable', null],
      ])('sees the value of %s, which still goes out as JSON', async (path, value) => {
        const { text, headers } = await api.get(path);
        expect(look).toHaveBeenLastCalledWith(value);
        expect(text).toBe(JSON.stringify(value));
        expect(headers.get('content-type')).toBe('application/json; charset=utf-8');
      });

      test('does not hide an error that follows such a value', async () => {
        expect((await api.get('/late-scalar')).body).toEqual(INTERNAL_ERROR);
      });
    },
  );

  describe('an outer interceptor that caches results', () => {
    let cached: unknown;
    const cache: NestInterceptor = {
      intercept: (_, next) =>
        cached ? of(cached) : next.handle().pipe(map((data) => (cached = data))),
    };
    const api = serve(adapter, {
      imports: [classwire()],
      controllers: [Routes],
      providers: [{ provide: APP_INTERCEPTOR, useValue: cache }],
    });

    test('sends exact numbers again with no digit lost', async () => {
      expect((await api.get('/price')).text).toBe(PRICE);
      expect((await api.get('/price')).text).toBe(PRICE);
    });
  });

  describe('an outer interceptor that spreads results, under prettyPrint', () => {
    const api = serve(adapter, {
      imports: [classwire({ prettyPrint: 2 })],
      controllers: [Routes],
      providers: [{ provide: APP_INTERCEPTOR, useValue: spread }],
    });

    test.each(['/user', '/row'])('sees no hidden member of %s', async (path) => {
      expect((await api.get(path)).text).toBe(JSON.stringify({ ...ADA, requestId: 1 }, null, 2));
    });
  });
});

describe('a microservice', () => {
  // prettier-ignore
  @Controller()
  class Messages {
    @MessagePattern('echo') echo(@Payload() user: User) { return { isUser: user instanceof User, user }; }
    @MessagePattern('rows') @JsonResponse([User]) rows(@JsonBody([User]) users: User[]) { return [...users, row]; }
  }

  test('reads payloads, and leaks no ignored member', async () => {
    const service = await NestFactory.createMicroservice(
      moduleOf({ imports: [classwire()], controllers: [Messages] }),
      { transport: Transport.TCP, options: { host: '127.0.0.1', port: 0 }, logger: false },
    );
    await service.listen();
    const { port } = service.unwrap<{ address(): AddressInfo }>().address();
    const options = { host: '127.0.0.1', port };
    const client = ClientProxyFactory.create({ transport: Transport.TCP, options });
    const send = (pattern: string, data: unknown) => firstValueFrom(client.send(pattern, data));
    try {
      expect(await send('echo', ADA)).toEqual({ isUser: true, user: ADA });
      expect(await send('rows', [ADA])).toEqual([ADA, ADA]);
      await expect(send('echo', {})).rejects.toMatchObject({ status: 'error' });
    } finally {
      await client.close();
      await service.close();
    }
  });
});

describe('other contexts', () => {
  function intercept(type: string, result: unknown) {
    const context = new ExecutionContextHost([{}, {}], Routes, Routes.prototype.user);
    context.setType(type);
    const interceptor = new ClasswireInterceptor({ namingPolicy: camelToSnake });
    return firstValueFrom(interceptor.intercept(context, { handle: () => of(result) }));
  }

  test("a gateway's answer is written as declared", async () => {
    expect(await intercept('ws', ada())).toEqual(ADA);
    expect(await intercept('ws', { event: 'a', data: ada() })).toEqual({ event: 'a', data: ADA });
  });

  test('GraphQL gets the instance, whose fields its schema selects', async () => {
    const user = ada();
    expect(await intercept('graphql', user)).toBe(user);
  });
});
