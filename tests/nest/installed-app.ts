// An application as a user writes it. installed.slow.once.test.ts compiles it and runs it on the built package.
import { Body, Controller, Module, Post } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { JsonIgnore, JsonProperty, Serializer, camelToSnake } from 'classwire';
import { ClasswireModule, JsonBody, JsonResponse } from 'classwire/nest';

class User {
  @JsonProperty() firstName!: string;
  @JsonIgnore passwordHash = 'secret';
}

@Controller()
class Users {
  constructor(private readonly serializer: Serializer) {}

  @Post('one')
  one(@Body() user: User) {
    return { user, text: this.serializer.serialize(user) };
  }

  @Post('many')
  @JsonResponse([User])
  many(@JsonBody([User]) users: User[]) {
    return users.map((user) => ({ ...user }));
  }
}

@Module({
  imports: [ClasswireModule.forRoot({ namingPolicy: camelToSnake })],
  controllers: [Users],
})
class AppModule {}

async function askOnce(starting: ReturnType<typeof NestFactory.create>) {
  const app = await starting;
  await app.listen(0, '127.0.0.1');
  const origin = await app.getUrl();
  const post = async (path: string, body: object) => {
    const headers = { 'content-type': 'application/json', connection: 'close' };
    const init = { method: 'POST', headers, body: JSON.stringify(body) };
    return (await fetch(origin + path, init)).json();
  };
  const ada = { first_name: 'Ada' };
  const answers = [await post('/one', ada), await post('/many', [ada]), await post('/one', {})];
  await app.close();
  return answers;
}

async function main() {
  const options = { logger: ['error' as const] };
  const express = await askOnce(NestFactory.create(AppModule, options));
  const fastify = await askOnce(NestFactory.create(AppModule, new FastifyAdapter(), options));
  console.log(JSON.stringify({ express, fastify }));
}

void main();
