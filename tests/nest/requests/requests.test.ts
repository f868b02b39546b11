import {
  Body,
  Controller,
  ForbiddenException,
  Get,
  Inject,
  Module,
  Param,
  ParseIntPipe,
  Post,
  Query,
  UnprocessableEntityException,
  UploadedFile,
  UseInterceptors,
  UsePipes,
  ValidationPipe,
  createParamDecorator,
} from '@nestjs/common';
import { APP_PIPE, NestFactory } from '@nestjs/core';
import { FileInterceptor } from '@nestjs/platform-express';
import { IntersectionType, OmitType, PartialType, PickType } from '@nestjs/swagger';
import { IsEmail, MinLength, ValidateNested, validate, validateOrReject } from 'class-validator';
import {
  DefinitionError,
  JsonComplete,
  JsonExtra,
  JsonIgnore,
  JsonProperty,
  JsonType,
  PartialOf,
  Serializer,
  UnresolvableClassError,
  camelToKebab,
  camelToSnake,
  t,
} from 'classwire';
import { ClasswireInterceptor, ClasswireModule, ClasswirePipe, JsonBody } from 'classwire/nest';
import {
  ADA,
  Address,
  Card,
  Cash,
  Filter,
  PRICE,
  Page,
  Payment,
  Price,
  User,
  ada,
} from '../models';
import { INTERNAL_ERROR, adapters, moduleOf, serve } from '../support';

class Unmapped {
  name!: string;
}
class Note {
  @JsonType(t.json()) content!: unknown;
}
class Broken {
  @JsonProperty() list!: string[];
}
class Range {
  @JsonType(Number) from!: number;
  @JsonComplete
  check() {
    throw Object.assign(new Error('the range is empty'), { connection: 'postgres://inside' });
  }
}
class Account {
  @JsonType(t.bigint()) id!: bigint;
}
class Receipt {
  @JsonType(String) title!: string;
  @JsonType(t.numberText())
  get total() {
    return '1.50';
  }
  @JsonExtra @JsonIgnore('deserialize') @JsonType(t.record(t.numberText())) taxes = {};
}
class UserPatch extends PartialOf(User) {}
class LostPartial extends PartialType(User) {}
class LostOmit extends OmitType(User, ['loginCount']) {}
class LostIntersection extends IntersectionType(User, Filter) {}
class LostPick extends PickType(User, ['firstName']) {
  @JsonType(String) own = '';
}

const CurrentUser = createParamDecorator(() => ({ fromSession: true }));

/** The arguments that the last handler was called with. */
let received: unknown[];
const take = (...args: unknown[]) => void (received = args);

beforeEach(() => void (received = []));

