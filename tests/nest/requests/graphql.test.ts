import { ApolloDriver } from '@nestjs/apollo';
import { Body, Controller, Post, ValidationPipe } from '@nestjs/common';
import { APP_PIPE } from '@nestjs/core';
import {
  Args,
  ArgsType,
  Field,
  GraphQLModule,
  InputType,
  Int,
  ObjectType,
  OmitType,
  PartialType,
  Query,
  ResolveField,
  Resolver,
  registerEnumType,
} from '@nestjs/graphql';
import { MinLength } from 'class-validator';
import {
  EnumFormat,
  JsonFlatten,
  JsonIgnore,
  JsonProperty,
  JsonType,
  camelToSnake,
  t,
} from 'classwire';
import { ClasswireModule } from 'classwire/nest';
import { GraphQLScalarType, valueFromASTUntyped } from 'graphql';
import { type Adapter, serve } from '../support';

enum Size {
  Small = 1,
  Large = 2,
}
registerEnumType(Size, { name: 'Size' });

class Cents {
  constructor(readonly count: number) {}
}
const scalar = (name: string, parse: (value) => unknown) =>
  new GraphQLScalarType({
    name,
    parseValue: parse,
    parseLiteral: (it) => parse(valueFromASTUntyped(it)),
  });
const CentsScalar = scalar('Cents', (it) => new Cents(it));
const Json = scalar('Json', (it) => it);
const cents = t.custom(t.int({ min: 0 }), { read: (it) => new Cents(it), write: (it) => it.count });

@InputType()
class Person {
  @Field() @JsonType(t.string({ minLength: 2 })) firstName!: string;
  @Field({ nullable: true }) note?: string;
  @Field({ nullable: true }) @JsonIgnore role?: string;
}
@InputType()
class Order {
  @Field(() => [Person]) @JsonType([Person]) guestList!: Person[];
  @Field(() => Date) @JsonType(Date) dueAt!: Date;
  @Field(() => Size) @JsonType(t.enum(Size)) boxSize!: Size;
  @Field(() => CentsScalar) @JsonType(cents) unitPrice!: Cents;
  @Field() @JsonType(t.numberText()) amount!: string;
  @Field(() => Json, { nullable: true }) @JsonType(t.optional(Person)) payer?: Person;
}
@ArgsType()
class Paging {
  @Field(() => Int, { nullable: true }) @JsonType(t.int({ max: 50 })) pageSize = 20;
  @Field({ name: 'sort_by', nullable: true }) @JsonProperty({ optional: true }) sortBy?: string;
  @Field({ nullable: true }) @MinLength(2) cursor?: string;
}
@InputType()
class PersonPatch extends PartialType(Person) {}
@InputType()
class Renamed extends OmitType(PersonPatch, ['firstName']) {
  @Field(() => Int) firstName!: number;
}
@InputType()
class Listing {
  @Field(() => Int) @JsonType(t.int({ max: 50 })) pageSize!: number;
  @Field() @MinLength(2) cursor!: string;
  @JsonType(String) origin = 'web';
}
@InputType()
class ListingPatch extends PartialType(Listing) {}
@InputType()
class Team {
  @Field(() => [Person]) members!: Person[];
}
@InputType()
class Booking {
  @Field(() => Person) @JsonFlatten(Person, { prefix: 'host_' }) host!: Person;
  @Field(() => Team) team!: Team;
}
@ObjectType()
class Shop {
  @Field() name!: string;
}

let received: unknown;
const take = (value: unknown) => ((received = value), true);

// prettier-ignore
@Resolver(() => Shop)
class Shops {
  @Query(() => Boolean) person(@Args('input', { nullable: true }) input?: Person) { return take(input); }
  @Query(() => Boolean) people(@Args('input', { type: () => [Person] }) input: Person[]) { return take(input); }
  @Query(() => Boolean) order(@Args('input') input: Order) { return take(input); }
  @Query(() => Boolean) page(@Args() args: Paging) { return take(args); }
  @Query(() => Boolean) patch(@Args('input') input: PersonPatch) { return take(input); }
  @Query(() => Boolean) patches(@Args('input', { type: () => [PersonPatch] }) input: PersonPatch[]) { return take(input); }
  @Query(() => Boolean) renamed(@Args('input') input: Renamed) { return take(input); }
  @Query(() => Boolean) listing(@Args('input') input: ListingPatch) { return take(input); }
  @ResolveField(() => Boolean) knowsAll(@Args('input', { type: () => [Person] }) input: Person[]) { return take(input); }
  @ResolveField(() => Boolean) employs(@Args('input') input: Team) { return take(input); }
  @Query(() => Boolean) team(@Args('input') input: Team) { return take(input); }
  @Query(() => Boolean) book(@Args('input') input: Booking) { return take(input); }
  @Query(() => Shop) shop() { return { name: 'Shop' }; }
  @ResolveField(() => Boolean) knows(@Args('input') input: Person) { return take(input); }
}

// prettier-ignore
@Controller()
class Rest {
  @Post('person') person(@Body() body: Person) { take(body); }
}

const person = (more = {}) => Object.assign(new Person(), { firstName: 'Ada' }, more);

