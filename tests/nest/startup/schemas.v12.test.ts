import { Body, Controller, Post, Query, StandardSchemaValidationPipe } from '@nestjs/common';
import { t } from 'classwire';
import { toStandardSchema } from 'classwire/schema';
import { findings, matching } from './support';

const schema = toStandardSchema(t.array(String));

@Controller()
class Routes {
  @Post() take(@Body({ schema }) _: string[], @Query('n', { schema }) _n: number) {}
}

test('a schema checks a parameter only where its pipe runs', async () => {
  const controllers = [Routes];
  expect(await findings({ controllers })).toEqual(
    matching(/schema of parameter 1.*StandardSchemaValidationPipe/, /schema of parameter 2/),
  );
  const pipe = new StandardSchemaValidationPipe();
  expect(await findings({ controllers, prepare: (app) => app.useGlobalPipes(pipe) })).toEqual([]);
});
