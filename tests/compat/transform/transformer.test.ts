import 'reflect-metadata';
import { inheritTransformationMetadata } from '@nestjs/mapped-types';
import * as library from 'class-transformer';
import { Exclude, Expose, Transform, Type } from 'class-transformer';
import { fallbacks } from 'classwire/compat';
import { transformerFor } from '../../../src/compat/transform/transformer';
import { snapshot } from '../random/snapshot';

const ours = transformerFor(library);

/** Long enough for the later items to be copied by generated code. */
const many = (make) => Array.from({ length: 40 }, make);

function expectAsStock(run) {
  expect(snapshot(run(ours))).toBe(snapshot(run(library)));
}

describe('a plan does not outlive', () => {
  test('a rule that replaces another', () => {
    class User {
      @Expose({ name: 'first' }) name = 'Ada';
    }
    const users = many(() => new User());
    expect(ours.classToPlain(users)).toEqual(many(() => ({ first: 'Ada' })));
    Expose({ name: 'second' })(User.prototype, 'name');
    expect(ours.classToPlain(users)).toEqual(many(() => ({ second: 'Ada' })));
  });

  test("a rule that Nest's mapped types write into the storage, on an ancestor", () => {
    class Secretive {
      @Exclude() token!: string;
    }
    class Base {
      token = 'secret';
    }
    class User extends Base {}
    expect(ours.classToPlain(new User())).toEqual({ token: 'secret' });
    inheritTransformationMetadata(Secretive, Base);
    expect(ours.classToPlain(new User())).toEqual({});
  });

  test("a change of a member's emitted type, or a new getter", () => {
    class Page {}
    const read = () =>
      ours.plainToInstance(
        Page,
        many(() => ({ size: '5' })),
        { enableImplicitConversion: true },
      )[39];
    expect(read().size).toBe('5');
    Reflect.defineMetadata('design:type', Number, Page.prototype, 'size');
    expect(read().size).toBe(5);
    Object.defineProperty(Page.prototype, 'size', { get: () => 9 });
    expect(read().size).toBe(9);
  });

  test('a change of the list of groups, between calls or by a transform', () => {
    class Inner {
      @Expose({ groups: ['admin'] }) email = 'ada@example.com';
    }
    class Outer {
      before = new Inner();
      @Transform(({ value, options }) => ((options.groups = ['admin']), value)) after = new Inner();
    }
    expectAsStock((it) => it.classToPlain(new Outer()));
    const options = { groups: ['admin'] };
    expect(ours.classToPlain(new Inner(), options)).toEqual({ email: 'ada@example.com' });
    options.groups[0] = 'guest';
    expect(ours.classToPlain(new Inner(), options)).toEqual({});
  });
});

test('what a promise gives is transformed when it arrives', async () => {
  class Owner {
    name = 'Ada';
    @Exclude() token = 'secret';
  }
  class Pet {
    @Type(() => Owner) owner!: Promise<Owner>;
  }
  const pet = ours.plainToInstance(Pet, { owner: Promise.resolve({ name: 'Bo' }) });
  expect(await pet.owner).toStrictEqual(Object.assign(new Owner(), { name: 'Bo' }));
  expect(await ours.classToPlain(pet).owner).toEqual({ name: 'Bo' });
  const failure = new Error('gone');
  await expect(ours.classToPlain({ owner: Promise.reject(failure) }).owner).rejects.toBe(failure);
});

test('enableCircularCheck leaves out what leads back', () => {
  const node = { name: 'a', list: [] as unknown[], self: {} };
  node.self = node;
  node.list.push(node, 1);
  expect(ours.classToPlain(node, { enableCircularCheck: true })).toEqual({ name: 'a', list: [1] });
});

test('a constructor may give another object, and a list may have a class of its own', () => {
  class Tags extends Array {}
  class Other {
    get name() {
      return 'fixed';
    }
  }
  class Post {
    @Type(() => String) tags!: Tags;
  }
  function Factory() {
    return new Other();
  }
  const input = many(() => ({ name: 'given', tags: [1] }));
  expectAsStock((it) => it.plainToInstance(Post, input));
  expectAsStock((it) => it.plainToInstance(Factory, input));
});

test('more sets of keys than are kept, and more keys, are all copied', () => {
  class Open {
    @Exclude() key7!: string;
  }
  const wide = Object.fromEntries(Array.from({ length: 1200 }, (_, at) => [`key${at}`, at]));
  const input = [wide, ...Object.keys(wide).flatMap((key) => [{ [key]: 1 }, { [key]: 1, z: 2 }])];
  expectAsStock((it) => it.plainToInstance(Open, input));
});

test('a key is never taken for code', () => {
  const input = many(() => ({ '"];throw 1;//\u2028${x}`': 1 }));
  expect(ours.classToPlain(ours.plainToInstance(class {}, input))).toEqual(input);
});

test('another package is called for everything, and listed', () => {
  expect(fallbacks()).toEqual([]);
  const own = transformerFor({ plainToInstance: () => 'read', classToPlain: () => 'written' });
  expect([own.plainToInstance(Object, {}), own.classToPlain({})]).toEqual(['read', 'written']);
  expect(fallbacks()).toEqual([
    { type: Object, reason: expect.stringMatching(/transformerPackage/) },
  ]);
});
