import { Body, Controller, Get, Param, Post, Query, UseInterceptors } from '@nestjs/common';
import { JsonProperty, JsonType, callContext, t } from 'classwire';
import { ClasswireModule, JsonBody, JsonResponse } from 'classwire/nest';
import { adapters, serve } from '../support';

const caller = () => callContext<{ headers: { who: string } }>()?.headers.who;

class Note {
  @JsonType(
    t.custom(String, { read: (it) => `${it}<${caller()}`, write: (it) => `${it}>${caller()}` }),
  )
  text!: string;
  @JsonProperty({ type: Number, views: ['a'] }) a = 1;
  @JsonProperty({ type: Number, views: ['b'] }) b = 2;
}

const replacer = {
  intercept(context, next) {
    context.switchToHttp().getRequest().body = { text: 'new' };
    return next.handle();
  },
};

@Controller()
class Notes {
  @Post('all/:text') all(@Body() body: Note, @Query() query: Note, @Param() param: Note) {
    return [body, query, param];
  }

  @Post('body') body(@Body() body: Note) {
    return body;
  }

  @Post('replaced') @UseInterceptors(replacer) replaced(@Body() body: Note) {
    return body;
  }

  @Post('list') list(@JsonBody([Note]) notes: Note[]) {
    return notes;
  }

  @Get('views')
  @JsonResponse(Note, { views: (request) => String(request.query.roles).split(',') })
  views() {
    return { text: 'x', a: 1, b: 2 };
  }
}

describe.each(adapters)('on %s', (adapter) => {
  const validated: unknown[] = [];
  const validate = async () => void validated.push(caller());
  const api = serve(adapter, {
    imports: [ClasswireModule.forRoot({ validate })],
    controllers: [Notes],
  });

  it('gives each of several requests as the context of its reading and writing', async () => {
    const ask = async (who) => {
      const { body } = await api.post('/all/p?text=q', { text: 'b' }, { who });
      expect(body).toEqual([...'bqp'].map((it) => ({ text: `${it}<${who}>${who}` })));
    };
    await Promise.all(['ada', 'bo', 'cy'].map(ask));
  });

  it('finds the request of a body, also of one that an interceptor replaced', async () => {
    expect((await api.post('/body', { text: 'a' }, { who: 'bo' })).body.text).toBe('a<bo>bo');
    expect((await api.post('/replaced', {}, { who: 'cy' })).body.text).toBe('new<cy>cy');
  });

  it('gives the request to the validate hook for each instance', async () => {
    validated.length = 0;
    const { body } = await api.post('/list', [{ text: 'a' }, { text: 'b' }], { who: 'ada' });
    expect([body[1], validated]).toEqual([{ text: 'b<ada>ada' }, ['ada', 'ada']]);
  });

  it('writes a response in the views that a function picks', async () => {
    expect((await api.get('/views?roles=a,b')).body).toMatchObject({ a: 1, b: 2 });
    expect((await api.get('/views?roles=b,c')).body).not.toHaveProperty('a');
  });
});
