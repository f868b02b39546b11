import {
  Body,
  Controller,
  type NestInterceptor,
  Post,
  UseGuards,
  UseInterceptors,
} from '@nestjs/common';
import { JsonExtra, JsonType, t } from 'classwire';
import { ClasswireModule } from 'classwire/nest';
import { map } from 'rxjs';
import { adapters, serve } from '../support';

const TEXT = '{"meta":{"parent":9007199254740993},"id":1234567890123456789}';

class Event {
  @JsonType(t.json()) meta: unknown;
  @JsonExtra rest = {};
}

const envelope: NestInterceptor = {
  intercept: (_, next) => next.handle().pipe(map((data) => ({ data }))),
};

const scrubber = {
  canActivate: (context) => delete context.switchToHttp().getRequest().body.admin,
};

@Controller()
class Echo {
  @Post('echo') echo(@Body() event: Event) {
    return event;
  }

  @Post('scrubbed') @UseGuards(scrubber) scrubbed(@Body() event: Event) {
    return event;
  }

  @Post('wrapped') @UseInterceptors(envelope) wrapped(@Body() event: Event) {
    return event;
  }
}

describe.each(adapters)('on %s', (adapter) => {
  const application = { imports: [ClasswireModule.forRoot()], controllers: [Echo] };
  const api = serve(adapter, application, { rawBody: true });
  const outer = serve(
    adapter,
    { ...application, providers: [{ provide: 'APP_INTERCEPTOR', useValue: envelope }] },
    { rawBody: true },
  );

  test('long numbers in a raw body come back with their digits', async () => {
    expect((await api.post('/echo', TEXT)).text).toBe(TEXT);
    expect((await api.post('/wrapped', TEXT)).text).toBe(`{"data":${TEXT}}`);
    expect((await outer.post('/echo', TEXT)).text).toBe(`{"data":${TEXT}}`);
  });

  test('a long number does not undo what was done to the body', async () => {
    const { body } = await api.post('/scrubbed', '{"meta":9007199254740993,"admin":true}');
    expect(Object.keys(body)).toEqual(['meta']);
  });

  test('a 400 stays in proportion to a deep body with many faults', async () => {
    const body =
      `{"${'k'.repeat(200)}":`.repeat(450) + `[${Array(100).fill('1e999')}]` + '}'.repeat(450);
    const { status, text } = await api.post('/echo', body);
    expect(status).toBe(400);
    expect(text.length).toBeLessThan(body.length * 5);
  });
});
