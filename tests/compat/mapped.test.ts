import 'reflect-metadata';
import {
  Body,
  Controller,
  Get,
  Injectable,
  Post,
  Query,
  UsePipes,
  type ValidationError,
  type ValidationPipeOptions,
} from '@nestjs/common';
import { APP_PIPE } from '@nestjs/core';
import { Transform, Type } from 'class-transformer';
import * as rules from 'class-validator';
import { JsonProperty, JsonType, camelToSnake, t } from 'classwire';
import { ValidationPipe } from 'classwire/compat';
import { ClasswireModule, JsonBody } from 'classwire/nest';
import { moduleOf, serve } from '../nest/support';
import { snapshot } from './random/snapshot';
import { answerOf, classWith, inThisRun } from './support';

const { IsOptional, IsString, MinLength, ValidateBy, ValidateNested } = rules;

let checkedNames: unknown[] = [];
const isFree = async (name: unknown) => (checkedNames.push(name), name !== 'taken');
beforeEach(() => void (checkedNames = []));

class Person {
  @Transform(({ value }) => value?.trim?.() ?? value)
  @ValidateBy({ name: 'free', validator: { validate: isFree, defaultMessage: () => 'is taken' } })
  @IsString()
  name!: string;
}

class Address {
  @JsonType(t.string({ minLength: 3 })) streetName!: string;
  @JsonType(t.optional(t.int({ min: 1, message: 'No such floor' }))) floor?: number;
  @JsonType([Person]) otherPeople: Person[] = [];
}

class Order {
  @IsString() note!: string;
  @IsOptional() @Type(() => Address) @ValidateNested() addresses?: Address[];
}

class HalfMoved {
  @JsonProperty() @MinLength(2) code!: string;
  @IsString() old!: string;
  @JsonType(t.optional(Person)) @IsOptional() @ValidateNested() owner?: Person;
}

function controllerWith(onClass: object[], onParameter: object[] = []) {
  const own = onParameter as never[];
  @Controller()
  @UsePipes(...(onClass as never[]))
  class Routes {
    @Post('address') address(@Body(...own) it: Address) {
      return snapshot(it);
    }
    @Post('key') key(@Body('address', ...own) it: Address) {
      return snapshot(it);
    }
    @Post('order') order(@Body(...own) it: Order) {
      return snapshot(it);
    }
    @Post('half') half(@Body(...own) it: HalfMoved) {
      return snapshot(it);
    }
    @Get('address') query(@Query(...own) it: Address) {
      return snapshot(it);
    }
  }
  return Routes;
}

const OPTIONS = { transform: true, whitelist: true };
const pipe = () => new ValidationPipe(OPTIONS);

@Injectable()
class InjectedPipe extends ValidationPipe {
  constructor() {
    super(OPTIONS);
  }
}

/** Under `strict`, a finding of the start-up check would fail every test. */
const classwire = () => ClasswireModule.forRoot({ namingPolicy: camelToSnake, strict: true });
const controllers = [controllerWith([])];
const useGlobally = {
  prepare: (app: { useGlobalPipes(it: never): void }) => app.useGlobalPipes(pipe() as never),
};

