import {
  Body,
  Controller,
  Get,
  type ModuleMetadata,
  type PipeTransform,
  Post,
  Query,
  UseInterceptors,
  UsePipes,
  ValidationPipe,
} from '@nestjs/common';
import { APP_PIPE } from '@nestjs/core';
import { Type } from 'class-transformer';
import { IsInt, IsOptional, IsString, IsUrl, MinLength, ValidateNested } from 'class-validator';
import { JsonIgnore, JsonProperty, JsonType, camelToSnake, t } from 'classwire';
import { ClasswireInterceptor, ClasswireModule, ClasswirePipe, JsonBody } from 'classwire/nest';
import { type Adapter, moduleOf, serve } from '../support';

class Legacy {
  @MinLength(3) name!: string;
}
class Mapped {
  @JsonProperty('first_name') firstName!: string;
  @JsonType(t.map(String, Number)) scores = new Map<string, number>();
}
class Both {
  @JsonProperty('home_page') @IsUrl() homePage!: string;
  @JsonType(t.optional(String)) nick?: string;
  @IsString() note!: string;
  @IsOptional() @ValidateNested() @Type(() => Legacy) legacy?: Legacy;
  @JsonIgnore @IsOptional() role?: string;
}
class Holder {
  @JsonType([Both]) @ValidateNested() all!: Both[];
}
class Paged {
  @IsOptional() @Type(() => Number) @IsInt() page?: number;
}
class Search extends Paged {
  @JsonProperty() q!: string;
}

let received: unknown;
const take = (value: unknown) => void (received = value);

const strict = { whitelist: true, forbidNonWhitelisted: true, forbidUnknownValues: true };

class Subclass extends ValidationPipe {
  #isOn = true;
  protected override validate(object, options) {
    return this.#isOn ? super.validate(object, options) : [];
  }
}

function routes(own: PipeTransform[] = [], ...decorators: ClassDecorator[]) {
  // prettier-ignore
  @Controller()
  class Routes {
    @Post('legacy') legacy(@Body(...own) body: Legacy) { take(body); }
    @Post('mapped') mapped(@Body(...own) body: Mapped) { take(body); }
    @Post('both') both(@Body(...own) body: Both) { take(body); }
    @Post('holder') holder(@Body(...own) body: Holder) { take(body); }
    @Post('list') list(@JsonBody([Both]) body: Both[]) { take(body); }
    @Get('search') search(@Query(...own) query: Search) { take(query); }
  }
  decorators.forEach((it) => it(Routes));
  return [Routes];
}

const ours = () => ClasswireModule.forRoot({ namingPolicy: camelToSnake });
const global = (options: object) => [{ provide: APP_PIPE, useValue: new ValidationPipe(options) }];
const stock = () => new ValidationPipe(strict);
const both = { home_page: 'https://example.com', nick: 'N', note: 'n' };
const read = (more = {}) =>
  Object.assign(new Both(), { homePage: both.home_page, nick: 'N', note: 'n' }, more);

