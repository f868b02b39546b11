import { ConflictException, Controller, Get, Res, UseInterceptors } from '@nestjs/common';
// Before the other packages, or under jest no gateway starts.
import '@nestjs/core';
import { ClientProxyFactory, MessagePattern, Transport } from '@nestjs/microservices';
import { Ack, ConnectedSocket, SubscribeMessage, WebSocketGateway } from '@nestjs/websockets';
import { Serializer, camelToSnake } from 'classwire';
import { ClasswireInterceptor, ClasswireModule } from 'classwire/nest';
import { IoAdapter } from '@nestjs/platform-socket.io';
import { firstValueFrom, map } from 'rxjs';
import { io } from 'socket.io-client';
import { ADA, type User, ada } from '../models';
import { adapters, serve } from '../support';

const file = Buffer.from('hi');
const spread = { intercept: (_, next) => next.handle().pipe(map((it: object) => ({ ...it }))) };

class Answer {
  event = 'out';
  constructor(readonly data: User) {}
}

// prettier-ignore
@WebSocketGateway()
@UseInterceptors(ClasswireInterceptor)
class Gateway {
  constructor(private readonly serializer: Serializer) {}
  @SubscribeMessage('binary') binary() { return { user: ada(), files: [file] }; }
  @SubscribeMessage('copied') @UseInterceptors(spread) copied() { return ada(); }
  @SubscribeMessage('answer') answer() { return new Answer(ada()); }
  @SubscribeMessage('ack') ack(@Ack() ack) { ack(this.serializer.toPlain(ada())); }
  @SubscribeMessage('emit') emit(@ConnectedSocket() client) { client.emit('out', this.serializer.toPlain(ada())); }
}

// prettier-ignore
@Controller()
class Routes {
  constructor(private readonly serializer: Serializer) {}
  @Get('conflict') conflict() { throw new ConflictException({ user: this.serializer.toPlain(ada()) }); }
  @Get('own') own(@Res() response) { response.type('application/json').send(this.serializer.serialize(ada())); }
  @MessagePattern('echo') echo(data) { return data; }
  @MessagePattern('binary') binary() { return { user: ada(), file }; }
}

describe.each(adapters)('on %s', (adapter) => {
  let service;
  const api = serve(
    adapter,
    {
      imports: [ClasswireModule.forRoot({ namingPolicy: camelToSnake })],
      controllers: [Routes],
      providers: [Gateway],
    },
    {
      async prepare(app) {
        app.useWebSocketAdapter(new IoAdapter(app));
        const options = { host: '127.0.0.1', port: 0 };
        const tcp = { transport: Transport.TCP, options };
        service = app.connectMicroservice(tcp, { inheritAppConfig: true });
        await app.startAllMicroservices();
      },
    },
  );

  describe('a gateway', () => {
    let socket;
    beforeAll(async () => {
      socket = io(await api.app().getUrl(), { transports: ['websocket'] });
    });
    afterAll(() => void socket.close());

    test('keeps a buffer binary', async () => {
      expect(await socket.emitWithAck('binary')).toEqual({ user: ADA, files: [file] });
    });

    test.each(['copied', 'ack'])('acknowledges %s with the written form', async (message) => {
      expect(await socket.emitWithAck(message)).toEqual(ADA);
    });

    test.each(['answer', 'emit'])('emits the written form for %s', async (message) => {
      const event = new Promise((resolve) => socket.once('out', resolve));
      socket.emit(message);
      expect(await event).toEqual(ADA);
    });
  });

  test('a microservice leaves a buffer to its transport, and a proxy sends plain data', async () => {
    const options = { host: '127.0.0.1', port: service.unwrap().address().port };
    const proxy = ClientProxyFactory.create({ transport: Transport.TCP, options });
    const send = (pattern: string, data: unknown) => firstValueFrom(proxy.send(pattern, data));
    try {
      expect(await send('binary', 1)).toEqual({ user: ADA, file: file.toJSON() });
      expect(await send('echo', api.app().get(Serializer).toPlain(ada()))).toEqual(ADA);
    } finally {
      await proxy.close();
    }
  });

  test("an exception's body and a handler with @Res() use the serializer", async () => {
    expect(await api.get('/conflict')).toMatchObject({ status: 409, body: { user: ADA } });
    expect((await api.get('/own')).body).toEqual(ADA);
  });
});
