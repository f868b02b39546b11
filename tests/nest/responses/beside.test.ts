import { CacheInterceptor, CacheModule } from '@nestjs/cache-manager';
import {
  ClassSerializerInterceptor,
  Controller,
  Get,
  Header,
  type NestInterceptor,
  Scope,
  SerializeOptions,
  UseInterceptors,
} from '@nestjs/common';
import { APP_INTERCEPTOR, Reflector } from '@nestjs/core';
import { Exclude, Expose, Transform, Type, instanceToPlain } from 'class-transformer';
import { JsonProperty, JsonType, camelToKebab, camelToSnake, t } from 'classwire';
import * as compat from 'classwire/compat';
import { ClasswireInterceptor, ClasswireModule, JsonResponse } from 'classwire/nest';
import { Keyv } from 'keyv';
import { map } from 'rxjs';
import { ADA, PRICE, Price, User, ada } from '../models';
import { adapters, serve } from '../support';

const USER = JSON.stringify(ADA);
const price = () => Object.assign(new Price(), { id: 9007199254740993n, amount: '19.90' });
const classwire = (options = {}) =>
  ClasswireModule.forRoot({ namingPolicy: camelToSnake, ...options });
const mapping = (change): NestInterceptor => ({
  intercept: (_, next) => next.handle().pipe(map(change)),
});

class Row {
  @JsonProperty({ type: String, name: '_id' }) id = 'a';
}

class Team {
  @JsonType(Date) founded = new Date(0);
  @JsonType([User]) members = [ada(), ada()];
  @JsonType(t.record(String)) notes = { open: 'a', closed: 'b' };
  #motto = 'Onward';
  motto() {
    return this.#motto;
  }
}

class Account {
  @JsonType(t.bigint()) id = 7n;
  @JsonType(t.map(String, User)) users = new Map([['a', ada()]]);
  @JsonType(t.custom(String, { read: String, write: (it) => `*${it.slice(-1)}` })) card = '1234';
  @JsonType([t.bigint()]) ids = [1n];
}

class Legacy {
  @Exclude() token = 'secret';
  @Type(() => User) owner = ada();
  @Transform(({ value }) => value.firstName) author = ada();
  price = price();
}

class Unmapped {
  name = 'old';
  @Exclude() token = 'secret';
}

class Meta {
  total = 1;
}

class Paginated {
  data = [ada()];
  meta = new Meta();
  links = { current: '/', next: undefined };
}

// prettier-ignore
class Results {
  @Get('user') user() { return ada(); }
  @Get('users') users() { return { users: [ada()], byId: new Map([[1, ada()]]) }; }
  @Get('price') price() { return price(); }
  @Get('typed') @JsonResponse(User) typed() { return { ...ada() }; }
  @Get('text') @JsonResponse(String) text() { return '<b>'; }
  @Get('number') @JsonResponse(Number) number() { return 7; }
  @Get('page') page() { return new Paginated(); }
  @Get('row') @SerializeOptions({ excludePrefixes: ['_'] }) row() { return { row: new Row() }; }
  @Get('none') @SerializeOptions({ strategy: 'excludeAll' }) none() { return [ada()]; }
  @Get('entry') entry() { return { $classwire: 'a', data: 'a1' }; }
  @Get('hal') @Header('content-type', 'application/hal+json') hal() { return ada(); }
  @Get('legacy') legacy() { return [new Legacy(), new Unmapped()]; }
}

const WRITTEN = [
  ['user', USER],
  ['users', `{"users":[${USER}],"byId":{"1":${USER}}}`],
  ['price', PRICE],
  ['typed', USER],
  ['text', '"<b>"'],
  ['number', '7'],
  ['page', `{"data":[${USER}],"meta":{"total":1},"links":{"current":"/"}}`],
  ['row', '{"row":{"_id":"a"}}'],
  ['none', `[${USER}]`],
  ['entry', '{"$classwire":"a","data":"a1"}'],
];

const LEGACY = ['legacy', `[{"owner":${USER},"author":"Ada","price":${PRICE}},{"name":"old"}]`];

function controller(path: string, ...interceptors) {
  @Controller(path)
  @UseInterceptors(...interceptors)
  class Routes extends Results {}
  return Routes;
}

