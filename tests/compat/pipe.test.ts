import {
  type ArgumentMetadata,
  HttpException,
  ValidationPipe as StockPipe,
  type ValidationError,
  type ValidationPipeOptions,
} from '@nestjs/common';
import { Transform, Type } from 'class-transformer';
import * as rules from 'class-validator';
import { ValidationPipe, fallbacks } from 'classwire/compat';
import { answerOf, classWith, sameAnswer, wholeErrors } from './support';

const { Allow, IsInt, IsOptional, IsString, Min, Validate, ValidateNested } = rules;

const Item = classWith({ count: [IsInt(), Min(1)] });
const Order = classWith({
  note: [IsOptional(), IsString()],
  extra: [Allow()],
  items: [IsOptional(), Type(() => Item), ValidateNested()],
});
const body = (metatype: unknown) => ({ type: 'body', metatype }) as ArgumentMetadata;
const OPTIONS = [undefined, { transform: true }, { whitelist: true }];

describe.each(OPTIONS)("with the options %j, it answers as Nest's pipe does", (options) => {
  test.each([[undefined], [null], [''], ['text'], [5], [true], [[]], [[{}]], [Buffer.from('a')]])(
    'for the body %j',
    async (value) => {
      for (const type of [Item, Order, class {}]) await sameAnswer(options, type, () => value);
    },
  );

  test('for parameters that are no classes', async () => {
    for (const metatype of [String, Number, Boolean, Array, Object, Date, undefined, { A: 'a' }]) {
      for (const type of ['query', 'param', 'body', 'custom'] as const) {
        for (const value of ['5', 'true', undefined, ['a']]) {
          await sameAnswer(options, metatype, () => value, { type, data: 'key' });
        }
      }
    }
  });

  test('for keys that could reach a prototype', async () => {
    const keys = '"__proto__":{"admin":true},"constructor":{"name":"x"},"prototype":1';
    const text = `{${keys},"extra":[{${keys}}],"items":[{"count":1,${keys}}]}`;
    expect(await sameAnswer(options, Order, () => JSON.parse(text))).not.toContain('admin');
  });

  test('for arrays with gaps, in the input or from a transform', async () => {
    const gapped = () => Object.assign([], { 2: 'a', 4_000_000_000: 'b' });
    await sameAnswer(options, Order, () => ({ extra: gapped() }));
    const Dto = classWith({ list: [Transform(() => Object.assign([], { 2: 'a' })), Allow()] });
    await sameAnswer(options, Dto, () => ({ list: 1 }));
  });

  test('for a buffer where an object belongs', async () => {
    const make = () => ({ note: 5, items: [Buffer.from('a')] });
    expect(await sameAnswer(options, Order, make)).toMatch(/^refused/);
  });

  test('for a query without a prototype', async () => {
    const make = () => Object.assign(Object.create(null), { note: 'a', stray: '1' });
    expect(await sameAnswer(options, Order, make, { type: 'query' })).toMatch(/^accepted/);
  });

  test('for a class whose constructor gives something else', async () => {
    const Dto = classWith({ count: [IsInt()] }, function () {
      return {};
    } as never);
    expect(await sameAnswer(options, Dto, () => ({ count: 'x' }))).toMatch(/^refused/);
    expect(await sameAnswer(options, Dto, () => ({ count: 1 }))).toMatch(/^accepted/);
  });

  test('with expectedType and validateCustomDecorators', async () => {
    const make = () => ({ count: 0 });
    const custom = { type: 'custom' } as const;
    expect(await sameAnswer({ ...options, expectedType: Item }, Object, make)).toMatch(/^refused/);
    expect(await sameAnswer(options, Item, make, custom)).toMatch(/^accepted/);
    const checking = { ...options, validateCustomDecorators: true };
    expect(await sameAnswer(checking, Item, make, custom)).toMatch(/^refused/);
  });
});

describe('depth', () => {
  const nested = (levels: number) =>
    JSON.parse(`{"extra":${'['.repeat(levels - 1)}${']'.repeat(levels - 1)}}`);

  test('input at the limit is read', async () => {
    await expect(new ValidationPipe().transform(nested(512), body(Order))).resolves.toBeDefined();
  });

  test.each([513, 20_000])('%i levels are a 400, also in an array', async (levels) => {
    for (const value of [nested(levels), nested(levels + 1).extra]) {
      expect(await answerOf(new ValidationPipe(), value, body(Order))).toMatch(
        /^refused 400 .*body: must not be nested deeper than 512 levels/,
      );
    }
  });
});

