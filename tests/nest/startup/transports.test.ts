import { ApolloDriver } from '@nestjs/apollo';
import * as common from '@nestjs/common';
import { Controller, type INestApplication, UsePipes } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { Args, Field, GraphQLModule, InputType, Query, Resolver } from '@nestjs/graphql';
import { Ctx, EventPattern, MessagePattern, Payload, Transport } from '@nestjs/microservices';
import { MessageBody, SubscribeMessage, WebSocketGateway } from '@nestjs/websockets';
import { IsUrl } from 'class-validator';
import { JsonProperty, JsonType, t } from 'classwire';
import { ClasswireModule, ClasswirePipe } from 'classwire/nest';
import { moduleOf } from '../support';
import { findings, matching, recorder } from './support';

class Item {
  @JsonProperty() name!: string;
}

class Price {
  @JsonType(t.numberText()) amount!: string;
}

// prettier-ignore
@Controller()
class Handlers {
  @MessagePattern({ cmd: 'add' }) add(@Payload() _: Item[]) {}
  @EventPattern('bare') bare(_: object) {}
  @MessagePattern('price') price(@Payload() _: Price) {}
  @MessagePattern('sound') sound(@Payload() _: Item, @Ctx() _context: object) {}
  @MessagePattern('ping') ping() {}
}

test('checks the handlers of a microservice', async () => {
  const { errors, ...options } = recorder();
  const app = await NestFactory.createMicroservice(
    moduleOf({ imports: [ClasswireModule.forRoot()], controllers: [Handlers] }),
    { ...options, transport: Transport.TCP, options: { host: '127.0.0.1', port: 0 } },
  );
  await app.init();
  await app.close();
  expect(errors).toEqual(
    matching(/Array.*On message {"cmd":"add"}/, /Handlers\.bare/, /^Price\.amount.*"price"/),
  );
});

test.each([
  [true, []],
  [false, [/^Item is not read.*inheritAppConfig/, /^Item is sent with all.*inheritAppConfig/]],
])('checks a hybrid application with inheritAppConfig: %s', async (inheritAppConfig, expected) => {
  // prettier-ignore
  @Controller()
  class Echo {
    @MessagePattern('echo') echo(@Payload() item: Item): Item { return item; }
  }
  const prepare = (app: INestApplication) =>
    app.connectMicroservice({ options: { host: '127.0.0.1', port: 0 } }, { inheritAppConfig });
  expect(await findings({ controllers: [Echo], prepare })).toEqual(matching(...expected));
});

test('passes over message handlers that nothing serves', async () => {
  expect(await findings({ controllers: [Handlers] })).toEqual([]);
});

test('checks gateways', async () => {
  // prettier-ignore
  @WebSocketGateway()
  @UsePipes(ClasswirePipe)
  class Gateway {
    @SubscribeMessage('list') list(@MessageBody() _: Item[]) {}
    @SubscribeMessage('sound') sound(_client: object, _: Item) {}
  }
  expect(await findings({ providers: [Gateway] })).toEqual(matching(/On event "list"/));
});

test('a gateway needs a pipe of its own where global ones do not reach it', async () => {
  @WebSocketGateway()
  class Gateway {
    @SubscribeMessage('add') add(@MessageBody() _: Item) {}
  }
  const isReached = 'StandardSchemaValidationPipe' in common;
  expect(await findings({ providers: [Gateway] })).toEqual(
    isReached ? [] : matching(/^Item is not read.*@UsePipes\(ClasswirePipe\)/),
  );
});

test("checks resolvers, and leaves the types of arguments to GraphQL's schema", async () => {
  @InputType()
  class Link {
    @Field() @IsUrl() site!: string;
  }
  @InputType()
  class Plain {
    @Field() name!: string;
  }
  // prettier-ignore
  @Resolver()
  class Links {
    @Query(() => String) link(@Args('link') _: Link) { return ''; }
    @Query(() => String) sound(@Args('plain') _: Plain, @Args('n') _n: number, @Args('ids', { type: () => [String] }) _ids: string[]) { return ''; }
  }
  const imports = [GraphQLModule.forRoot({ driver: ApolloDriver, autoSchemaFile: true })];
  expect(await findings({ imports, providers: [Links] })).toEqual(
    matching(/^Link\.site \(@IsUrl\).*On GraphQL link \(Links\.link\)$/),
  );
});