describe.each(adapters)('on %s', (adapter) => {
  function expectTwice(api, prefix: string, cases: string[][], isCached = false) {
    test.each(cases)(`${prefix}/%s is the same each time`, async (path, expected) => {
      for (const source of ['MISS', 'HIT']) {
        const { status, text, headers } = await api.get(`/${prefix}/${path}`);
        expect([status, text]).toEqual([200, expected]);
        expect(headers.get('content-type')).toBe('application/json; charset=utf-8');
        if (isCached) expect(headers.get('x-cache')).toBe(source);
      }
    });
  }

  describe.each([
    ['the default store', () => undefined],
    ['a store that keeps JSON', () => [new Keyv()]],
  ])('with %s', (_, stores) => {
    const cache = () => CacheModule.register({ ttl: 60_000, stores: stores() });

    describe('interceptors on a controller', () => {
      const api = serve(adapter, {
        imports: [classwire(), cache()],
        controllers: [
          controller('stock', ClassSerializerInterceptor),
          controller('cache', CacheInterceptor),
          controller('cache-stock', CacheInterceptor, ClassSerializerInterceptor),
          controller('stock-cache', ClassSerializerInterceptor, CacheInterceptor),
        ],
      });
      expectTwice(api, 'stock', [...WRITTEN, LEGACY]);
      expectTwice(api, 'cache', WRITTEN, true);
      expectTwice(api, 'cache-stock', [...WRITTEN, LEGACY], true);
      expectTwice(api, 'stock-cache', WRITTEN, true);

      test('a hit has the content type of its miss', async () => {
        const [miss, hit] = [await api.get('/cache/hal'), await api.get('/cache/hal')];
        expect([hit.headers.get('x-cache'), hit.text]).toEqual(['HIT', USER]);
        expect(hit.headers.get('content-type')).toBe(miss.headers.get('content-type'));
      });
    });

    describe('a global cache, under prettyPrint', () => {
      const api = serve(adapter, {
        imports: [classwire({ prettyPrint: 1 }), cache()],
        controllers: [controller('all')],
        providers: [{ provide: APP_INTERCEPTOR, useClass: CacheInterceptor }],
      });
      const cases = [
        ['user', JSON.stringify(ADA, null, 1)],
        ['price', '{\n "id": 9007199254740993,\n "amount": 19.90\n}'],
        ['text', '"<b>"'],
      ];
      expectTwice(api, 'all', cases, true);
    });
  });

  describe.each([
    ['APP_INTERCEPTOR', { useClass: ClassSerializerInterceptor }],
    ['a provider for each request', { useClass: ClassSerializerInterceptor, scope: Scope.REQUEST }],
    ['useGlobalInterceptors', undefined],
    ['classwire/compat', { useClass: compat.ClassSerializerInterceptor }],
  ])('a ClassSerializerInterceptor from %s', (_, provider) => {
    const api = serve(
      adapter,
      {
        imports: [classwire()],
        controllers: [
          controller('all'),
          controller(
            'adding',
            mapping((data) => ({ data, by: ada() })),
          ),
        ],
        providers: provider ? [{ provide: APP_INTERCEPTOR, ...provider }] : [],
      },
      {
        prepare: (app) =>
          provider || app.useGlobalInterceptors(new ClassSerializerInterceptor(app.get(Reflector))),
      },
    );
    expectTwice(api, 'all', [...WRITTEN, LEGACY]);
    expectTwice(api, 'adding', [
      ['user', `{"data":${USER},"by":${USER}}`],
      ['typed', `{"data":${USER},"by":${USER}}`],
      ['price', `{"data":${PRICE},"by":${USER}}`],
    ]);
  });

  describe('an outer interceptor that calls class-transformer itself', () => {
    class Transforming {
      intercept(_, next) {
        return next.handle().pipe(map((data) => instanceToPlain(data)));
      }
    }
    const api = serve(adapter, {
      imports: [classwire()],
      controllers: [controller('all')],
      providers: [{ provide: APP_INTERCEPTOR, useClass: Transforming }],
    });
    expectTwice(api, 'all', [['price', PRICE], LEGACY]);
  });

  describe('an interceptor nearer the handler than ours', () => {
    let change;
    let result;

    class Brief {
      @Expose() firstName!: string;
    }

    class Kebab extends ClasswireInterceptor {
      override intercept(context, next) {
        return super.intercept(context, next);
      }
    }

    // prettier-ignore
    @Controller()
    class Routes {
      @Get() @UseInterceptors(mapping((it) => change(it))) any() { return result; }
      @Get('brief') @UseInterceptors(ClassSerializerInterceptor) @SerializeOptions({ type: Brief, excludeExtraneousValues: true })
      brief() { return ada(); }
      @Get('clone') @UseInterceptors({ intercept: (_, next) => next.handle().pipe(map((it) => structuredClone(it))) })
      clone() { return new Account(); }
      @Get('two') @UseInterceptors(mapping((data) => ({ data, by: ada() })), new ClasswireInterceptor({ namingPolicy: camelToKebab }))
      two() { return ada(); }
      @Get('subclass') @UseInterceptors(new Kebab({ namingPolicy: camelToKebab })) subclass() { return ada(); }
    }
    const api = serve(adapter, { imports: [classwire()], controllers: [Routes] });
    const send = (value, convert) => (([result, change] = [value, convert]), api.get('/'));
    const TEAM = {
      founded: '1970-01-01T00:00:00.000Z',
      members: [ADA, ADA],
      notes: { open: 'a', closed: 'b' },
    };

    test.each([
      ['a spread', (it) => ({ ...it })],
      ['JSON', (it) => JSON.parse(JSON.stringify(it))],
      ['structuredClone', (it) => structuredClone(it)],
      ['class-transformer', (it) => instanceToPlain(it)],
      ['its entries', (it) => Object.fromEntries(Object.entries(it))],
    ])('copies the written form with %s', async (_, copy) => {
      expect((await send(ada(), copy)).body).toEqual(ADA);
      expect((await send(new Team(), copy)).body).toEqual(TEAM);
      expect((await send([ada()], (it) => it.map(copy))).body).toEqual([ADA]);
    });

    test('can use the instance', async () => {
      const use = (it) => [
        it instanceof Team,
        it.motto(),
        it.founded.getTime(),
        it.members[0].firstName,
      ];
      expect((await send(new Team(), use)).body).toEqual([true, 'Onward', 0, 'Ada']);
    });

    const ACCOUNT = { id: '7', users: { a: ADA }, card: '*4', ids: ['1'] };

    test('reads a map, a bigint and a converted member as the instance has them', async () => {
      const use = (it) => {
        const text = JSON.stringify(it);
        return [String(it.id + it.ids[0]), it.users.get('a').firstName, it.card, JSON.parse(text)];
      };
      expect((await send(new Account(), use)).body).toEqual(['8', 'Ada', '1234', ACCOUNT]);
    });

    test('can change such members', async () => {
      const { body } = await send(new Account(), (it) => {
        it.id += 1n;
        it.users.clear();
        it.card = it.card.slice(0, 2);
        return it;
      });
      expect(body).toEqual({ ...ACCOUNT, id: '8', users: {}, card: '*2' });
    });

    test('copies their written form', async () => {
      const byKeys = (it) =>
        Object.fromEntries(Object.keys(it).map((key) => [key, it[key] && it[key]]));
      for (const copy of [(it) => ({ ...it }), instanceToPlain, byKeys]) {
        expect((await send(new Account(), (it) => copy(it))).body).toEqual(ACCOUNT);
      }
      expect((await api.get('/clone')).body).toEqual(ACCOUNT);
    });

    test('has what it adds written by the nearest of ours around it', async () => {
      const data = { 'first-name': 'Ada', 'login-count': 3 };
      expect((await api.get('/two')).body).toEqual({ data, by: ADA });
    });

    test('can change the instance', async () => {
      const { body } = await send(new Team(), (it) => {
        it.members.pop();
        it.members[0].firstName = '***';
        delete it.notes.closed;
        return it;
      });
      const members = [{ ...ADA, first_name: '***' }];
      expect(body).toEqual({ ...TEAM, members, notes: { open: 'a' } });
    });

    test('can complete an instance, but not copy one that cannot be written', async () => {
      const complete = (it) => Object.assign(it, { firstName: 'Ada', loginCount: 3 });
      expect((await send(new User(), complete)).body).toEqual(ADA);
      expect((await send([0, new User()], (it) => ({ ...it[1] }))).status).toBe(500);
      expect(api.logged.join()).toContain('$[1].first_name');
    });

    test('knows a wrapper by its class', async () => {
      const unwrap = (it) => it instanceof Paginated && { items: it.data };
      expect((await send(new Paginated(), unwrap)).body).toEqual({ items: [ADA] });
    });

    test('does not get an unmapped instance sent beside a mapped one', async () => {
      expect((await send({ user: ada(), other: new Unmapped() }, (it) => it)).status).toBe(500);
      expect(api.logged.join()).toMatch(/Unmapped cannot be written; decorate/);
    });

    test('may be a ClassSerializerInterceptor that picks members for a class of its own', async () => {
      expect((await api.get('/brief')).body).toEqual({ firstName: 'Ada' });
    });

    test('may be a subclass of ours', async () => {
      expect((await api.get('/subclass')).body).toEqual({ 'first-name': 'Ada', 'login-count': 3 });
    });
  });
});