describe.each(
  inThisRun(2, [
    ['without the module', { controllers }, useGlobally],
    ["after the module's pipe", { controllers, imports: [classwire()] }, useGlobally],
    [
      "before the module's pipe",
      {
        controllers,
        imports: [classwire()],
        providers: [{ provide: APP_PIPE, useClass: InjectedPipe }],
      },
      {},
    ],
    [
      'on a controller',
      { controllers: [controllerWith([InjectedPipe])], imports: [classwire()] },
      {},
    ],
    ['on a parameter', { controllers: [controllerWith([], [pipe()])], imports: [classwire()] }, {}],
  ]),
)('%s', (name, metadata, options) => {
  const { post, get } = serve('express', metadata, options);
  const hasModule = name !== 'without the module';
  const [street, others] = hasModule
    ? ['street_name', 'other_people']
    : ['streetName', 'otherPeople'];
  const messages = async (path: string, body: unknown) => {
    const response = await post(path, body);
    expect(response.body).toEqual({
      statusCode: 400,
      error: 'Bad Request',
      message: expect.any(Array),
    });
    return response.body.message;
  };

  test('each kind is read inside the other, by its own rules and once', async () => {
    const address = { [street]: 'Elm', stray: 1, [others]: [{ name: ' Ann ', stray: 1 }] };
    const { text } = await post('/order', { note: 'n', stray: 1, addresses: [address] });
    expect(text).toMatch(/^Order .*Address {.*streetName: "Elm".*Person {name: "Ann"}/);
    expect(text).not.toContain('stray');
    expect(checkedNames).toEqual(['Ann']);
  });

  test("a mapped class's issues have the format of class-validator's errors", async () => {
    const expected = [expect.stringMatching(`^${street}: .*3`), 'No such floor'];
    const address = { [street]: 'E', floor: 0 };
    expect(await messages('/address', address)).toEqual(expected);
    expect(await messages('/key', { address })).toEqual(expected);
    expect(await messages('/address', [])).toEqual([expect.stringMatching(/^body: expected/)]);
  });

  test('the errors of both kinds come together, each at its path', async () => {
    const addresses = [
      {},
      'text',
      { [street]: 'Elm', [others]: [{ name: 'a' }, { name: 'taken' }] },
    ];
    expect(await messages('/order', { addresses })).toEqual([
      'note must be a string',
      expect.stringMatching(`^addresses.0.${street}: `),
      expect.stringMatching(/^addresses\.1: expected/),
      `addresses.2.${others}.1.is taken`,
    ]);
  });

  test('a class with decorators of both kinds has all its rules checked', async () => {
    expect(await messages('/half', { code: 'a', old: 5 })).toHaveLength(2);
    const { text } = await post('/half', { code: 'ab', old: 'o', owner: { name: 'Bo', stray: 1 } });
    expect(text).toMatch(/^HalfMoved {(?=.*code: "ab")(?=.*old: "o")(?=.*Person {name: "Bo"})/);
    expect(checkedNames).toEqual(['Bo']);
  });

  test('a query is converted', async () => {
    expect((await get(`/address?${street}=Elm&floor=2`)).text).toContain('floor: 2');
  });
});

describe('beside the module', () => {
  @Controller()
  class Routes {
    @Post('list') list(@JsonBody([Address]) list: Address[]) {
      return snapshot(list);
    }
    @Get('scalar') scalar(@Query('name') name: string) {
      return name;
    }
    @Post('twice') twice(@Body(new ValidationPipe({ groups: ['new'] })) it: Address) {
      return snapshot(it);
    }
  }
  const imports = [moduleOf({ imports: [classwire()] })];
  const providers = [{ provide: APP_PIPE, useClass: ValidationPipe }];
  const { post, get } = serve('fastify', { controllers: [Routes], imports, providers });

  test('@JsonBody has the same format, and its legacy classes are checked', async () => {
    const list = [{ street_name: 'Elm', other_people: [{ name: 5 }] }];
    expect((await post('/list', list)).body.message).toEqual([
      '0.other_people.0.name must be a string',
    ]);
  });

  test('so has a list in the place of a string', async () => {
    const { body } = await get('/scalar?name=a&name=b');
    expect(body.message).toEqual(['name: expected a string, got an array']);
  });

  test('a second pipe does not read an instance again', async () => {
    expect((await post('/twice', { street_name: 'Elm' })).text).toContain('streetName: "Elm"');
  });
});

describe("under fields: 'all' and a validate hook", () => {
  class Bare {
    size = 0;
  }
  @Controller()
  class Routes {
    @Post('person') person(@Body() it: Person) {
      return snapshot(it);
    }
    @Post('bare') bare(@Body() it: Bare) {
      return snapshot(it);
    }
    @Post('order') order(@Body() it: Order) {
      return snapshot(it);
    }
  }
  const validate = (it: object) =>
    it instanceof Address ? [{ property: 'streetName', constraints: { known: 'unknown' } }] : [];
  const imports = [ClasswireModule.forRoot({ fields: 'all', validate, strict: true })];
  const { post } = serve('express', { controllers: [Routes], imports }, useGlobally);

  test('a legacy class stays one, and a class without decorators is mapped', async () => {
    expect((await post('/person', { name: ' Ann ' })).text).toBe('Person {name: "Ann"}');
    expect((await post('/person', { name: 5 })).body.message).toEqual(['name must be a string']);
    expect((await post('/bare', { size: 2, stray: 1 })).text).toBe('Bare {size: 2}');
  });

  test('a legacy class stays one inside a mapped one too', async () => {
    const addresses = [{ streetName: 'Elm', otherPeople: [{ name: 'taken' }] }];
    const { body } = await post('/order', { note: 'n', addresses });
    expect(body.message).toContain('addresses.0.otherPeople.0.is taken');
    expect(checkedNames).toEqual(['taken']);
  });

  test('the hook sees a mapped class inside a legacy one', async () => {
    const { body } = await post('/order', { note: 'n', addresses: [{ streetName: 'Elm' }] });
    expect(body.message).toEqual(['addresses.0.streetName: unknown']);
  });
});

describe('called directly', () => {
  const run = (options: ValidationPipeOptions, metatype: unknown, value: unknown) =>
    new ValidationPipe(options).transform(value, { type: 'body', metatype: metatype as never });

  test('exceptionFactory gets ValidationErrors, keyed by the names of the rules', async () => {
    const exceptionFactory = (errors: ValidationError[]) => errors;
    const body = { note: 'n', addresses: [{ streetName: 'E', floor: 'x' }] };
    const [error] = await run({ exceptionFactory }, Order, body).catch((it) => it);
    expect(error).toBeInstanceOf(rules.ValidationError);
    expect(error).toEqual({
      property: 'addresses',
      children: [
        {
          property: '0',
          children: [
            {
              property: 'streetName',
              children: [],
              constraints: { minLength: expect.any(String) },
            },
            { property: 'floor', children: [], constraints: { type: expect.any(String) } },
          ],
        },
      ],
    });
  });

  test('without transform, a mapped class inside stays an instance', async () => {
    const order = await run({ whitelist: true }, Order, {
      note: 'n',
      addresses: [{ streetName: 'Elm' }],
    });
    expect(order).not.toBeInstanceOf(Order);
    expect(order.addresses[0]).toBeInstanceOf(Address);
  });

  test.each([
    ['takes it apart', ({ value }: { value: Address }) => value.streetName],
    ['stumbles over it', ({ value }: { value: Address }) => value.streetName.trim()],
  ])('a bad mapped class is refused where a transform %s', async (_, transform) => {
    const Dto = classWith({ address: [Type(() => Address), Transform(transform)] });
    const metadata = { type: 'body', metatype: Dto } as const;
    expect(await answerOf(pipe(), { address: {} }, metadata)).toMatch(/^refused 400 .*streetName/);
  });

  test('the stock libraries are not left to build a mapped class unchecked', async () => {
    const validatorPackage = { validate: (it: unknown) => rules.validate(it as object) };
    await expect(run({ validatorPackage }, Order, { note: 'n', addresses: [{}] })).rejects.toThrow(
      'The mapped class Address cannot be read inside Order',
    );
  });
});