// prettier-ignore
@Controller()
class Routes {
  @Post('user') user(@Body() user: User) { take(user); }
  @Post('patch') patch(@Body() patch: UserPatch) { take(patch); }
  @Post('twice') @UsePipes(ClasswirePipe) twice(@Body() user: User) { take(user); }
  @Post('keyed') keyed(@Body('owner') user: User, @Body('title') title: string) { take(user, title); }
  @Post('payment') payment(@Body() payment: Payment) { take(payment); }
  @Post('note') note(@Body() note: Note) { take(note); }
  @Post('text') text(@Body() text: string) { take(text); }
  @Post('broken') broken(@Body() body: Broken) { take(body); }
  @Post('range') range(@Body() body: Range) { take(body); }
  @Post('unmapped') unmapped(@Body() a: Unmapped, @Body() b: object, @CurrentUser() c: User) { take(a, b, c); }
  @Post('list') list(@JsonBody([User]) users: User[]) { take(users); }
  @Post('union') union(@JsonBody(t.union(Card, Cash)) payment: Card | Cash) { take(payment); }
  @Post('page') page(@JsonBody(t.generic(Page<User>, User)) page: Page<User>) { take(page); }
  @Post('maybe') maybe(@JsonBody(t.optional(User)) user?: User) { take(user); }
  @Post('admin') admin(@JsonBody(User, { view: 'admin' }) user: User) { take(user); }
  @Post('role') role(@JsonBody(User, { view: (it) => it.headers.role as string }) user: User) { take(user); }
  @Post('price') price(@Body() price: Price) { take(price); }
  @Post('prices') prices(@JsonBody([Price]) prices: Price[]) { take(prices); }
  @Post('keyed-price') keyedPrice(@Body('the price') price: Price) { take(price); }
  @Post('amounts') amounts(@JsonBody([t.numberText()]) amounts: string[]) { take(amounts); }
  @Post('account') account(@Body() account: Account) { take(account); }
  @Post('receipt') receipt(@Body() receipt: Receipt) { take(receipt); }
  @Post('lost/partial') partial(@Body() body: LostPartial) { take(body); }
  @Post('lost/omit') omit(@Body() body: LostOmit) { take(body); }
  @Post('lost/pick') pick(@Body() body: LostPick) { take(body); }
  @Post('lost/intersection') intersection(@Body() body: LostIntersection) { take(body); }
  @Post('upload/express') @UseInterceptors(FileInterceptor('photo'))
  upload(@Body() a: User, @JsonBody(User) b: User, @UploadedFile() file: { size: number }) { take(a, b, file.size); }
  @Post('upload/fastify') attached(@Body() a: User, @JsonBody(User) b: User, @Body('photo') file: Blob) { take(a, b, file.size); }
  @Get('filter') filter(@Query() filter: Filter) { take(filter); }
  @Get('nested') nested(@Query('filter') filter: Filter) { take(filter); }
  @Get('shops/:shop_id/:day') address(@Param() address: Address) { take(address); }
  @Get('name') name(@Query('name') name: string) { take(name); }
  @Get('ids') ids(@Query('ids', { transform: (it) => it.split(',') }) ids: string[], @Query('n', ParseIntPipe) n: number) { take(ids, n); }
  @Get('users/:id') byId(@Param('id', { transform: ada }) user: User) { take(user); }
}

const settings = { namingPolicy: camelToSnake };
const application = (options = {}, controller: new () => object = Routes) => ({
  imports: [ClasswireModule.forRoot({ ...settings, ...options })],
  controllers: [controller],
});
const price = Object.assign(new Price(), { id: 9007199254740993n, amount: '19.90' });
const form = { 'content-type': 'application/x-www-form-urlencoded' };

/** Fastify parses no multipart body by itself. Its plugin can put fields and files on the body like this. */
function attachFieldsToBody(fastify) {
  fastify.addContentTypeParser(
    'multipart/form-data',
    { parseAs: 'buffer' },
    async ({ headers }, bytes) =>
      Object.fromEntries(await new Response(bytes, { headers }).formData()),
  );
}

