import { Reflector } from '@nestjs/core';
import { Exclude, Expose, Transform, Type } from 'class-transformer';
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

describe('a mapped class that the library comes to by itself', () => {
  class Account {
    @JsonProperty() id: number = 2;
    password = 'secret';
  }
  class Typed {
    @Type(() => Account) accounts: unknown = [new Account()];
  }
  class Computed {
    @Expose() get account() {
      return new Account();
    }
  }
  class Transformed {
    @Type(() => Account) @Transform(() => ({ ...new Account() })) account = null;
  }
  const withRow = () => Object.assign(new Typed(), { accounts: [{ ...new Account() }] });

  test('is written where a member holds its instances', async () => {
    expect(await serialized(new Typed())).toEqual({ accounts: [{ id: 2 }] });
  });

  test.each([
    ['a row under @Type', withRow(), {}],
    ['the option type', { ...withRow() }, { type: Typed }],
    ['a getter', new Computed(), {}],
    ['a transform', new Transformed(), {}],
  ])('is not sent whole through %s', async (_, result, options) => {
    await expect(serialized(result, options)).rejects.toThrow(
      'would send every member of the mapped class Account',
    );
  });
});
