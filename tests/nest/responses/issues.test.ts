import { Controller, Get, UseInterceptors } from '@nestjs/common';
import { JsonType, camelToSnake, t } from 'classwire';
import { ClasswireModule, JsonResponse } from 'classwire/nest';
import type { FastifyRequest } from 'fastify';
import { ADA, User, ada } from '../models';
import { INTERNAL_ERROR, adapters, serve } from '../support';

class Card {
  mask() {
    return '****';
  }
}

class Account {
  @JsonType(User) owner = ada();
  @JsonType([String]) tags = ['a'];
  @JsonType(t.optional(Card)) card?: Card;
}

test("the hook may name its adapter's request", () => {
  const onResponseIssues = (_, request: FastifyRequest) => request.id;
  expect(ClasswireModule.forRoot({ onResponseIssues }).global).toBe(true);
});

describe.each(adapters)('onResponseIssues on %s', (adapter) => {
  let changes: object;
  const account = () => Object.assign(new Account(), { token: 'secret' }, changes);

  // prettier-ignore
  @Controller()
  class Routes {
    @Get('instance') instance() { return account(); }
    @Get('typed') @JsonResponse(Account) typed() { return { ...account() }; }
    @Get('seen') @UseInterceptors({ intercept: (_, next) => next.handle() }) seen() { return account(); }
  }
  const onResponseIssues = jest.fn();
  const converters = [
    [Card, t.custom(String, { read: () => new Card(), write: (it) => it.mask() })],
  ];
  const api = serve(adapter, {
    imports: [
      ClasswireModule.forRoot({
        namingPolicy: camelToSnake,
        onResponseIssues,
        converters,
      } as never),
    ],
    controllers: [Routes],
  });
  beforeEach(() => void onResponseIssues.mockReset());

  describe.each(['/instance', '/typed', '/seen'])('%s', (path) => {
    test.each([
      [{ owner: null }, { owner: null }, '$.owner'],
      [{ owner: undefined }, { owner: undefined }, '$.owner'],
      [{ tags: ['a', 5] }, { tags: ['a', 5] }, '$.tags[1]'],
      [
        { owner: Object.assign(ada(), { loginCount: '3' }) },
        { owner: { ...ADA, login_count: '3' } },
        '$.owner.login_count',
      ],
    ])('is sent with %j, and told once', async (given, sent, place) => {
      changes = given;
      const { status, body } = await api.get(path);
      expect([status, body]).toEqual([200, { owner: ADA, tags: ['a'], ...sent }]);
      expect(onResponseIssues.mock.calls).toHaveLength(1);
      const [issues, request] = onResponseIssues.mock.calls[0];
      expect([issues.map((it) => it.path), request.url]).toEqual([[place], path]);
    });

    test.each([
      { tags: [{ token: 'secret' }] },
      { owner: '{"passwordHash":"secret"}' },
      { card: '4111 1111' },
    ])('is refused with %j', async (given) => {
      changes = given;
      expect((await api.get(path)).body).toEqual(INTERNAL_ERROR);
    });
  });

  test('is not told of a sound response', async () => {
    changes = {};
    expect((await api.get('/instance')).status).toBe(200);
    expect(onResponseIssues).not.toHaveBeenCalled();
  });

  test('may fail, which is logged', async () => {
    changes = { owner: null };
    onResponseIssues.mockRejectedValue(new Error('no metrics'));
    expect((await api.get('/instance')).status).toBe(200);
    expect(api.logged.join()).toContain('no metrics');
  });
});