describe.each(adapters)('on %s', (adapter) => {
  describe('reading requests', () => {
    const api = serve(adapter, application(), {
      prepare: (app) =>
        adapter === 'express'
          ? app.getHttpAdapter().getInstance().set('query parser', 'extended')
          : attachFieldsToBody(app.getHttpAdapter().getInstance()),
    });

    test('a body becomes an instance with declared members only', async () => {
      const body = { ...ADA, password_hash: 'x', passwordHash: 'x', is_banned: true };
      expect((await api.post('/user', body)).status).toBe(201);
      expect(received).toStrictEqual([ada()]);
    });

    test("bad input is a 400 in Nest's shape, with issues", async () => {
      const { status, body } = await api.post('/user', { first_name: 7, login_count: '3' });
      expect(status).toBe(400);
      expect(body).toEqual({
        statusCode: 400,
        error: 'Bad Request',
        message: [
          '$.first_name: expected a string, got a number',
          '$.login_count: expected an integer, got a string',
        ],
        issues: ['first_name', 'login_count'].map((key) => ({
          path: `$.${key}`,
          segments: [key],
          code: 'type',
          message: expect.stringMatching(/^expected/),
        })),
      });
      expect(received).toEqual([]);
    });

    test.each([
      ['an array for an object', '/user', '[]'],
      ['null', '/user', 'null'],
      ['broken JSON', '/user', '{"first_name":'],
      ['an empty body, even for a partial', '/patch', ''],
      ['an object for an array', '/list', '{}'],
      ['an object for a string body', '/text', '{}'],
      ['a very deep body', '/note', `{"content":${'['.repeat(40_000)}${']'.repeat(40_000)}}`],
      ['an unknown tag', '/payment', '{"kind":"gold"}'],
    ])('%s is a 400', async (_, path, text) => {
      expect((await api.post(path, text)).status).toBe(400);
      expect([received, api.logged]).toEqual([[], []]);
    });

    test.each(['/user', '/patch', '/list', '/keyed', '/price'])(
      'no body at all for %s is a 400',
      async (path) => {
        const { status, body } = await api.request(path, { method: 'POST' });
        expect([status, body.issues.length]).toEqual([400, 1]);
      },
    );

    test('a body of another media type is a 400', async () => {
      expect((await api.post('/user', ADA, { 'content-type': 'text/plain' })).status).toBe(400);
    });

    test('a wrong model is a 500 that is logged and tells the client nothing', async () => {
      expect((await api.post('/broken', { list: [] })).body).toEqual(INTERNAL_ERROR);
      expect(api.logged.join()).toMatch(/UnsupportedTypeError.*Broken.*list/);
    });

    test("an issue's cause stays on the server", async () => {
      const { status, text, body } = await api.post('/range', { from: 1 });
      expect([status, body.issues[0].code]).toEqual([400, 'custom']);
      expect(text).not.toMatch(/cause|postgres/);
    });

    test('a partial holds the keys that were sent', async () => {
      await api.post('/patch', { login_count: 1 });
      expect(received[0]).toBeInstanceOf(UserPatch);
      expect(Object.entries(received[0] as object)).toEqual([['loginCount', 1]]);
    });

    test('a tag chooses the class', async () => {
      await api.post('/payment', { kind: 'cash' });
      expect(received).toStrictEqual([new Cash()]);
    });

    test('a pipe that is installed twice reads once', async () => {
      await api.post('/twice', ADA);
      expect(received).toStrictEqual([ada()]);
    });

    test("@Body('key') reads that value, and its issues start at the key", async () => {
      await api.post('/keyed', { owner: ADA, title: 'Dr' });
      expect(received).toStrictEqual([ada(), 'Dr']);
      const paths = async (body: object) =>
        (await api.post('/keyed', body)).body.issues.map((it) => it.path);
      expect(await paths({ owner: {} })).toEqual(['$.owner.first_name']);
      expect(await paths({ owner: ADA, title: { $ne: null } })).toEqual(['$.title']);
    });

    test('unmapped classes and custom decorators pass through', async () => {
      await api.post('/unmapped', { a_b: [1] });
      expect(received).toEqual([{ a_b: [1] }, { a_b: [1] }, { fromSession: true }]);
    });

    test.each([
      ['/list', [ADA], [ada()]],
      ['/union', { kind: 'cash' }, new Cash()],
      ['/page', { page_items: [ADA] }, Object.assign(new Page(), { pageItems: [ada()] })],
      ['/admin', { ...ADA, is_banned: true }, Object.assign(ada(), { isBanned: true })],
    ])('@JsonBody reads %s', async (path, body, expected) => {
      await api.post(path, body);
      expect(received).toStrictEqual([expected]);
    });

    test('@JsonBody(t.optional(...)) takes a request without a body', async () => {
      expect((await api.request('/maybe', { method: 'POST' })).status).toBe(201);
      expect(received).toStrictEqual([undefined]);
    });

    test("a body's view may depend on the request", async () => {
      await api.post('/role', { ...ADA, is_banned: true }, { role: 'admin' });
      expect(received).toMatchObject([{ isBanned: true }]);
      await api.post('/role', { ...ADA, is_banned: true });
      expect(received).toMatchObject([{ isBanned: false }]);
    });

    test('a query is coerced', async () => {
      await api.get('/filter?page_size=5&tags=new&in_stock=false');
      const expected = { pageSize: 5, tags: ['new'], inStock: false };
      expect(received).toStrictEqual([Object.assign(new Filter(), expected)]);
      expect((await api.get('/filter?page_size=many')).body.issues[0].path).toBe('$.page_size');
    });

    test.each(['/filter', '/nested'])('an absent query gives the defaults at %s', async (path) => {
      await api.get(path);
      expect(received).toStrictEqual([new Filter()]);
    });

    test('path parameters are coerced', async () => {
      await api.get('/shops/7/2024-03-10');
      const expected = { shopId: 7, day: new Date('2024-03-10') };
      expect(received).toStrictEqual([Object.assign(new Address(), expected)]);
      expect((await api.get('/shops/7/2024-02-30')).status).toBe(400);
    });

    test('a string parameter takes one string or none', async () => {
      await api.get('/name?name=007');
      expect(received).toEqual(['007']);
      await api.get('/name');
      expect(received).toEqual([undefined]);
      const { body } = await api.get('/name?name=a&name=b');
      expect(body.message).toEqual(['$.name: expected a string, got an array']);
    });

    test("a route's own pipes get the text that they expect", async () => {
      await api.get('/ids?ids=a,b&n=4');
      expect(received).toEqual([['a', 'b'], 4]);
      expect((await api.get('/ids?ids=a&n=x')).body.message).toMatch(/numeric string/);
      await api.get('/users/1');
      expect(received).toStrictEqual([ada()]);
    });

    test('a URL-encoded form is coerced', async () => {
      await api.post('/user', 'first_name=Ada&login_count=3', form);
      expect(received).toStrictEqual([ada()]);
      await api.post('/price', 'id=9007199254740993&amount=19.90', form);
      expect(received).toStrictEqual([price]);
    });

    if (adapter === 'express') {
      test('a nested query is an object for a class, and a 400 for a string', async () => {
        await api.get('/nested?filter[page_size]=2');
        expect(received).toMatchObject([{ pageSize: 2 }]);
        const { body } = await api.get('/name?name[$ne]=');
        expect(body.message).toEqual(['$.name: expected a string, got an object']);
      });
    }

    test('the fields beside an upload are coerced', async () => {
      const body = new FormData();
      body.set('first_name', 'Ada');
      body.set('login_count', '3');
      body.set('photo', new Blob(['12345']), 'ada.png');
      await api.request(`/upload/${adapter}`, { method: 'POST', body });
      expect(received).toStrictEqual([ada(), ada(), 5]);
    });

    test('without rawBody, a bigint is read from a string or a safe integer only', async () => {
      await api.post('/account', '{"id":"9007199254740993"}');
      expect(received).toMatchObject([{ id: 9007199254740993n }]);
      await api.post('/account', '{"id":12}');
      expect(received).toMatchObject([{ id: 12n }]);
      expect((await api.post('/account', '{"id":9007199254740993}')).status).toBe(400);
    });

    test('without rawBody, the text of a number is refused and the log names the fix', async () => {
      const { body } = await api.post('/price', '{"id":1,"amount":0.10000000000000000001}');
      expect([body, received]).toEqual([INTERNAL_ERROR, []]);
      expect(api.logged).toEqual([
        expect.stringMatching(
          /Price\.amount holds a t\.numberText\(\).*parser has already rounded.*Pass { rawBody: true } to NestFactory\.create/,
        ),
      ]);
    });

    test.each([
      ['/price', PRICE, 'Price.amount'],
      ['/prices', `[${PRICE}]`, 'Price.amount'],
      ['/keyed-price', `{"the price":${PRICE}}`, 'Price.amount'],
      ['/amounts', '[19.90]', 'The type of the body'],
    ])(
      'without rawBody, a good body for %s is not blamed on the client',
      async (path, text, place) => {
        expect((await api.post(path, text)).body).toEqual(INTERNAL_ERROR);
        expect(api.logged.join()).toContain(`${place} holds a t.numberText()`);
      },
    );

    test('without rawBody, the text of a number may still be written', async () => {
      expect((await api.post('/receipt', { title: 'Only written' })).status).toBe(201);
    });

    test.each(['partial', 'omit', 'pick', 'intersection'])(
      "a class from Nest's %s type is refused, and the log points to ours",
      async (name) => {
        expect((await api.post(`/lost/${name}`, ADA)).body).toEqual(INTERNAL_ERROR);
        expect(api.logged.join()).toMatch(/Lost\w+ extends a mapped type.*PartialOf/);
      },
    );
  });

  describe('with rawBody and no size limit in the way', () => {
    const api = serve(adapter, application(), { rawBody: true });

    test('a very deep value under a key is a 400', async () => {
      const deep = '['.repeat(40_000) + ']'.repeat(40_000);
      const { status } = await api.post('/keyed-price', `{"the price":{"id":${deep}}}`);
      expect([status, api.logged]).toEqual([400, []]);
    });
  });

  describe('with rawBody', () => {
    const api = serve(adapter, application({ maxSize: 200 }), { rawBody: true });

    test.each([
      ['/price', PRICE, price],
      ['/prices', `[${PRICE}]`, [price]],
      ['/keyed-price', `{"other":1.0,"the price":${PRICE}}`, price],
    ])('%s keeps every digit', async (path, text, expected) => {
      await api.post(path, text);
      expect(received).toStrictEqual([expected]);
    });

    test.each([
      ['a mismatch', '{"id":1.5,"amount":1}'],
      ['an array', '[]'],
      ['a body over maxSize', PRICE + ' '.repeat(200)],
    ])('%s is still a 400', async (_, text) => {
      expect((await api.post('/price', text)).body.issues).toHaveLength(1);
    });

    test.each(['/price', '/prices'])('another media type for %s is still a 400', async (path) => {
      const { status } = await api.post(path, PRICE, { 'content-type': 'text/plain' });
      expect([status, api.logged]).toEqual([400, []]);
    });
  });

  if (adapter === 'express')
    describe('with rawBody and a parser from useBodyParser', () => {
      const prepare = (app) => app.useBodyParser('json', { limit: '1mb' });
      const api = serve(adapter, application(), { rawBody: true, prepare });

      test('every digit is kept', async () => {
        await api.post('/price', PRICE);
        expect(received).toStrictEqual([price]);
      });
    });

  describe('with rawBody, behind a pipe that copies the body', () => {
    const copying = { transform: (it, { type }) => (type === 'body' ? { ...it } : it) };
    const providers = [{ provide: APP_PIPE, useValue: copying }];
    const api = serve(adapter, { ...application(), providers }, { rawBody: true });

    test('the log points to @JsonBody, which keeps every digit', async () => {
      expect((await api.post('/price', PRICE)).body).toEqual(INTERNAL_ERROR);
      expect(api.logged.join()).toContain('If that is set, use @JsonBody');
      await api.post('/prices', `[${PRICE}]`);
      expect(received).toStrictEqual([[price]]);
    });
  });

  describe('exceptionFactory', () => {
    const exceptionFactory = jest.fn((issues) => new UnprocessableEntityException({ issues }));
    const api = serve(adapter, application({ exceptionFactory }));

    test('makes the response, and can see a cause without sending it', async () => {
      const { status, body } = await api.post('/range', { from: 1 });
      expect(status).toBe(422);
      expect(Object.keys(body.issues[0])).toEqual(['path', 'segments', 'code', 'message']);
      expect(exceptionFactory.mock.calls[0][0][0].cause.message).toBe('the range is empty');
    });
  });

  describe('validate', () => {
    class Guest {
      @JsonType(String) @IsEmail() mailAddress!: string;
    }
    class Party {
      @JsonProperty('title', { type: String }) @MinLength(3) name!: string;
      @JsonType([Guest]) @ValidateNested() guestList: Guest[] = [];
    }
    // prettier-ignore
    @Controller()
    class Parties {
      @Post('one') one(@Body() party: Party) { take(party); }
      @Post('many') many(@JsonBody(t.object({ allParties: [Party] })) body: object) { take(body); }
      @Get('guest') guest(@Query() guest: Guest) { take(guest); }
    }
    const hook = jest.fn();
    const api = serve(adapter, application({ validate: hook }, Parties));
    const good = { title: 'Tea', guest_list: [{ mail_address: 'a@example.com' }] };
    const bad = { title: 'T', guest_list: [...good.guest_list, { mail_address: 'nobody' }] };

    test.each([validate, validateOrReject])('%p reports in wire names', async (check) => {
      hook.mockImplementation(check);
      expect((await api.post('/one', good)).status).toBe(201);
      expect(received[0]).toBeInstanceOf(Party);
      const { status, body } = await api.post('/one', bad);
      expect(status).toBe(400);
      expect(body.issues.map((it) => [it.segments, it.code])).toEqual([
        [['title'], 'constraint'],
        [['guest_list', 1, 'mail_address'], 'constraint'],
      ]);
    });

    test('runs on queries, and on each instance inside a list', async () => {
      hook.mockImplementation(validate);
      expect((await api.get('/guest?mail_address=x')).body.issues[0].path).toBe('$.mail_address');
      const { body } = await api.post('/many', { all_parties: [good, { title: 'T' }] });
      expect(body.issues.map((it) => it.path)).toEqual(['$.all_parties[1].title']);
    });

    test("the hook's own exception goes through", async () => {
      hook.mockRejectedValue(new ForbiddenException());
      expect((await api.post('/one', good)).status).toBe(403);
    });

    test.each([[false], [['too short']]])('an answer of %j lets nothing pass', async (answer) => {
      hook.mockResolvedValue(answer);
      expect((await api.post('/one', good)).body).toEqual(INTERNAL_ERROR);
      expect(api.logged.join()).toContain('The validate hook must return');
    });
  });

  describe('without the module', () => {
    const kebab = { namingPolicy: camelToKebab };
    // prettier-ignore
    @Controller()
    class Single {
      @Post('named') @UsePipes(ClasswirePipe) @UseInterceptors(ClasswireInterceptor)
      named(@Body() user: User) { return user; }
      @Post('made') @UseInterceptors(new ClasswireInterceptor(kebab))
      made(@Body(new ClasswirePipe(kebab)) user: User) { return user; }
      @Post('list') list(@JsonBody([User]) users: User[]) { take(users); }
      @Post('other') other(@Body() user: User) { take(user); }
    }
    const api = serve(adapter, { controllers: [Single] });

    test('the pipe, the interceptor and @JsonBody work on one route', async () => {
      const named = await api.post('/named', { firstName: 'Ada' });
      expect(named.body).toEqual({ firstName: 'Ada', loginCount: 0 });
      const made = await api.post('/made', { 'first-name': 'Ada' });
      expect(made.body).toEqual({ 'first-name': 'Ada', 'login-count': 0 });
      await api.post('/list', [{ firstName: 'Ada', loginCount: 3 }]);
      expect(received).toStrictEqual([[ada()]]);
      await api.post('/other', { any: 1 });
      expect(received).toEqual([{ any: 1 }]);
    });
  });
});

