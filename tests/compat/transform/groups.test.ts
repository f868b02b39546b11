import {
  Controller,
  Get,
  SerializeOptions,
  ClassSerializerInterceptor as Stock,
  UseInterceptors,
} from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { Expose, Type } from 'class-transformer';
import { JsonProperty } from 'classwire';
import { ClassSerializerInterceptor } from 'classwire/compat';
import { ClasswireModule, JsonResponse } from 'classwire/nest';
import { adapters, serve } from '../../nest/support';

class User {
  @JsonProperty() id: number = 1;
  @JsonProperty({ views: ['me'] }) email: string = 'e';
  @JsonProperty({ views: ['admin'] }) note: string = 'n';
}

class Team {
  @Expose({ groups: ['me'] }) lead = new User();
  @Type(() => User) row = { ...new User() };
}

class Narrowing extends ClassSerializerInterceptor {
  override serialize(response, options) {
    return super.serialize(response, { ...options, groups: [] });
  }
}

const me = { groups: ['me'] };
const generous = new ClassSerializerInterceptor(new Reflector(), { groups: ['admin'] });

// prettier-ignore
@UseInterceptors(ClassSerializerInterceptor)
@Controller()
class Routes {
  @Get('none') none() { return new User(); }
  @Get('one') @SerializeOptions(me) one() { return new User(); }
  @Get('other') @SerializeOptions({ groups: ['other'] }) other() { return new User(); }
  @Get('page') @SerializeOptions(me) page() { return { data: [new User()] }; }
  @Get('held') @SerializeOptions(me) held() { return new Team(); }
  @Get('row') @SerializeOptions({ ...me, type: User }) row() { return { ...new User() }; }
  @Get('typed') @SerializeOptions(me) @JsonResponse(User) typed() { return new User(); }
  @Get('view') @SerializeOptions(me) @JsonResponse(User, { view: 'admin' }) view() { return new User(); }
  @Get('no-view') @SerializeOptions(me) @JsonResponse(User, { view: () => undefined }) noView() { return new User(); }
  @Get('narrowed') @SerializeOptions(me) @UseInterceptors(Narrowing) narrowed() { return new User(); }
  @Get('defaults') @UseInterceptors(generous) defaults() { return new User(); }
  @Get('outer') @UseInterceptors(generous, ClassSerializerInterceptor) outer() { return new User(); }
  @Get('stock') @UseInterceptors(generous, Stock) @JsonResponse(User) stock() { return new User(); }
}

describe.each([
  ['alone', []],
  ['beside the module', [ClasswireModule.forRoot()]],
])('groups as views, %s', (_, imports) => {
  const api = serve(adapters[0], { controllers: [Routes], imports });
  const [open, own, noted] = [{ id: 1 }, { id: 1, email: 'e' }, { id: 1, note: 'n' }];

  test.each([
    ['one', own],
    ['none', open],
    ['other', open],
    ['page', { data: [own] }],
    ['held', { lead: own, row: own }],
    ['row', own],
    ['typed', own],
    ['view', noted],
    ['no-view', open],
    ['narrowed', open],
    ['defaults', noted],
    ['outer', open],
    ['stock', open],
  ])('/%s sends %j', async (route, expected) => {
    expect((await api.get(`/${route}`)).body).toEqual(expected);
  });
});
