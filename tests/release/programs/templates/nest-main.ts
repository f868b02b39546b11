import { Body, Controller, Module, Post } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { JsonType } from 'classwire';
import { AppModule } from './app.module.js';
import './example.js';

class Visit {
  @JsonType(Date) at!: Date;
  secret = 'kept';
}

@Controller('visits')
class VisitsController {
  @Post()
  create(@Body() visit: Visit): Visit {
    return visit;
  }
}

@Module({ imports: [AppModule], controllers: [VisitsController] })
class RootModule {}

const app = await NestFactory.create(RootModule, { logger: ['error'] });
await app.listen(0, '127.0.0.1');
const url = await app.getUrl();
console.log(await (await fetch(url)).text());
for (const body of ['{"at":"2024-03-10"}', '{"at":true}']) {
  const headers = { 'content-type': 'application/json' };
  const response = await fetch(`${url}/visits`, { method: 'POST', headers, body });
  console.log(response.status, await response.text());
}
await app.close();