describe("a class from Nest's mapped types beside a global ValidationPipe", () => {
  // Its constructor would load an optional peer that is not installed.
  const stock = Object.assign(Object.create(ValidationPipe.prototype), { transform: (it) => it });
  const api = serve('express', application(), { prepare: (app) => app.useGlobalPipes(stock) });

  test('is left to that pipe, with one warning', async () => {
    await api.post('/lost/partial', ADA);
    await api.post('/lost/partial', ADA);
    expect(received).toEqual([ADA]);
    expect(api.logged).toEqual([expect.stringMatching(/LostPartial.*only ValidationPipe/)]);
  });

  test('is still refused if it has declarations of its own', async () => {
    expect((await api.post('/lost/pick', ADA)).status).toBe(500);
  });
});

describe('ClasswireModule', () => {
  const start = (...imports) =>
    NestFactory.createApplicationContext(moduleOf({ imports }), {
      logger: false,
      abortOnError: false,
    });

  test('forRootAsync gives every module a Serializer with the settings', async () => {
    @Module({ providers: [{ provide: 'policy', useValue: camelToSnake }], exports: ['policy'] })
    class Config {}
    class Consumer {
      constructor(@Inject(Serializer) readonly serializer: Serializer) {}
    }
    const classwire = ClasswireModule.forRootAsync({
      imports: [Config],
      inject: ['policy'],
      useFactory: async (namingPolicy: typeof camelToSnake) => ({ namingPolicy }),
    });
    const app = await start(classwire, moduleOf({ providers: [Consumer] }));
    expect(app.get(Consumer).serializer.toPlain(ada())).toEqual(ADA);
    await app.close();
  });

  test.each([{ whitelist: true }, { validate: true }, new Serializer()])(
    'the options %p stop the start',
    async (options) => {
      await expect(start(ClasswireModule.forRoot(options as never))).rejects.toThrow(
        DefinitionError,
      );
    },
  );

  test('@JsonBody refuses an undefined type and an unknown option', () => {
    expect(() => JsonBody(undefined as never)).toThrow(UnresolvableClassError);
    expect(() => JsonBody(User, { groups: [] } as never)).toThrow(/groups/);
  });
});
