import {
  Body,
  Controller,
  Get,
  type INestApplication,
  Post,
  Query,
  UseInterceptors,
  ValidationPipe,
} from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { PartialType } from '@nestjs/swagger';
import { DefinitionError, JsonProperty, JsonType, t } from 'classwire';
import {
  ClasswireInterceptor,
  ClasswireModule,
  type ClasswireOptions,
  JsonBody,
  JsonResponse,
  JsonUnchecked,
} from 'classwire/nest';
import { moduleOf } from '../support';
import { findings, matching, recorder, taking } from './support';

class Broken {
  @JsonProperty() tags!: string[];
  @JsonProperty() name!: string;
  @JsonProperty() scores!: Map<string, number>;
}

class Deep {
  @JsonType(() => [Broken]) list!: Broken[];
}

class Sound {
  @JsonProperty() name!: string;
}

// prettier-ignore
@Controller('shop')
class Shop {
  @Post('a') a(@Body() _: Broken) {}
  @Get(':id') @JsonResponse(t.nullable(Deep)) b() {}
  @Get('c') @JsonUnchecked() c(@Query() _: Deep) {}
  @Post('d') d(@Body() _: Sound[]) {}
  notARoute(@Body() _: Broken) {}
}

const ROUTES = 'On POST /shop/a (Shop.a), GET /shop/:id (Shop.b), GET /shop/c (Shop.c)';

test('each finding is logged once, with its routes, class, member and fix', async () => {
  expect(await findings({ controllers: [Shop] })).toEqual([
    `Broken.tags: Its type is not known at run time. Declare it, as in @JsonType([Item]). ${ROUTES}`,
    ...matching(/^Broken\.scores: .*t\.map.*Shop\.a.*Shop\.b.*Shop\.c/, /parameter 1 of Shop\.d/),
  ]);
});

test('under strict, one error with all findings stops the start', async () => {
  const error = await findings({ controllers: [Shop], options: { strict: true } }).catch(
    (it) => it,
  );
  expect(error).toBeInstanceOf(DefinitionError);
  expect(error.message).toMatch(/found 3 faults:\n- Broken\.tags.*\n- Broken\.scores.*\n- Nothing/);
});

test('a kind of finding that is not on the list of strict is only logged', async () => {
  const pipe = Object.defineProperty(new ValidationPipe(), 'expectedType', {
    get: () => {
      throw new Error('not yet');
    },
  });
  const prepare = (app: INestApplication) => app.useGlobalPipes(pipe);
  expect(
    await findings({ controllers: taking(Sound), options: { strict: true }, prepare }),
  ).toEqual(matching(/could not finish.*not yet.*Routes\.take/));
});

test('strict must be a boolean', async () => {
  await expect(findings({ options: { strict: 'yes' as never } })).rejects.toThrow(/strict/);
});

test('a script that serves nothing is not checked', async () => {
  const { errors, ...options } = recorder();
  const root = moduleOf({
    imports: [ClasswireModule.forRoot({ strict: true })],
    controllers: [Shop],
  });
  await (await NestFactory.createApplicationContext(root, options)).close();
  expect(errors).toEqual([]);
});

test('finds the other models that would be a 500', async () => {
  class Box<T> {
    @JsonType(t.param(0)) item!: T;
  }
  class Viewed {
    @JsonProperty() name!: string;
    @JsonProperty({ views: ['admin'] }) notes!: string[];
  }
  class Demanding {
    @JsonProperty() name: string;
    constructor(from: { name: string }) {
      this.name = from.name;
    }
  }
  class Returned {
    @JsonProperty() list!: string[];
  }
  class Patch extends PartialType(Sound) {}
  // prettier-ignore
  @Controller()
  class Routes {
    @Post() a(@Body() _: Box<string>) {}
    @Post() b(@JsonBody(Viewed, { view: () => undefined }) _: Viewed) {}
    @Post() c(@Body() _: Demanding) {}
    @Post() d(): Returned { return new Returned(); }
    @Post() e(@Body() _: Patch) {}
    @Post() @JsonResponse(Demanding) sound(@Body() _: Viewed): Box<string> { return new Box(); }
  }
  expect(await findings({ controllers: [Routes] })).toEqual(
    matching(
      /t\.generic.*\(Routes\.a\)$/,
      /^Viewed\.notes.*On POST \/ \(Routes\.b\)$/,
      /constructor of Demanding.*\(Routes\.c\)$/,
      /^Returned\.list.*\(Routes\.d\)$/,
      /^Patch extends.*PartialOf.*\(Routes\.e\)$/,
    ),
  );
});

test('an interceptor with options of its own is checked by those', async () => {
  class Money {}
  class Bill {
    @JsonProperty() total!: Money;
  }
  const money = t.custom(String, { read: () => new Money(), write: () => '' });
  const options: ClasswireOptions = { converters: [[Money, money]] };
  // prettier-ignore
  @Controller()
  class Routes {
    @Get() @UseInterceptors(new ClasswireInterceptor(options)) own(): Bill { return new Bill(); }
    @Get() other(): Bill { return new Bill(); }
  }
  expect(await findings({ controllers: [Routes] })).toEqual(
    matching(/^Bill\.total: Money is not mapped.*On GET \/ \(Routes\.other\)$/),
  );
});

test('t.numberText() in a body needs rawBody', async () => {
  class Price {
    @JsonType(t.numberText()) amount!: string;
  }
  const controllers = taking(Price);
  expect(await findings({ controllers })).toEqual(matching(/^Price\.amount.*rawBody: true/));
  expect(await findings({ controllers, rawBody: true })).toEqual([]);
  expect(await findings({ controllers: taking(Price, Query) })).toEqual([]);
});
