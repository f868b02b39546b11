import { Body, Controller, Get, Param, ParseIntPipe, Patch, Post, Query } from '@nestjs/common';
import { t } from 'classwire';
import { JsonResponse } from 'classwire/nest';
import { CreateOrder, Order, OrderFilter, Page, UpdateOrder } from './model';
import { OrdersService } from './orders.service';

@Controller('orders')
export class OrdersController {
  constructor(private readonly orders: OrdersService) {}

  @Post()
  create(@Body() input: CreateOrder): Order {
    return this.orders.create(input);
  }

  @Get()
  @JsonResponse(t.generic(Page<Order>, Order))
  list(@Query() filter: OrderFilter): Page<Order> {
    return this.orders.list(filter);
  }

  @Get(':id')
  get(@Param('id', ParseIntPipe) id: number): Order {
    return this.orders.get(id);
  }

  @Patch(':id')
  update(@Param('id', ParseIntPipe) id: number, @Body() changes: UpdateOrder): Order {
    return this.orders.update(id, changes);
  }
}

/** A real application puts a guard here. */
@Controller('admin/orders')
export class AdminController {
  constructor(private readonly orders: OrdersService) {}

  @Get(':id')
  @JsonResponse(Order, { view: 'admin' })
  get(@Param('id', ParseIntPipe) id: number): Order {
    return this.orders.get(id);
  }
}
