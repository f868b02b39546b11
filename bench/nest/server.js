// One application in a process of its own. It answers each message with its memory in use.
const { Body, Controller, Module, Post } = require('@nestjs/common');
const { NestFactory } = require('@nestjs/core');
const { ExpressAdapter } = require('@nestjs/platform-express');
const { FastifyAdapter } = require('@nestjs/platform-fastify');
const stacks = require('./stacks');

async function main(adapter, stack) {
  const { Order, metadata } = stacks[stack]();
  class Orders {
    create(order) {
      return order;
    }
  }
  const { prototype } = Orders;
  Reflect.defineMetadata('design:paramtypes', [Order], prototype, 'create');
  Body()(prototype, 'create', 0);
  Post()(prototype, 'create', Object.getOwnPropertyDescriptor(prototype, 'create'));
  Controller('orders')(Orders);
  class AppModule {}
  Module({ ...metadata, controllers: [Orders] })(AppModule);

  const Adapter = adapter === 'express' ? ExpressAdapter : FastifyAdapter;
  const app = await NestFactory.create(AppModule, new Adapter(), { logger: ['error', 'warn'] });
  await app.listen(0, '127.0.0.1');
  process.on('disconnect', () => process.exit());
  process.on('message', () => {
    // Twice, since the first collection only schedules the release of buffers.
    global.gc();
    global.gc();
    const { heapUsed, external } = process.memoryUsage();
    process.send(heapUsed + external);
  });
  process.send(app.getHttpServer().address().port);
}

main(...process.argv.slice(2));
