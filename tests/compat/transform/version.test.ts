import { Reflector } from '@nestjs/core';
import { Exclude } from 'class-transformer';
import { ClassSerializerInterceptor, fallbacks } from 'classwire/compat';
import { lastValueFrom, of } from 'rxjs';

jest.mock('node:fs', () => {
  const fs = jest.requireActual('node:fs');
  const isManifest = (file) => /class-transformer.package\.json$/.test(file);
  const readFileSync = (file, ...rest) =>
    isManifest(file) ? '{"version":"0.6.0"}' : fs.readFileSync(file, ...rest);
  return { ...fs, readFileSync };
});

test('an unknown version of class-transformer does all the work itself', async () => {
  const { prototype } = jest.requireActual('class-transformer').ClassTransformer;
  const stock = jest.spyOn(prototype, 'instanceToPlain');
  class User {
    name = 'Ada';
    @Exclude() token = 'secret';
  }
  const user = new User();
  const context = { getHandler: () => User, getClass: () => User, getType: () => 'rpc' };
  const interceptor = new ClassSerializerInterceptor(new Reflector());
  const results = await interceptor.intercept(context as never, { handle: () => of(user) });
  expect(await lastValueFrom(results)).toEqual({ name: 'Ada' });
  expect(stock.mock.calls.filter(([it]) => it === user)).toHaveLength(1);
  expect(fallbacks()).toEqual([
    { type: Object, reason: 'class-transformer has the version 0.6.0, not 0.5.1' },
  ]);
});
