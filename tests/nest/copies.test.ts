import {
  Body,
  Controller,
  Get,
  Inject,
  type NestInterceptor,
  Post,
  UseInterceptors,
  UsePipes,
} from '@nestjs/common';
import * as common from '@nestjs/common';
import * as core from '@nestjs/core';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { Serializer, camelToSnake } from 'classwire';
import { ClasswireModule, withOpenApiSchemas } from 'classwire/nest';
import { map } from 'rxjs';
import { ADA, User, ada } from './models';
import { moduleOf, serve } from './support';

/** A second classwire beside the one NestJS, as a library with its own copy or build brings it. */
function loadCopy() {
  jest.doMock('@nestjs/common', () => common);
  jest.doMock('@nestjs/core', () => core);
  let copy!: typeof import('classwire') & typeof import('classwire/nest');
  jest.isolateModules(() => {
    copy = { ...jest.requireActual('classwire'), ...jest.requireActual('classwire/nest') };
  });
  return copy;
}

const other = loadCopy();
const classwire = () => ClasswireModule.forRoot({ namingPolicy: camelToSnake });

describe('the decorators, pipe and interceptor of another copy', () => {
  const wrap: NestInterceptor = {
    intercept: (_, next) => next.handle().pipe(map((data) => ({ data }))),
  };
  // prettier-ignore
  @Controller()
  class Library {
    @Post('list') @other.JsonResponse([User]) list(@other.JsonBody([User]) users: User[]) { return users.map((it) => ({ ...it })); }
    @Post('twice') @UsePipes(other.ClasswirePipe) @UseInterceptors(other.ClasswireInterceptor) twice(@Body() user: User) { return user; }
    @Get('wrapped') @UseInterceptors(wrap) @other.JsonResponse(User) wrapped() { return { ...ada() }; }
  }
  const api = serve('express', { imports: [classwire()], controllers: [Library] });

  test("take the module's options", async () => {
    expect((await api.post('/list', [ADA])).body).toEqual([ADA]);
    expect((await api.post('/list', [{}])).body.issues[0].path).toBe('$[0].first_name');
  });

  test('read and write once beside the global ones', async () => {
    expect((await api.post('/twice', ADA)).body).toEqual(ADA);
  });

  test("give a type to the handler's own result", async () => {
    expect((await api.get('/wrapped')).body).toEqual({ data: ADA });
  });

  test('show in the OpenAPI document', () => {
    const { paths } = withOpenApiSchemas(api.app(), () =>
      SwaggerModule.createDocument(api.app(), new DocumentBuilder().build()),
    );
    const listOf = (name: string) => ({
      content: {
        'application/json': { schema: { items: { $ref: `#/components/schemas/${name}` } } },
      },
    });
    expect(paths['/list'].post).toMatchObject({
      requestBody: listOf('UserInput'),
      responses: { 201: listOf('User') },
    });
  });
});

describe('the Serializer of another copy', () => {
  class Consumer {
    constructor(@Inject(other.Serializer) readonly serializer: Serializer) {}
  }
  const start = (...providers) =>
    core.NestFactory.createApplicationContext(
      moduleOf({ imports: [classwire()], providers: [Consumer, ...providers] }),
      { logger: false, abortOnError: false },
    );

  test('is another token, so injecting it stops the start', async () => {
    await expect(start()).rejects.toThrow(/can't resolve dependencies of the Consumer.*Serializer/);
  });

  test("gives the module's serializer through an alias", async () => {
    const app = await start({ provide: other.Serializer, useExisting: Serializer });
    expect(app.get(Consumer).serializer.toPlain(ada())).toEqual(ADA);
    await app.close();
  });
});
