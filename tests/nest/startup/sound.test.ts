import { Body, Controller, Get, Post, ValidationPipe } from '@nestjs/common';
import { RouteSchema } from '@nestjs/platform-fastify';
import { ApiProperty, OmitType, PartialType } from '@nestjs/swagger';
import { Exclude, Expose, plainToInstance } from 'class-transformer';
import { IsString } from 'class-validator';
import { JsonType, t } from 'classwire';
import { ClasswireModule } from 'classwire/nest';
import { serve } from '../support';
import { findings, matching, taking } from './support';

describe('under strict, a result is sent if its hidden member', () => {
  class Entity {
    id = 1;
    @Exclude() secret = 'hash';
  }
  class Profile {
    @Expose({ groups: ['admin'] }) email!: string;
  }
  class Article {
    @JsonType(t.custom(Number, { read: () => new Entity(), write: (it) => it.id }))
    author = new Entity();
  }
  const response = { 200: { type: 'object', properties: { id: { type: 'number' } } } };

  // prettier-ignore
  @Controller()
  class Routes {
    @Get('converted') async converted() { return new Article(); }
    @Get('groups') async groups() { return plainToInstance(Profile, { email: 'a' }, { groups: ['admin'] }); }
    @Get('schema') @RouteSchema({ response }) async schema() { return new Entity(); }
  }
  const imports = [ClasswireModule.forRoot({ strict: true })];
  const api = serve('fastify', { imports, controllers: [Routes] });

  test('stays behind a converter', async () => {
    expect([(await api.get('/converted')).body, api.logged]).toEqual([{ author: 1 }, []]);
  });
  test('was let in by plainToInstance', async () => {
    expect((await api.get('/groups')).body).toEqual({ email: 'a' });
  });
  test("is taken out by the adapter's schema", async () => {
    expect((await api.get('/schema')).body).toEqual({ id: 1 });
  });
});

describe("beside ValidationPipe, a class from Swagger's mapped types", () => {
  const prepare = (app) => app.useGlobalPipes(new ValidationPipe());
  class Mapped {
    @ApiProperty() @JsonType(t.string({ minLength: 2 })) name!: string;
  }
  class Old {
    @IsString() name!: string;
  }
  class Fussy extends Old {
    constructor() {
      super();
      throw new Error('needs more');
    }
  }

  test.each([
    ['a mapped class', PartialType(Mapped), [/drops classwire's declarations/]],
    ['one made from a mapped class', OmitType(PartialType(Mapped), []), [/drops classwire's/]],
    ['a class that is out of sight', PartialType(Fussy), [/cannot be constructed/]],
    ['an unmapped class', OmitType(PartialType(Old), []), []],
  ])('is judged by its source: %s', async (_, type, expected) => {
    expect(await findings({ controllers: taking(type), prepare })).toEqual(matching(...expected));
  });
});

describe('a mapped type of an unmapped class, with a ValidationPipe on its parameter', () => {
  class Old {
    @IsString() name!: string;
  }
  class Patch extends PartialType(Old) {}
  @Controller()
  class Routes {
    @Post() take(@Body(new ValidationPipe()) body: Patch) {
      return body;
    }
  }
  const imports = [ClasswireModule.forRoot({ strict: true })];
  const api = serve('express', { imports, controllers: [Routes] });

  test('is left to that pipe', async () => {
    expect((await api.post('/', { name: 'a' })).body).toEqual({ name: 'a' });
    expect([(await api.post('/', { name: 1 })).status, api.logged]).toEqual([400, []]);
  });
});