describe.each<[Adapter, boolean]>([
  ['express', false],
  ['express', true],
  ['fastify', true],
])('GraphQL arguments on %s, with ValidationPipe: %s', (adapter, hasStock) => {
  const api = serve(adapter, {
    imports: [
      ClasswireModule.forRoot({
        namingPolicy: camelToSnake,
        enumFormat: EnumFormat.Name,
        unknownKeys: 'error',
      }),
      GraphQLModule.forRoot({ driver: ApolloDriver, autoSchemaFile: true, playground: false }),
    ],
    controllers: [Rest],
    providers: [
      Shops,
      ...(hasStock
        ? [{ provide: APP_PIPE, useValue: new ValidationPipe({ transform: true }) }]
        : []),
    ],
  });
  const ask = async (query: string, variables?: object) => {
    received = 'nothing';
    return (await api.post('/graphql', { query, variables })).body.errors?.[0];
  };
  const pathsOf = async (query: string) =>
    (await ask(query)).extensions.originalError.issues.map((it) => it.path);
  const order = (more = '', price = 5) =>
    `{order(input:{guestList:[{firstName:"Ada",note:"n"}],dueAt:"2024-03-10T01:02:03.456Z",boxSize:Large,unitPrice:${price},amount:"19.90"${more}})}`;

  test('are read by name, with the fields that only GraphQL declares and none that is ignored', async () => {
    const input = { firstName: 'Ada', note: 'n', role: 'admin' };
    await ask('query($input:Person){person(input:$input)}', { input });
    expect(received).toStrictEqual(person({ note: 'n' }));
  });

  test('keep what GraphQL has parsed, at any depth', async () => {
    expect(await ask(order())).toBeUndefined();
    const expected = {
      guestList: [person({ note: 'n' })],
      dueAt: new Date('2024-03-10T01:02:03.456Z'),
      boxSize: Size.Large,
      unitPrice: new Cents(5),
      amount: '19.90',
    };
    expect(received).toStrictEqual(Object.assign(new Order(), expected));
    expect(await pathsOf(order('', -1))).toEqual(['$.input.unitPrice']);
  });

  test('read a JSON scalar like a body', async () => {
    expect(await pathsOf(order(',payer:{first_name:"Ada",note:"n"}'))).toEqual([
      '$.input.payer.note',
    ]);
  });

  test('may be a list', async () => {
    await ask('{people(input:[{firstName:"Ada"}])}');
    expect(received).toStrictEqual([person()]);
    expect(await pathsOf('{people(input:[{firstName:"A"}])}')).toEqual(['$.input[0].firstName']);
  });

  test('may be an @ArgsType, with wire keys', async () => {
    await ask('{page(pageSize:5,sort_by:"a",cursor:"cc")}');
    expect(received).toStrictEqual(
      Object.assign(new Paging(), { pageSize: 5, sortBy: 'a', cursor: 'cc' }),
    );
    expect(await pathsOf('{page(pageSize:51)}')).toEqual(['$.pageSize']);
    expect(Boolean(await ask('{page(cursor:"c")}'))).toBe(hasStock);
  });

  test('are read inside an input that is not mapped', async () => {
    await ask('{team(input:{members:[{firstName:"Ada"}]})}');
    expect((received as Team).members).toStrictEqual([person()]);
    expect(await pathsOf('{team(input:{members:[{firstName:"A"}]})}')).toEqual([
      '$.input.members[0].firstName',
    ]);
  });

  test('are read in a flattened member, and in a field that only GraphQL declares', async () => {
    await ask('{book(input:{host:{firstName:"Ada",note:"n"},team:{members:[{firstName:"Ada"}]}})}');
    const { host, team } = received as Booking;
    expect([host, team.members]).toStrictEqual([person({ note: 'n' }), [person()]]);
  });

  test('may be omitted or null', async () => {
    await ask('{person}');
    expect(received).toBeUndefined();
    await ask('{person(input:null)}');
    expect(received).toBeNull();
  });

  test("may be of GraphQL's PartialType", async () => {
    expect(await ask('{patch(input:{note:"n"})}')).toBeUndefined();
    expect([received, api.logged]).toEqual([{ note: 'n' }, []]);
  });

  test("of GraphQL's mapped types have the checks of their source", async () => {
    expect(await pathsOf('{patch(input:{firstName:"A"})}')).toEqual(['$.input.firstName']);
    expect(await pathsOf('{patches(input:[{firstName:"A"}])}')).toEqual(['$.input[0].firstName']);
    await ask('{patch(input:{firstName:"Ada",role:"admin"})}');
    expect(received).toBeInstanceOf(PersonPatch);
    expect(received).toEqual({ firstName: 'Ada' });
    expect(await pathsOf('{listing(input:{pageSize:51})}')).toEqual(['$.input.pageSize']);
    expect(Boolean(await ask('{listing(input:{cursor:"c"})}'))).toBe(hasStock);
  });

  test("of GraphQL's mapped types get no default, and no check of a field that was replaced", async () => {
    await ask('{listing(input:{cursor:"cc"})}');
    expect(received).toEqual({ cursor: 'cc' });
    await ask('{renamed(input:{firstName:1})}');
    expect(received).toEqual({ firstName: 1 });
  });

  test('of a field resolver are read in a list, and inside an input that is not mapped', async () => {
    expect(await pathsOf('{shop{knowsAll(input:[{firstName:"A"}])}}')).toEqual([
      '$.input[0].firstName',
    ]);
    expect(await pathsOf('{shop{employs(input:{members:[{firstName:"A"}]})}}')).toEqual([
      '$.input.members[0].firstName',
    ]);
  });

  test('are read for a field resolver, which has no interceptors', async () => {
    await ask('{shop{knows(input:{firstName:"Ada",note:"n"})}}');
    expect(received).toStrictEqual(person({ note: 'n' }));
  });

  test('leave the same class a body on a route', async () => {
    expect((await api.post('/person', { firstName: 'Ada' })).status).toBe(400);
    await api.post('/person', { first_name: 'Ada' });
    expect(received).toStrictEqual(person());
  });
});
