import {
  BadRequestException,
  Catch,
  Controller,
  HttpException,
  UseFilters,
  UseInterceptors,
  UsePipes,
  ValidationPipe,
} from '@nestjs/common';
// The core must load first, or under jest it starts no gateway.
import { APP_FILTER, NestFactory } from '@nestjs/core';
import { ClientProxyFactory, MessagePattern, Payload, Transport } from '@nestjs/microservices';
import { IoAdapter } from '@nestjs/platform-socket.io';
import { MessageBody, SubscribeMessage, WebSocketGateway } from '@nestjs/websockets';
import { JsonType, camelToSnake, t } from 'classwire';
import { ClasswireInterceptor, ClasswireModule, ClasswirePipe, JsonBody } from 'classwire/nest';
import { firstValueFrom, throwError } from 'rxjs';
import { io } from 'socket.io-client';
import { moduleOf, serve } from '../support';

class Upload {
  @JsonType(t.int()) pageSize!: number;
  @JsonType(t.optional(t.bytes())) file?: Uint8Array;
}

let received: unknown;
const take = (value: unknown) => ((received = value), 'done');

@Catch(BadRequestException)
class OwnFilter {
  catch(error, host) {
    host.switchToWs().getClient().emit('exception', { own: error.getResponse().issues.length });
  }
}

// prettier-ignore
@WebSocketGateway()
@UsePipes(new ValidationPipe({ whitelist: true }), ClasswirePipe)
@UseInterceptors(ClasswireInterceptor)
class Gateway {
  @SubscribeMessage('one') one(@MessageBody() body: Upload) { return take(body); }
  @SubscribeMessage('bare') bare(_: unknown, body: Upload) { return take(body); }
  @SubscribeMessage('typed') typed(@JsonBody(Upload) body: unknown) { return take(body); }
  @SubscribeMessage('raw') raw(@MessageBody() body: Buffer) { return take(body); }
  @SubscribeMessage('own') @UseFilters(OwnFilter) own(@MessageBody() body: Upload) { return take(body); }
  @SubscribeMessage('throws') throws(@MessageBody() body: Upload) { take(body); throw new BadRequestException('inside'); }
}

@WebSocketGateway()
class Piped {
  @SubscribeMessage('piped') piped(@MessageBody(ClasswirePipe) body: Upload) {
    return take(body);
  }
}

// prettier-ignore
@Controller()
class Handlers {
  @MessagePattern('one') one(@Payload() body: Upload) { return take(body); }
  @MessagePattern('bare') bare(body: Upload) { return take(body); }
  @MessagePattern('typed') typed(@JsonBody(Upload) body: unknown) { return take(body); }
}

let service, socket, client;
const api = serve(
  'express',
  {
    imports: [ClasswireModule.forRoot({ namingPolicy: camelToSnake })],
    providers: [Gateway, Piped],
    controllers: [Handlers],
  },
  {
    async prepare(app) {
      app.useWebSocketAdapter(new IoAdapter(app));
      const options = { host: '127.0.0.1', port: 0 };
      service = app.connectMicroservice(
        { transport: Transport.TCP, options },
        { inheritAppConfig: true },
      );
      await app.startAllMicroservices();
    },
  },
);

beforeAll(async () => {
  socket = io(await api.app().getUrl(), { transports: ['websocket'], reconnection: false });
  await new Promise((resolve, reject) =>
    socket.once('connect', resolve).once('connect_error', reject),
  );
  const options = { host: '127.0.0.1', port: service.unwrap().address().port };
  client = ClientProxyFactory.create({ transport: Transport.TCP, options });
});

const overSocket = (event: string, payload: unknown) =>
  new Promise<{ message?: unknown }>((resolve) =>
    socket.once('exception', resolve).emit(event, payload, resolve),
  );
const overTcp = (pattern: string, payload: unknown) =>
  firstValueFrom(client.send(pattern, payload)).catch((error) => error);

describe('messages', () => {
  afterAll(() => Promise.all([socket.close(), client.close()]));

  describe.each([
    ['socket.io', overSocket],
    ['TCP', overTcp],
  ])('over %s', (_, send) => {
    test.each(['one', 'bare', 'typed'])(
      'a bad payload for %s comes back with its issues',
      async (name) => {
        expect(await send(name, { page_size: 'x' })).toMatchObject({
          status: 'error',
          message: ['$.page_size: expected an integer, got a string'],
          issues: [{ path: '$.page_size', code: 'type' }],
        });
        expect(api.logged).toEqual([]);
      },
    );

    test.each(['one', 'bare', 'typed'])('a buffer for %s stays binary', async (name) => {
      expect(await send(name, { page_size: 1, file: Buffer.from([0, 255]) })).toBe('done');
      const expected = { pageSize: 1, file: new Uint8Array([0, 255]) };
      expect(received).toStrictEqual(Object.assign(new Upload(), expected));
    });
  });

  test('a payload that is a buffer is left as it is', async () => {
    await overSocket('raw', Buffer.from('hi'));
    expect(received).toEqual(Buffer.from('hi'));
  });

  test("a gateway's filter for HTTP exceptions gets bad input", async () => {
    expect(await overSocket('own', {})).toEqual({ own: 1 });
  });

  test('a gateway needs no interceptor to send the issues', async () => {
    expect(await overSocket('piped', {})).toMatchObject({ issues: [{ path: '$.page_size' }] });
  });

  test("the handler's own exception is not sent", async () => {
    expect((await overSocket('throws', { page_size: 1 })).message).toBe('Internal server error');
  });
});

describe("a microservice's global filter for HTTP exceptions", () => {
  @Catch(HttpException)
  class ForMessages {
    catch(error) {
      return throwError(() => ({ own: error.getStatus() }));
    }
  }
  @Catch(HttpException)
  class ForRoutes {
    catch(error, host) {
      host.switchToHttp().getResponse().status(error.getStatus()).end();
    }
  }

  test.each([
    ['gets bad input', ForMessages, { own: 400 }],
    ['is passed over if it can only answer HTTP', ForRoutes, { issues: [{ path: '$.page_size' }] }],
  ])('%s', async (_, useClass, expected) => {
    const root = moduleOf({
      imports: [ClasswireModule.forRoot({ namingPolicy: camelToSnake })],
      controllers: [Handlers],
      providers: [{ provide: APP_FILTER, useClass }],
    });
    const options = { host: '127.0.0.1', port: 0 };
    const app = await NestFactory.createMicroservice(root, { logger: false, options });
    await app.listen();
    const { port } = app.unwrap<{ address() }>().address();
    const own = ClientProxyFactory.create({ options: { ...options, port } });
    const error = await firstValueFrom(own.send('one', {})).catch((it) => it);
    await Promise.all([own.close(), app.close()]);
    expect(error).toMatchObject(expected);
  });
});
