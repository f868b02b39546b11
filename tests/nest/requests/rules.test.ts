import { Body, Controller, Post } from '@nestjs/common';
import { type Issue, JsonType, RuleError, callContext, camelToSnake, t } from 'classwire';
import { ClasswireModule } from 'classwire/nest';
import { serve } from '../support';

class Signup {
  @JsonType(t.string({ minLength: 3 })) userName!: string;
}

@Controller()
class Signups {
  @Post() create(@Body('user') user: Signup) {
    return user;
  }
}

const validate = jest.fn();
const messages = ({ path, code }: Issue) =>
  `${callContext<{ method: string }>()?.method}: ${code} at ${path}`;
const api = serve('express', {
  imports: [ClasswireModule.forRoot({ namingPolicy: camelToSnake, messages, validate })],
  controllers: [Signups],
});
const issuesFor = async (name: string) =>
  (await api.post('/', { user: { user_name: name } })).body.issues;
const place = { path: '$.user.user_name', segments: ['user', 'user_name'], code: 'constraint' };

test('the 400 body has the rule, its params and the translated message', async () => {
  expect(await issuesFor('a')).toEqual([
    {
      ...place,
      message: 'POST: constraint at $.user.user_name',
      rule: 'minLength',
      params: { minLength: 3 },
    },
  ]);
});

test("the validate hook keeps class-validator's rule names", async () => {
  validate.mockResolvedValue([{ property: 'userName', constraints: { isAlpha: 'Letters only' } }]);
  expect(await issuesFor('ann1')).toEqual([{ ...place, message: 'Letters only', rule: 'isAlpha' }]);
});

test('the validate hook may throw a RuleError', async () => {
  validate.mockRejectedValue(new RuleError('ann is taken', { member: 'userName', rule: 'free' }));
  expect(await issuesFor('ann')).toEqual([{ ...place, message: 'ann is taken', rule: 'free' }]);
});
