import { Body, Controller, Get, Param, Patch, Post, Query } from '@nestjs/common';
import {
  ApiBody,
  ApiConsumes,
  ApiExtraModels,
  ApiOkResponse,
  ApiQuery,
  getSchemaPath,
} from '@nestjs/swagger';
import { JsonResponse } from 'classwire/nest';
import {
  Audit,
  MemberDto,
  Order,
  OrderFilter,
  OrderKey,
  OrderPage,
  OrderPatch,
  Paging,
  Upload,
} from './orders.dto';

const member = () => Object.assign(new MemberDto(), { firstName: 'Ada' });
const order = () =>
  Object.assign(new Order(), {
    createdAt: new Date(0),
    orderNumber: 'A-1',
    placedBy: member(),
    dropPoint: { latDegrees: 60 },
  });

const MEMBER = { $ref: getSchemaPath(MemberDto) };
const EITHER = {
  oneOf: [MEMBER],
  discriminator: { propertyName: 'first_name', mapping: { Ada: MEMBER.$ref } },
};

// prettier-ignore
@Controller()
export class OrdersController {
  @Post('orders') @ApiBody({ description: 'A new one.' }) create(@Body() body: Order): Order { return body; }
  @Post('many') @ApiBody({ type: () => [Order] }) many() {}
  @Patch('orders/:orderId') patch(@Param() key: OrderKey, @Body() body: OrderPatch) { void [key, body]; }
  @Get('shops/:shop/:order_id') byKey(@Param() key: OrderKey) { void key; }
  @Get('orders') @ApiQuery({ name: 'sortBy', required: false, description: 'Mine.' }) @JsonResponse([Order])
  list(@Query() filter: OrderFilter) { return [order()].slice(0, filter.paging.pageSize); }
  @Get('spread') @ApiQuery({ type: Paging }) spread() {}
  @Get('inferred') async inferred(): Promise<Order[]> { return [order()]; }
  @Get('lazy') @ApiOkResponse({ type: () => Order }) lazy() { return order(); }
  @Get('lazies') @ApiOkResponse({ type: (() => [Order]) as never }) lazies() { return [order()]; }
  @Get('page') @ApiOkResponse({ type: OrderPage }) page() { return { pageItems: [order()], viewedBy: member() }; }
  @Get('member') @ApiOkResponse({ type: MemberDto, example: member() }) member() { return member(); }
  @Get('extra') @ApiExtraModels(MemberDto, Audit) @ApiOkResponse({ schema: EITHER }) extra() { return member(); }
  @Post('upload') @ApiConsumes('multipart/form-data') upload(@Body() body: Upload) { void body; }
}
