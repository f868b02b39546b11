import { Body, Controller, Get, Param, Post, Query } from '@nestjs/common';
import { JsonProperty, JsonType, camelToSnake, t } from 'classwire';
import { ClasswireModule } from 'classwire/nest';
import { serve } from '../support';

class Range {
  @JsonType(t.optional(t.int())) min?: number;
  @JsonType(t.optional(t.int())) max?: number;
}
class Level {
  @JsonType(t.optional(t.int())) n?: number;
  @JsonType(t.optional(() => Level)) a?: unknown;
}
class Filter {
  @JsonType(t.optional([String])) tag?: string[];
  @JsonType(t.optional(Range)) price?: Range;
  @JsonType(t.optional([Range])) ranges?: Range[];
  @JsonType(t.optional(t.record(String))) labels?: Record<string, string>;
  @JsonType(t.optional(Level)) deep?: Level;
  @JsonType(t.optional(String)) name?: string;
  @JsonProperty('page[size]', { type: t.optional(t.int()) }) pageSize?: number;
}
class Key {
  @JsonType(t.int()) orderId!: number;
}

const echo = (value: object) => ({ got: JSON.parse(JSON.stringify(value)) });

// prettier-ignore
@Controller()
class Routes {
  @Get('all') all(@Query() filter: Filter) { return echo(filter); }
  @Post('all') form(@Body() filter: Filter) { return echo(filter); }
  @Get('keyed') keyed(@Query('f') filter: Filter) { return echo(filter); }
  @Post('keyed') keyedForm(@Body('f') filter: Filter) { return echo(filter); }
  @Get('name/:orderId') byName(@Param() key: Key) { return echo(key); }
  @Get('both/:orderId/:order_id') byKey(@Param() key: Key) { return echo(key); }
}

const numbers = (count: number) => Array.from({ length: count }, (_, index) => String(index));
const repeated = (count: number, key: (index: string) => string = () => 'tag') =>
  numbers(count)
    .map((it) => `${key(it)}=${it}`)
    .join('&');

describe.each([
  ['express', 'simple'],
  ['express', 'extended'],
  ['fastify', 'own'],
] as const)('on %s with its %s parser', (adapter, parser) => {
  const api = serve(
    adapter,
    { imports: [ClasswireModule.forRoot({ namingPolicy: camelToSnake })], controllers: [Routes] },
    {
      prepare: (app) =>
        adapter === 'express' && app.getHttpAdapter().getInstance().set('query parser', parser),
    },
  );

  describe.each(['query', 'form'])('a %s', (kind) => {
    const send = (text: string, path = '/all') =>
      kind === 'query'
        ? api.get(`${path}?${text}`)
        : api.post(path, text, { 'content-type': 'application/x-www-form-urlencoded' });

    test.each([
      ['tag[]=a', { tag: ['a'] }],
      ['tag[]=a&tag[]=b', { tag: ['a', 'b'] }],
      ['tag=a&tag[]=b', { tag: ['a', 'b'] }],
      ['tag[1]=b&tag[0]=a', { tag: ['a', 'b'] }],
      ['tag[4000000000]=b&tag[0]=a', { tag: ['a', 'b'] }],
      ['price[min]=5&price%5Bmax%5D=6', { price: { min: 5, max: 6 } }],
      ['ranges[0][min]=1&ranges[1][max]=2', { ranges: [{ min: 1 }, { max: 2 }] }],
      ['labels[a]=x&labels[b]=y', { labels: { a: 'x', b: 'y' } }],
      ['deep[a][a][a][a][a][a][n]=1', { deep: { a: { a: { a: { a: { a: { a: { n: 1 } } } } } } } }],
      ['page[size]=5', { pageSize: 5 }],
      ['other[x=1&name=a', { name: 'a' }],
    ])('reads %s', async (text, expected) => {
      expect((await send(text)).body).toEqual({ got: expected });
    });

    test('keeps the order of 25 items', async () => {
      for (const key of [() => 'tag', () => 'tag[]', (it) => `tag[${it}]`]) {
        expect((await send(repeated(25, key))).body).toEqual({ got: { tag: numbers(25) } });
      }
    });

    test('of 1,500 items is read whole or refused', async () => {
      const { status, body } = await send(repeated(1500));
      if (adapter === 'fastify') expect(body.got.tag).toEqual(numbers(1500));
      else expect(status).toBe(kind === 'query' ? 400 : 413);
    });

    test.each([
      'name[]=a',
      'name[x]=a',
      'tag[x]=a',
      'price[]=5',
      'price[0]=5',
      'price=1&price[min]=5',
      'price[min]=x',
      'price[min][x]=5',
      `deep${'[a]'.repeat(600)}[n]=1`,
    ])('refuses case %#', async (text) => {
      expect((await send(text)).status).toBe(400);
    });

    test('is read under a key', async () => {
      const { body } = await send('f[tag][]=a&f[price][min]=5&g[name]=x', '/keyed');
      expect(body).toEqual({ got: { tag: ['a'], price: { min: 5 } } });
      expect((await send('f[price][min]=x', '/keyed')).body.issues[0].path).toBe('$.f.price.min');
    });

    test('reaches no prototype', async () => {
      const { body } = await send(
        '__proto__[name]=x&price[__proto__][min]=1&price[constructor][prototype][min]=1&price[max]=2',
      );
      expect(body).toEqual({ got: { price: { max: 2 } } });
      expect(['min' in {}, 'name' in {}]).toEqual([false, false]);
    });
  });

  test("a path parameter is read by its wire key, and else by its member's name", async () => {
    expect((await api.get('/name/5')).body).toEqual({ got: { orderId: 5 } });
    expect((await api.get('/both/5/6')).body).toEqual({ got: { orderId: 6 } });
  });
});
