import { Reflector } from '@nestjs/core';
import { Exclude } from 'class-transformer';
import { JsonProperty } from 'classwire';
import { ClassSerializerInterceptor, fallbacks } from 'classwire/compat';
import { lastValueFrom, of } from 'rxjs';

jest.mock('node:fs', () => {
  const fs = jest.requireActual('node:fs');
  const isManifest = (file) => /class-transformer.package\.json$/.test(file);
  const readFileSync = (file, ...rest) =>
    isManifest(file) ? '{"version":"0.6.0"}' : fs.readFileSync(file, ...rest);
  return { ...fs, readFileSync };
});

async function serialized(result, options?) {
  class Handlers {}
  const context = {
    getHandler: () => Handlers,
    getClass: () => Handlers,
    getType: () => 'rpc',
    getArgByIndex() {},
  };
  const interceptor = new ClassSerializerInterceptor(new Reflector(), options);
  return lastValueFrom(await interceptor.intercept(context as never, { handle: () => of(result) }));
}

test('an unknown version of class-transformer does all the work itself', async () => {
  const { prototype } = jest.requireActual('class-transformer').ClassTransformer;
  const stock = jest.spyOn(prototype, 'instanceToPlain');
  class User {
    name = 'Ada';
    @Exclude() token = 'secret';
  }
  const user = new User();
  expect(await serialized(user)).toEqual({ name: 'Ada' });
  expect(stock.mock.calls.filter(([it]) => it === user)).toHaveLength(1);
  expect(fallbacks()).toEqual([
    { type: Object, reason: 'class-transformer has the version 0.6.0, not 0.5.1' },
  ]);
});

test('mapped classes keep their rules all the same', async () => {
  class Old {
    id = 1;
    @Exclude() token = 'secret';
  }
  class Account {
    @JsonProperty({ name: '_id' }) id: number = 2;
    @JsonProperty() old: Old = new Old();
    password = 'secret';
  }
  const result = { account: new Account(), _dropped: true };
  expect(await serialized(result, { excludePrefixes: ['_'] })).toEqual({
    account: { _id: 2, old: { id: 1 } },
  });
});
