import { randomUUID } from 'node:crypto';
import { Injectable, NotFoundException } from '@nestjs/common';
import { Serializer } from 'classwire';
import { CreateOrder, Order, OrderFilter, Page, UpdateOrder } from './model';

@Injectable()
export class OrdersService {
  private readonly serializer = new Serializer();
  private readonly orders: Order[] = [];

  create(input: CreateOrder): Order {
    const order = Object.assign(new Order(), input, { id: this.orders.length + 1 });
    order.paymentToken = randomUUID();
    order.riskScore = Math.min(1, order.totalCents / 100_000);
    this.orders.push(order);
    return order;
  }

  list({ status, placedAfter, minTotalCents, limit }: OrderFilter): Page<Order> {
    const found = this.orders.filter(
      (order) =>
        (!status.length || status.includes(order.status)) &&
        (!placedAfter || order.placedAt > placedAfter) &&
        order.totalCents >= minTotalCents,
    );
    return { items: found.slice(0, limit), totalCount: found.length };
  }

  get(id: number): Order {
    const order = this.orders[id - 1];
    if (!order) throw new NotFoundException(`There is no order ${id}`);
    return order;
  }

  /** A deep partial holds just the keys that were sent, and `populate` leaves the rest alone. */
  update(id: number, changes: UpdateOrder): Order {
    return this.serializer.populate(this.get(id), changes);
  }
}
