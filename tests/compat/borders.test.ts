import 'reflect-metadata';
import { ApolloDriver } from '@nestjs/apollo';
import {
  Body,
  Controller,
  Get,
  Post,
  SerializeOptions,
  ClassSerializerInterceptor as StockInterceptor,
  ValidationPipe as StockPipe,
  UseInterceptors,
  type ValidationPipeOptions,
} from '@nestjs/common';
import { APP_PIPE } from '@nestjs/core';
import { Args, Field, GraphQLModule, InputType, Query, Resolver } from '@nestjs/graphql';
import { ApiProperty, DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { Expose, Type } from 'class-transformer';
import * as rules from 'class-validator';
import { JsonIgnore, JsonType, Serializer, camelToSnake, t } from 'classwire';
import { ValidationPipe } from 'classwire/compat';
import { ClasswireModule, JsonBody, JsonResponse, withOpenApiSchemas } from 'classwire/nest';
import { serve, validateOpenApi } from '../nest/support';
import { snapshot } from './random/snapshot';
import { answerOf } from './support';

const { IsDate, IsOptional, MinLength, ValidateBy, ValidateNested } = rules;

const isAnything = jest.fn(() => true);
beforeEach(() => void isAnything.mockClear());

@InputType()
class Badge {
  @Field() @JsonType(t.string({ minLength: 3 })) code!: string;
  @JsonIgnore() role?: string;
}

// prettier-ignore
@InputType()
class Guest {
  @Field() @ApiProperty({ minLength: 2 }) @Expose() @MinLength(2) @ValidateBy({ name: 'any', validator: { validate: isAnything } }) name!: string;
  @Field({ nullable: true }) @IsOptional() @IsDate() bornAt?: Date;
  @ApiProperty() @IsOptional() @Type(() => Badge) @ValidateNested() badge?: Badge;
}

@InputType()
class Table {
  @Field(() => [Guest]) @JsonType([Guest]) guests!: Guest[];
}

class HalfMoved {
  @JsonType(String) title!: string;
  @IsOptional() @Type(() => Badge) @ValidateNested() badges?: Badge[];
  @IsOptional() @Type(() => Guest) @ValidateNested() guest?: Guest;
}

const body = (metatype: unknown) => ({ type: 'body', metatype }) as never;
const ask = (options: ValidationPipeOptions, type: unknown, value: unknown) =>
  answerOf(new ValidationPipe({ transform: true, ...options }), value, body(type));
const validatorPackage = {
  validate: (it: unknown, options?: object) => rules.validate(it as object, options),
};

describe('a member of a mapped class that only the old libraries declare', () => {
  test.each([
    [{ badges: [{ code: 'abc' }, { code: 'a' }] }, 'badges.1.code: '],
    [{ guest: { name: 'Bo', badge: {} } }, 'guest.badge.code: '],
    [{ guest: { name: 'B' } }, 'guest.name must be longer'],
  ])('has the classes in it checked: %j', async (members, message) => {
    expect(await ask({}, HalfMoved, { title: 't', ...members })).toContain(message);
  });

  test('has each kind stripped by its own rules, and checked once', async () => {
    const badge = { code: 'abc', role: 'admin' };
    const value = { title: 't', badges: [badge], guest: { name: 'Bo', stray: 1, badge } };
    const answer = await ask({ whitelist: true }, HalfMoved, value);
    expect(answer).toMatch(/^accepted .*Badge {code: "abc".*Guest {.*Badge {code: "abc"/);
    expect(answer).not.toMatch(/admin|stray/);
    expect(isAnything).toHaveBeenCalledTimes(1);
  });

  test('cannot hold a mapped class where the old libraries do the work', async () => {
    const options = { validatorPackage, whitelist: true };
    expect(await ask(options, HalfMoved, { title: 't', badges: [{}] })).toBe(
      'threw DefinitionError',
    );
    expect(await ask(options, HalfMoved, { title: 't', guest: { name: 'Bo', stray: 1 } })).toMatch(
      /^accepted (?!.*stray)/,
    );
  });
});

test("a mapped class that Nest's pipe has built first is still read", async () => {
  const after = async (badge: object) => {
    const stock = new StockPipe({ transform: true });
    return ask({}, Guest, await stock.transform({ name: 'Bo', badge }, body(Guest)));
  };
  expect(await after({ code: 'a' })).toMatch(/^refused 400 .*badge.code: /);
  expect(await after({ code: 'abc', role: 'admin' })).toMatch(/^accepted (?!.*admin).*Badge/);
});

test('an instance of a legacy class in the input of a mapped one is still validated', async () => {
  const guests = [Object.assign(new Guest(), { name: 'B' })];
  expect(await ask({}, Table, { guests })).toMatch(/^refused 400 .*guests.0.name must be longer/);
  expect(new Serializer().fromPlain({ guests }, Table).guests[0]).toBe(guests[0]);
});

describe.each([{}, { validatorPackage }])('input that is too deep, under %j', (options) => {
  const deep = () => JSON.parse('['.repeat(20_000) + ']'.repeat(20_000));

  test.each([
    ['a legacy class', Guest, () => ({ name: deep() })],
    ['a list', Guest, deep],
    ['a class without decorators', class Bare {}, () => ({ any: deep() })],
    ['a legacy class in a mapped one', Table, () => ({ guests: [{ any: deep() }] })],
    ['a class with both kinds of decorators', HalfMoved, () => ({ title: 't', any: deep() })],
  ])('for %s is refused like other bad input', async (_, type, make) => {
    expect(await ask(options, type, make())).toMatch(/^refused 400 .*deeper than 512/);
    expect(await ask({ ...options, errorHttpStatusCode: 422 }, type, make())).toMatch(
      /^refused 422/,
    );
  });

  test('passes where nothing is validated, as with Nest', async () => {
    const value = deep();
    expect((await new ValidationPipe(options).transform(value, body(Object))) === value).toBe(true);
  });
});

test('a subclass may set the options for one argument', async () => {
  class Lenient extends ValidationPipe {
    override transform(value: { name?: string }, metadata: never) {
      this.validatorOptions.skipMissingProperties = 'lenient' in value;
      return super.transform(value, metadata);
    }
  }
  const pipe = new Lenient();
  const verdict = async (value: object) => (await answerOf(pipe, value, body(Guest))).slice(0, 7);
  const verdicts = [];
  for (const value of [{ lenient: true }, { lenient: true }, {}, { name: 'Bo' }, {}]) {
    verdicts.push(await verdict(value));
  }
  expect(verdicts).toEqual(['accepte', 'accepte', 'refused', 'accepte', 'refused']);
});

test("a serializer with fields: 'all' maps a legacy class as it did without the import", () => {
  class Row {
    @MinLength(2) firstName = '';
  }
  const serializer = new Serializer({ fields: 'all', namingPolicy: camelToSnake });
  const text = '{"first_name":"Ada"}';
  expect(serializer.serialize(serializer.deserialize(text, Row))).toBe(text);
});

describe('in an application', () => {
  @InputType()
  class Party {
    @Field(() => [Table]) @rules.Allow() tables!: Table[];
  }

  // prettier-ignore
  @Resolver()
  class Parties {
    @Query(() => String) party(@Args('input') input: Party) { return snapshot(input); }
    @Query(() => String) table(@Args('input') input: Table) { return snapshot(input); }
  }

  // prettier-ignore
  @Controller()
  class Routes {
    @Post('table') table(@Body() it: Table) { return snapshot(it); }
    @Post('tables') tables(@JsonBody([Table]) it: Table[]) { return snapshot(it); }

    @Get('table') @JsonResponse(Table) @UseInterceptors(StockInterceptor) @SerializeOptions({ strategy: 'excludeAll' })
    shown() { return { guests: [Object.assign(new Guest(), { name: 'Bo', token: 'secret' })] }; }
  }

  const api = serve('express', {
    imports: [
      ClasswireModule.forRoot(),
      GraphQLModule.forRoot({ driver: ApolloDriver, autoSchemaFile: true, playground: false }),
    ],
    controllers: [Routes],
    providers: [
      Parties,
      { provide: APP_PIPE, useFactory: () => new ValidationPipe({ whitelist: true }) },
    ],
  });
  const query = async (text: string) => (await api.post('/graphql', { query: text })).body;

  test('a legacy class is checked in a mapped input that only the schema leads to', async () => {
    const party = (name: string) => query(`{party(input:{tables:[{guests:[{name:"${name}"}]}]})}`);
    expect((await party('Bo')).data.party).toMatch(/Table {.*Guest {name: "Bo"/);
    expect(isAnything).toHaveBeenCalledTimes(1);
    expect((await party('B')).errors[0].extensions.originalError.message).toEqual([
      expect.stringMatching(/^tables.0.guests.0.name must be longer/),
    ]);
  });

  test('a legacy class in a mapped input gets the date that GraphQL has parsed', async () => {
    const answer = await query(
      '{table(input:{guests:[{name:"Bo",bornAt:"2024-03-10T00:00:00Z"}]})}',
    );
    expect(answer).toEqual({ data: { table: expect.stringContaining('bornAt: Date') } });
  });

  test("the options of Nest's interceptor hold for a legacy class in a mapped one", async () => {
    expect((await api.get('/table')).body).toEqual({ guests: [{ name: 'Bo' }] });
  });

  test("OpenAPI shows Swagger's schema of a legacy class in a mapped one", async () => {
    const config = new DocumentBuilder().build();
    const document = withOpenApiSchemas(api.app(), () =>
      SwaggerModule.createDocument(api.app(), config),
    );
    await validateOpenApi(document);
    const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
    expect(document.components?.schemas).toMatchObject({
      Table: { properties: { guests: { type: 'array', items: ref('Guest') } } },
      Guest: { properties: { name: { type: 'string', minLength: 2 }, badge: ref('Badge') } },
      Badge: { properties: { code: { type: 'string' } } },
    });
  });
});
