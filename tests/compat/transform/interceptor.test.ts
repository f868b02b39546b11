import {
  Controller,
  Get,
  Injectable,
  SerializeOptions,
  ClassSerializerInterceptor as StockInterceptor,
  StreamableFile,
  UseInterceptors,
} from '@nestjs/common';
import { APP_INTERCEPTOR, Reflector } from '@nestjs/core';
import { ClassTransformer, Exclude, Expose, Transform, Type } from 'class-transformer';
import { ClassSerializerInterceptor } from 'classwire/compat';
import { serve } from '../../nest/support';

class Role {
  @Expose() name = 'owner';
  @Exclude() grants = ['all'];
}

class User {
  @Expose() id = 1;
  @Exclude() password = 'secret';
  @Expose({ groups: ['admin'] }) email = 'ada@example.com';
  @Expose({ since: 2 }) joined = new Date(0);
  @Transform(({ value }) => value?.name) @Type(() => Role) role = new Role();
  _internal = true;
  @Expose({ name: 'display_name' }) get displayName() {
    return `User ${this.id}`;
  }
}

const row = () => ({ id: 7, password: 'secret', extra: 1 });

function application(Base: typeof StockInterceptor) {
  @Injectable()
  class Enveloping extends Base {
    override serialize(response, options) {
      return { data: super.serialize(response, options) };
    }
    override transformToPlain(value, options) {
      return { ...super.transformToPlain(value, { ...options, version: 1 }), marked: true };
    }
    override getContextOptions(context) {
      return { ...super.getContextOptions(context), groups: ['admin'] };
    }
  }

  // prettier-ignore
  @Controller()
  class Routes {
    @Get('one') one() { return new User(); }
    @Get('list') list() { return [new User(), null, 'text', [new User()]]; }
    @Get('page') page() { return { items: new Set([new User()]), byId: new Map([[1, 'a']]) }; }
    @Get('text') text() { return 'text'; }
    @Get('nothing') nothing() {}
    @Get('file') file() { return new StreamableFile(Buffer.from('bytes')); }
    @Get('failure') failure() { return { get broken() { throw new Error('broken'); } }; }
    @Get('groups') @SerializeOptions({ groups: ['admin'], version: 1 }) groups() { return new User(); }
    @Get('typed') @SerializeOptions({ type: User }) typed() { return [row(), new User()]; }
    @Get('picked') @SerializeOptions({ type: User, excludeExtraneousValues: true }) picked() { return row(); }
    @Get('subclass') @UseInterceptors(Enveloping) subclass() { return [new User()]; }
    @Get('defaults') @UseInterceptors(new Base(new Reflector(), { excludePrefixes: ['_'] })) defaults() { return new User(); }
  }
  return serve('express', {
    controllers: [Routes],
    providers: [{ provide: APP_INTERCEPTOR, useClass: Base }],
  });
}

describe("the answers are those of Nest's own interceptor", () => {
  const [stock, compat] = [StockInterceptor, ClassSerializerInterceptor].map(application);
  const stockCalls = jest.spyOn(ClassTransformer.prototype, 'instanceToPlain');

  // prettier-ignore
  test.each([
    'one', 'list', 'page', 'text', 'nothing', 'file', 'failure', 'groups', 'typed', 'picked',
    'subclass', 'defaults',
  ])('for %s', async (route) => {
    const expected = await stock.get(`/${route}`);
    expect(expected.status).toBe(route === 'failure' ? 500 : 200);
    const { status, text, headers } = await compat.get(`/${route}`);
    expect([status, text]).toEqual([expected.status, expected.text]);
    expect(headers.get('content-type')).toBe(expected.headers.get('content-type'));
    stockCalls.mockClear();
    await compat.get(`/${route}`);
    expect(stockCalls).not.toHaveBeenCalled();
  });
});

test('a transformerPackage does the work', () => {
  const transformerPackage = { plainToInstance: jest.fn(), classToPlain: () => ({ own: true }) };
  const interceptor = new ClassSerializerInterceptor(new Reflector(), { transformerPackage });
  expect(interceptor.serialize(new User(), {})).toEqual({ own: true });
});