// prettier-ignore
describe.each([
  ['as an earlier APP_PIPE', 'express', { imports: [ours()], providers: global(strict), controllers: routes() }],
  ['as a later APP_PIPE', 'fastify', { imports: [ours(), moduleOf({ providers: global({ ...strict, transform: true }) })], controllers: routes() }],
  ['as a subclass in useGlobalPipes', 'express', { imports: [ours()], controllers: routes() }, (app) => app.useGlobalPipes(new Subclass(strict))],
  ['in @UsePipes', 'fastify', { imports: [ours()], controllers: routes([], UsePipes(stock())) }],
  ['on a parameter', 'express', { imports: [ours()], controllers: routes([stock()]) }],
  ['before ours, without the module', 'express', { providers: global(strict), controllers: routes([], UsePipes(ClasswirePipe), UseInterceptors(ClasswireInterceptor)) }],
  ['before ours in useGlobalPipes, with nothing else', 'fastify', { controllers: routes() }, (app) => app.useGlobalPipes(stock(), new ClasswirePipe())],
  ['before ours on a parameter, with nothing else', 'express', { controllers: routes([stock(), new ClasswirePipe()]) }],
] as [string, Adapter, ModuleMetadata, ((app) => unknown)?][])('ValidationPipe %s', (...[place, adapter, metadata, prepare]) => {
  const api = serve(adapter, metadata, { prepare });

  test('leaves the instance of a mapped class whole', async () => {
    expect((await api.post('/mapped', { first_name: 'Ada', scores: { a: 1 } })).status).toBe(201);
    const expected = { firstName: 'Ada', scores: new Map([['a', 1]]) };
    expect(received).toStrictEqual(Object.assign(new Mapped(), expected));
    expect((await api.post('/mapped', {})).body.issues[0].path).toBe('$.first_name');
  });

  test('still checks a class of its own', async () => {
    const { body } = await api.post('/legacy', { name: 'x', admin: true });
    expect(body.message).toEqual(['property admin should not exist', expect.stringMatching(/^name/)]);
  });

  test('adds its members to a class of both kinds, but none that is ignored', async () => {
    await api.post('/both', { ...both, legacy: { name: 'abc' }, role: 'admin', other: 1 });
    expect(received).toStrictEqual(read({ legacy: Object.assign(new Legacy(), { name: 'abc' }) }));
    await api.post('/holder', { all: [both] });
    expect((received as Holder).all).toStrictEqual([read()]);
    await api.get('/search?q=a&page=2');
    expect(received).toStrictEqual(Object.assign(new Search(), { q: 'a', page: 2 }));
  });

  test.each([
    [{ home_page: 'nowhere' }, 'homePage must be a URL address'],
    [{ note: 5 }, 'note must be a string'],
    [{ nick: 5 }, '$.nick: expected a string, got a number'],
    [{ legacy: { name: 'abc', admin: true } }, 'legacy.property admin should not exist'],
  ])('refuses %j in a class of both kinds', async (change, message) => {
    expect((await api.post('/both', { ...both, ...change })).body.message).toEqual([message]);
  });

  if (!place.includes('on a parameter')) {
    test('checks what @JsonBody has read', async () => {
      await api.post('/list', [both]);
      expect(received).toStrictEqual([read()]);
      expect((await api.post('/list', [both, { ...both, note: 5 }])).status).toBe(400);
    });
  }
});

describe('ValidationPipe in an application without classwire', () => {
  const api = serve('express', { providers: global(strict), controllers: routes() });

  test('treats a mapped class as it always does', async () => {
    expect((await api.post('/both', both)).body.message).toContain(
      'property home_page should not exist',
    );
  });
});

describe("under unknownKeys: 'error'", () => {
  const imports = () => [ClasswireModule.forRoot({ unknownKeys: 'error' })];
  const api = serve('express', {
    imports: imports(),
    providers: global(strict),
    controllers: routes(),
  });
  const alone = serve('express', { imports: imports(), controllers: routes() });

  test('a member that only class-validator declares is no unknown key', async () => {
    await api.post('/holder', { all: [both] });
    expect((received as Holder).all).toStrictEqual([read()]);
    await api.get('/search?q=a&page=2');
    expect(received).toStrictEqual(Object.assign(new Search(), { q: 'a', page: 2 }));
    expect((await api.post('/both', { ...both, other: 1 })).body.issues).toMatchObject([
      { path: '$.other' },
    ]);
  });

  test('but it is one where no ValidationPipe would read it', async () => {
    expect((await alone.post('/both', both)).body.issues).toMatchObject([{ path: '$.note' }]);
  });
});

describe('an earlier subclass of ValidationPipe that makes its own metadata', () => {
  class Own extends ValidationPipe {
    override transform(value, { type, metatype }) {
      return super.transform(value, { type, metatype });
    }
  }
  const prepare = (app) => app.useGlobalPipes(new Own(strict), new ClasswirePipe());
  const api = serve('express', { controllers: routes() }, { prepare });

  test('loses no member of a mapped class', async () => {
    await api.post('/both', both);
    expect(received).toStrictEqual(read());
  });
});

describe('a subclass of ValidationPipe that copies its value', () => {
  class Copying extends ValidationPipe {
    override transform(value, metadata) {
      return super.transform({ ...value }, metadata);
    }
  }
  const prepare = (app) => app.useGlobalPipes(new Copying(strict));
  const api = serve('express', { imports: [ours()], controllers: routes() }, { prepare });

  test('loses no member of a mapped class', async () => {
    await api.post('/mapped', { first_name: 'Ada' });
    expect(received).toStrictEqual(Object.assign(new Mapped(), { firstName: 'Ada' }));
  });
});
