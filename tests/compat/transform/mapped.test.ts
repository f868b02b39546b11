import { Controller, Get, SerializeOptions, Sse, UseInterceptors } from '@nestjs/common';
import { APP_INTERCEPTOR, Reflector } from '@nestjs/core';
import { Exclude, Expose, Transform, Type } from 'class-transformer';
import {
  DefinitionError,
  EncodeError,
  JsonObject,
  JsonProperty,
  JsonType,
  callContext,
  deserialize,
  serialize,
  t,
} from 'classwire';
import { ClassSerializerInterceptor } from 'classwire/compat';
import { ClasswireModule, JsonResponse } from 'classwire/nest';
import { of } from 'rxjs';
import { adapters, serve } from '../../nest/support';
import { inThisRun } from '../support';

class Account {
  @JsonProperty({ name: '_id' }) id: number = 1;
  @JsonProperty() openedAt: Date = new Date(0);
  password = 'secret';
}

class Price {
  @JsonType(t.bigint({ as: 'number' })) cents = 9007199254740993n;
  @JsonType(String) get method() {
    return callContext<{ method: string }>()?.method;
  }
}

class Profile {
  @Expose({ name: 'nick_name' }) nick = 'ada';
  @Expose({ groups: ['admin'] }) email = 'ada@example.com';
  @Exclude() token = 'secret';
  bio = 'undeclared';
}

class OldHoldsNew {
  @Expose() account = new Account();
  @Expose() @Type(() => Account) typed = [new Account()];
  @Expose() @Transform(() => new Account()) made = null;
  @Expose() get byName() {
    return new Map([['main', new Account()]]);
  }
  @Exclude() hidden = new Account();
}

class OldHoldsRow {
  @Type(() => Account) account = { ...new Account() };
}

class NewHoldsOld {
  @JsonProperty() profile: Profile = new Profile();
  @JsonType([Profile]) list = [new Profile()];
  @JsonType(t.optional(() => Later)) later?: object;
}

class Later {
  account = new Account();
  @Exclude() token = 'secret';
}

class Summary {
  @Expose() _id!: number;
}

const pick = { excludeExtraneousValues: true };

// prettier-ignore
@Controller()
class Routes {
  @Get('one') @SerializeOptions({ excludePrefixes: ['_'] }) one() { return new Account(); }
  @Get('mixed') mixed() { return { list: [new Account(), new Profile()] }; }
  @Get('old') @SerializeOptions({ ...pick, excludePrefixes: ['_'] }) old() { return new OldHoldsNew(); }
  @Get('row') row() { return new OldHoldsRow(); }
  @Get('new') new() { return Object.assign(new NewHoldsOld(), { later: new Later() }); }
  @Get('options') @SerializeOptions({ ...pick, groups: ['admin'] }) async options() { return new NewHoldsOld(); }
  @Get('declared') @JsonResponse(NewHoldsOld) @SerializeOptions(pick) declared() { return { ...new NewHoldsOld() }; }
  @Get('as-new') @SerializeOptions({ type: Account }) asNew() { return [{ ...new Account() }]; }
  @Get('as-old') @SerializeOptions({ type: Summary, ...pick }) asOld() { return new Account(); }
  @Get('as-holder') @SerializeOptions({ type: OldHoldsRow }) asHolder() { return { account: new Account() }; }
  @Get('exact') exact() { return [{ price: new Price() }, new Profile()]; }
  @Get('broken') broken() { return { all: [Object.assign(new Account(), { id: 'one' })] }; }
  @Sse('events') events() { return of({ data: new Account() }); }
}

@UseInterceptors(ClassSerializerInterceptor)
@Controller()
class OwnRoutes extends Routes {}

const namingPolicy = (name: string) => name.replace('At', '_at');
const imports = [ClasswireModule.forRoot({ namingPolicy })];
const providers = [{ provide: APP_INTERCEPTOR, useClass: ClassSerializerInterceptor }];
const prepare = (app) => app.useGlobalInterceptors(new ClassSerializerInterceptor(new Reflector()));

describe.each(
  inThisRun(3, [
    ['alone', adapters[0], { controllers: [Routes], providers }, {}],
    ['alone', adapters[1], { controllers: [Routes] }, { prepare }],
    [
      'as a provider beside the module',
      adapters[1],
      { controllers: [Routes], providers, imports },
      {},
    ],
    [
      'made by hand beside the module',
      adapters[0],
      { controllers: [Routes], imports },
      { prepare },
    ],
    ['on a controller beside the module', adapters[0], { controllers: [OwnRoutes], imports }, {}],
  ] as const),
)('the interceptor %s, on %s', (_, adapter, metadata, options) => {
  const api = serve(adapter, metadata as never, options);
  const date = 'imports' in metadata ? 'opened_at' : 'openedAt';
  const account = { _id: 1, [date]: '1970-01-01T00:00:00.000Z' };
  const profile = { nick_name: 'ada', bio: 'undeclared' };
  const both = (it: object) => ({ profile: it, list: [it] });

  test.each([
    ['one', account],
    ['mixed', { list: [account, profile] }],
    ['old', { account, typed: [account], made: account, byName: { main: account } }],
    ['row', { account }],
    ['new', { ...both(profile), later: { account } }],
    ['options', both({ nick_name: 'ada', email: 'ada@example.com' })],
    ['declared', both({ nick_name: 'ada' })],
    ['as-new', [account]],
    ['as-old', { _id: 1 }],
    ['as-holder', { account }],
  ])('writes each class of /%s by its own rules', async (route, expected) => {
    expect((await api.get(`/${route}`)).body).toEqual(expected);
  });

  test('keeps the digits of an exact number, and gives the request as context', async () => {
    expect((await api.get('/exact')).text).toBe(
      `[{"price":{"cents":9007199254740993,"method":"GET"}},${JSON.stringify(profile)}]`,
    );
  });

  test('names the whole path of what cannot be written', async () => {
    expect((await api.get('/broken')).status).toBe(500);
    expect(api.logged.join()).toContain('$.all[0]._id');
  });

  test('writes the data of an event', async () => {
    expect((await api.get('/events')).text).toContain(`data: ${JSON.stringify(account)}\n`);
  });
});

describe('outside a request', () => {
  test('the interceptor writes mapped classes too', () => {
    const interceptor = new ClassSerializerInterceptor(new Reflector());
    expect(interceptor.serialize([new Later()], {})).toEqual([
      { account: { _id: 1, openedAt: '1970-01-01T00:00:00.000Z' } },
    ]);
  });

  test('an instance of the bare base of a tagged class is refused, not sent whole', () => {
    class Base {
      @Exclude() token = 'secret';
    }
    JsonObject({ tag: 'card' })(class Card extends Base {});
    const interceptor = new ClassSerializerInterceptor(new Reflector());
    expect(() => interceptor.serialize({ base: new Base() }, {})).toThrow(EncodeError);
  });

  test('a legacy class in a mapped one is written by its rules', () => {
    expect(JSON.parse(serialize(new NewHoldsOld())).list).toEqual([
      { nick_name: 'ada', bio: 'undeclared' },
    ]);
    const row = Object.assign(new NewHoldsOld(), { profile: { ...new Profile() } });
    expect(() => serialize(row)).toThrow(/\$\.profile: expected an instance of Profile/);
  });

  test('and is not read, since nothing would validate it', () => {
    const read = () => deserialize('{"profile":{},"list":[]}', NewHoldsOld);
    expect(read).toThrow(DefinitionError);
    expect(read).toThrow(/Profile .* only the ValidationPipe of classwire\/compat/);
  });
});
