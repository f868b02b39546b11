import { NestFactory } from '@nestjs/core';
import { AppModule, serveDocs } from './app';

async function main(): Promise<void> {
  const app = await NestFactory.create(AppModule, { logger: ['error', 'warn'] });
  serveDocs(app);
  await app.listen(Number(process.env.PORT ?? 3000), '127.0.0.1');
  console.log(`Swagger UI is at ${await app.getUrl()}/docs`);
}

void main();
