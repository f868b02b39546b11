import {
  type ArgumentMetadata,
  Body,
  Controller,
  DefaultValuePipe,
  Get,
  Headers,
  Injectable,
  Param,
  ParseArrayPipe,
  ParseBoolPipe,
  ParseIntPipe,
  Post,
  Query,
  RawBody,
  Req,
  Scope,
  UploadedFile,
  UsePipes,
  ValidationPipe,
  createParamDecorator,
} from '@nestjs/common';
import { APP_PIPE } from '@nestjs/core';
import { JsonProperty } from 'classwire';
import { JsonBody, JsonUnchecked } from 'classwire/nest';
import { findings, matching } from './support';

class Item {
  @JsonProperty() name!: string;
}

class Bare {
  name!: string;
}

const Current = createParamDecorator(() => 1);
const own = { transform: (value: unknown) => value };

@Injectable()
class Converting extends ValidationPipe {
  constructor() {
    super({ transform: true });
  }
}

// prettier-ignore
@Controller()
class Unchecked {
  @Post() list(@Body() _: Item[]) {}
  @Post() shape(@Req() _request: object, @Body('key') _: { name: string }) {}
  @Post() bare(@Body() _: Bare) {}
  @Get() page(@Query('page', new DefaultValuePipe(1)) _: number) {}
  @Get() flag(@Param('on') _: boolean) {}
  @Get() header(@Headers('x-count') _: number) {}
}

const BODIES = [
  /parameter 1 of Unchecked\.list: .*@JsonBody\(\[Item\]\).*@JsonUnchecked/,
  /parameter 2 of Unchecked\.shape: .*interface/,
  /Unchecked\.bare: its type is Bare/,
];
const TEXTS = [/@Query\('page'\).*number.*ParseIntPipe/, /@Param\('on'\).*ParseBoolPipe/];
const HEADER = /@Headers\('x-count'\).*Declare a string/;

test.each([
  ['no other pipe', []],
  ['a ValidationPipe that does not transform', [new ValidationPipe({ whitelist: true })]],
  ['a pipe that takes no metadata', [own]],
  [
    'a pipe that looks at the source alone',
    [{ transform: (value: unknown, meta: ArgumentMetadata) => meta.type && value }],
  ],
])('finds unchecked bodies and unconverted text beside %s', async (_, pipes) => {
  expect(
    await findings({ controllers: [Unchecked], prepare: (app) => app.useGlobalPipes(...pipes) }),
  ).toEqual(matching(...BODIES, ...TEXTS, HEADER));
});

test.each([
  ['static', Scope.DEFAULT],
  ['request-scoped', Scope.REQUEST],
])('a %s global ValidationPipe with transform converts, but checks no list', async (_, scope) => {
  const providers = [{ provide: APP_PIPE, useClass: Converting, scope }];
  expect(await findings({ controllers: [Unchecked], providers })).toEqual(
    matching(...BODIES, HEADER),
  );
});

test('a global pipe that goes by the type is trusted where there is one', async () => {
  const pipe = { transform: (value: unknown, { metatype }: ArgumentMetadata) => metatype && value };
  expect(
    await findings({ controllers: [Unchecked], prepare: (app) => app.useGlobalPipes(pipe) }),
  ).toEqual(matching(BODIES[0], BODIES[1], HEADER));
});

test('ParseArrayPipe does not check a mapped class, nor ValidationPipe convert by default', async () => {
  // prettier-ignore
  @Controller()
  class Routes {
    @Post() a(@Body(new ParseArrayPipe({ items: Item })) _: Item[]) {}
    @Get() b(@Query('n', ValidationPipe) _: number) {}
  }
  expect(await findings({ controllers: [Routes] })).toEqual(
    matching(/ParseArrayPipe.*@JsonBody\(\[Item\]\)/, /@Query\('n'\)/),
  );
});

test('a sound application gets no finding', async () => {
  // prettier-ignore
  @Controller()
  class Routes {
    @Get() health() { return { ok: true }; }
    @Post() a(@Body() _: Item, @Query() _query: Item, @Query() _raw: object): Item { return _; }
    @Post() b(@JsonBody([Item]) _: Item[]) {}
    @Get() c(@Param('id', ParseIntPipe) _: number, @Query('on', ParseBoolPipe) _on: boolean) {}
    @Get() @UsePipes(Converting) d(@Query('n') _: number) {}
    @Post() e(@Body(own) _: unknown, @Param('id', own) _item: Bare) {}
    @Post() @UsePipes(own) f(@Body() _: unknown) {}
    @Post() g(@Body() _: Buffer, @RawBody() _raw: unknown, @UploadedFile() _file: object) {}
    @Post() h(@Body() _: string, @Body('count') _count: number, @Current() _id: number) {}
    @Post() i(@Body(new ParseArrayPipe({ items: Number })) _: number[]) {}
    @Post() @JsonUnchecked() j(@Body() _: unknown, @Query('n') _n: number) {}
  }
  @Controller()
  @JsonUnchecked()
  class Meant extends Unchecked {}
  expect(await findings({ controllers: [Routes, Meant], options: { strict: true } })).toEqual([]);
});