describe('a subclass', () => {
  type Extend = (Base: typeof StockPipe) => typeof StockPipe;
  const subclasses: Record<string, Extend> = {
    transform: (Base) =>
      class extends Base {
        override async transform(value: object, metadata: ArgumentMetadata) {
          return [await super.transform({ ...value, note: 'set' }, metadata)];
        }
      },
    validate: (Base) =>
      class extends Base {
        #stop = { stopAtFirstError: true };
        override async validate(object: object, options?: object) {
          const errors = await super.validate(object, { ...options, ...this.#stop });
          return [...errors, { property: 'all', constraints: { all: JSON.stringify(options) } }];
        }
      },
    createExceptionFactory: (Base) =>
      class extends Base {
        override createExceptionFactory() {
          return (errors: ValidationError[] = []) =>
            new HttpException(this.flattenValidationErrors(errors), 418);
        }
      },
    flattenValidationErrors: (Base) =>
      class extends Base {
        override flattenValidationErrors(errors: ValidationError[]) {
          return errors.map((it) => it.property);
        }
      },
    toValidate: (Base) =>
      class extends Base {
        override toValidate() {
          return false;
        }
      },
    stripProtoKeys: (Base) =>
      class extends Base {
        override stripProtoKeys(value: { items?: unknown }) {
          delete value.items;
        }
      },
  };

  test.each(Object.entries(subclasses))('has its own %s called', async (_, extend) => {
    const answers = async (Pipe: typeof StockPipe) => {
      const pipe = new Pipe({ transform: true, whitelist: true });
      const bodies = [{ items: [{ count: 1 }], stray: 1 }, { items: [{ count: 'x' }] }];
      return Promise.all(bodies.map((it) => answerOf(pipe, it, body(Order))));
    };
    const expected = await answers(extend(StockPipe));
    expect(await answers(extend(ValidationPipe))).toEqual(expected);
    expect(expected).not.toEqual(await answers(StockPipe));
  });
});

describe('validators', () => {
  afterEach(() => rules.useContainer(undefined as never));

  test('a validator class is asked of the container for each request', async () => {
    @rules.ValidatorConstraint({ name: 'free' })
    class IsFree {
      constructor(private readonly taken: string) {}
      validate = async (value: unknown) => value !== this.taken;
    }
    const Dto = classWith({ name: [IsString(), Validate(IsFree)] });
    const make = () => ({ name: 'ann' });
    for (const [taken, verdict] of [
      ['ann', /^refused/],
      ['bob', /^accepted/],
    ] as const) {
      const get = (type: unknown) => (type === IsFree ? new IsFree(taken) : undefined);
      rules.useContainer({ get }, { fallback: true });
      expect(await sameAnswer({ exceptionFactory: wholeErrors }, Dto, make)).toMatch(verdict);
    }
  });

  test('a promised value is checked when it is there', async () => {
    const promised = Transform(({ value }) => Promise.resolve(value));
    const Dto = classWith({ a: [promised, rules.ValidatePromise(), IsInt()], b: [IsInt()] });
    expect(await sameAnswer({}, Dto, () => ({ a: 'x', b: 'x' }))).toMatch(/"b must.*"a must/);
    expect(await sameAnswer({}, Dto, () => ({ a: 1, b: 1 }))).toMatch(/^accepted/);
  });

  test('a rule that a base class gets after the first request counts', async () => {
    class Base {}
    const Dto = classWith({ a: [Allow()] }, Base);
    const pipe = new ValidationPipe();
    expect(await answerOf(pipe, {}, body(Dto))).toMatch(/^accepted/);
    IsInt()(Base.prototype, 'b');
    expect(await answerOf(pipe, {}, body(Dto))).toMatch(/b must be an integer/);
  });
});

test('another validatorPackage does all the work, and fallbacks() says so', async () => {
  expect(fallbacks().filter((it) => it.type === Item)).toEqual([]);
  const validate = async () => [{ property: 'a', constraints: { own: 'from the package' } }];
  const options: ValidationPipeOptions = { validatorPackage: { validate } };
  expect(await sameAnswer(options, Item, () => ({ count: 1 }))).toContain('from the package');
  expect(fallbacks()).toContainEqual({
    type: Item,
    reason: expect.stringContaining('validatorPackage'),
  });
});
