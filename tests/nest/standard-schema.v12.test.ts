import { Body, Controller, Post, StandardSchemaValidationPipe } from '@nestjs/common';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { Serializer, camelToSnake, t } from 'classwire';
import { ClasswireModule } from 'classwire/nest';
import { toStandardSchema } from 'classwire/schema';
import { ADA, Page, User } from './models';
import { serve, validateOpenApi } from './support';

const serializer = new Serializer({ namingPolicy: camelToSnake });

// prettier-ignore
@Controller()
class Routes {
  @Post('one') one(@Body({ schema: toStandardSchema(User, serializer) }) user: User) { return [user instanceof User, user.firstName]; }
  @Post('page') page(@Body({ schema: toStandardSchema(t.generic(Page<User>, User), serializer) }) page: Page<User>) { return page.pageItems.length; }
}

describe.each([
  ['express', 'alone', []],
  ['fastify', 'beside ClasswireModule', [ClasswireModule.forRoot()]],
] as const)("NestJS 12's own pipe on %s, %s,", (adapter, _, imports) => {
  const api = serve(
    adapter,
    { imports: [...imports], controllers: [Routes] },
    { prepare: (app) => app.useGlobalPipes(new StandardSchemaValidationPipe()) },
  );

  test('gives the handler an instance', async () => {
    expect((await api.post('/one', ADA)).body).toEqual([true, 'Ada']);
  });

  test('reports issues in wire names', async () => {
    const { status, body } = await api.post('/page', { page_items: [{ first_name: 1 }] });
    expect(status).toBe(400);
    expect(body.message).toEqual(['page_items.0.first_name: expected a string, got a number']);
  });

  test('gives Swagger a valid schema', async () => {
    const document = SwaggerModule.createDocument(api.app(), new DocumentBuilder().build());
    await validateOpenApi(document);
    expect(JSON.stringify(document)).toMatch(/page_items.*first_name|first_name.*page_items/);
  });
});
