import { type INestApplication, Module } from '@nestjs/common';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { camelToSnake } from 'classwire';
import { ClasswireModule, withOpenApiSchemas } from 'classwire/nest';
import { AdminController, OrdersController } from './orders.controller';
import { OrdersService } from './orders.service';

@Module({
  imports: [
    ClasswireModule.forRoot({ strict: true, namingPolicy: camelToSnake, unknownKeys: 'error' }),
  ],
  controllers: [OrdersController, AdminController],
  providers: [OrdersService],
})
export class AppModule {}

/** Serves Swagger UI at /docs, and the document at /docs-json. */
export function serveDocs(app: INestApplication): void {
  const config = new DocumentBuilder().setTitle('Orders').setVersion('1.0').build();
  const document = withOpenApiSchemas(app, () => SwaggerModule.createDocument(app, config));
  SwaggerModule.setup('docs', app, document);
}
