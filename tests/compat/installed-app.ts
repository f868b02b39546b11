// An application that imports the two classes from the package that its argument names, and prints its answers.
import 'reflect-metadata';
import * as common from '@nestjs/common';
import { APP_INTERCEPTOR, APP_PIPE, NestFactory, Reflector } from '@nestjs/core';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { Exclude, Expose, Transform, Type } from 'class-transformer';
import * as rules from 'class-validator';
import * as compat from 'classwire/compat';

const { Body, Controller, Get, Injectable, Module, Param, Post, SerializeOptions } = common;
const { ClassSerializerInterceptor, ValidationPipe } =
  process.argv[2] === 'compat' ? compat : common;

@Injectable()
class Names {
  readonly asked: string[] = [];
}

@Injectable()
@rules.ValidatorConstraint({ name: 'free', async: true })
class IsFree {
  constructor(private readonly names: Names) {}
  async validate(name: string) {
    return this.names.asked.push(name) && name !== 'taken';
  }
}

class Line {
  @rules.IsInt() @rules.Min(1) count!: number;
}

class Order {
  @Transform(({ value }) => value?.trim?.()) @rules.Validate(IsFree) name!: string;
  @Type(() => Line) @rules.ValidateNested() lines!: Line[];
}

class User {
  friends: User[] = [];
  @Exclude() password = 'secret';
  @Expose({ groups: ['admin'] }) email = 'ada@example.com';
  @Expose() get friendCount() {
    return this.friends.length;
  }
}

const OPTIONS = { transform: true, whitelist: true };

// prettier-ignore
@Controller()
class Routes {
  constructor(private readonly names: Names) {}
  @Post('order') order(@Body() order: Order) { return { order, isInstance: order instanceof Order }; }
  @Post('own') own(@Body(new ValidationPipe({ errorHttpStatusCode: 422 })) line: Line) { return line; }
  @Get('id/:id') id(@Param('id') id: number) { return { id }; }
  @Get('asked') asked() { return this.names.asked; }
  @Get('file') file() { return new common.StreamableFile(Buffer.from('text')); }
  @Get('row') @SerializeOptions({ type: User, groups: ['admin'] }) row() { return [{ password: 'secret', email: 'a' }]; }
  @Get('cycle') @SerializeOptions({ enableCircularCheck: true }) cycle() {
    const [ada, bo] = [new User(), new User()];
    ada.friends.push(bo);
    bo.friends.push(ada);
    return ada;
  }
}

@Injectable()
class OwnPipe extends ValidationPipe {
  constructor(readonly names: Names) {
    super(OPTIONS);
  }
}

@Injectable()
class OwnInterceptor extends ClassSerializerInterceptor {
  override serialize(response: common.PlainLiteralObject, options: object) {
    return super.serialize(response, { ...options, excludePrefixes: ['is'] });
  }
}

const setUps: common.Provider[][] = [
  [],
  [
    { provide: APP_PIPE, useClass: ValidationPipe },
    { provide: APP_INTERCEPTOR, useClass: ClassSerializerInterceptor },
  ],
  [
    { provide: APP_PIPE, useClass: OwnPipe },
    { provide: APP_INTERCEPTOR, useClass: OwnInterceptor },
  ],
  [
    { provide: APP_PIPE, useValue: new ValidationPipe({ whitelist: true }) },
    {
      provide: APP_INTERCEPTOR,
      inject: [Reflector],
      useFactory: (it: Reflector) => new ClassSerializerInterceptor(it, { groups: ['admin'] }),
    },
  ],
];

const order = { name: ' Ann ', lines: [{ count: 1, stray: 1 }], stray: 1 };
const requests: [url: string, payload?: object][] = [
  ['/order', order],
  ['/order', order],
  ['/order', { name: 'taken', lines: [{ count: 0 }, 'text'] }],
  ['/order', [order]],
  ['/own', { count: 0 }],
  ['/id/5'],
  ['/asked'],
  ['/file'],
  ['/row'],
  ['/cycle'],
];

async function main() {
  const answers = [];
  for (const providers of setUps) {
    @Module({ controllers: [Routes], providers: [Names, IsFree, ...providers] })
    class App {}
    const adapter = new FastifyAdapter();
    const app = await NestFactory.create(App, adapter, { logger: false, abortOnError: false });
    rules.useContainer(app.select(App), { fallbackOnErrors: true });
    if (!providers.length) {
      app.useGlobalPipes(new ValidationPipe(OPTIONS));
      app.useGlobalInterceptors(new ClassSerializerInterceptor(app.get(Reflector)));
    }
    await app.init();
    for (const [url, payload] of requests) {
      const answer = await adapter.inject({ url, payload, method: payload ? 'POST' : 'GET' });
      answers.push(`${url} ${answer.statusCode} ${answer.body}`);
    }
    await app.close();
  }
  console.log(JSON.stringify({ answers, fallbacks: compat.fallbacks() }));
}

void main();
