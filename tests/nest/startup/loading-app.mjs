// Starts an application of ES modules, and prints its findings and the old libraries that are loaded.
import { createRequire } from 'node:module';
import { Body, Controller, Module, Post } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { JsonType } from 'classwire';
import { ClasswireModule } from 'classwire/nest';
import { Foreign } from 'foreign';

class User {}
JsonType(String)(User.prototype, 'site');
if (process.argv[2] === 'legacy') {
  (await import('class-validator')).IsUrl()(User.prototype, 'site');
  (await import('class-transformer')).Exclude()(User.prototype, 'site');
}

function route(controller, type) {
  const { prototype } = controller;
  prototype.take = () => {};
  Reflect.defineMetadata('design:paramtypes', [type], prototype, 'take');
  Body()(prototype, 'take', 0);
  Post()(prototype, 'take', Object.getOwnPropertyDescriptor(prototype, 'take'));
  Controller(controller.name)(controller);
  return controller;
}

class AppModule {}
Module({
  imports: [ClasswireModule.forRoot()],
  controllers: [route(class Users {}, User), route(class Own {}, Object), route(Foreign, Object)],
})(AppModule);

const errors = [];
const logger = { log() {}, warn() {}, error: (it) => errors.push(it) };
const app = await NestFactory.create(AppModule, new FastifyAdapter(), { logger });
await app.init();
await app.close();
const files = Object.keys(createRequire(import.meta.url).cache).join();
const loaded = ['class-validator', 'class-transformer'].filter((it) => files.includes(it));
console.log(JSON.stringify({ errors, loaded }));
