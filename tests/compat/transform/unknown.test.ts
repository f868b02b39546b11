import { Exclude, Expose } from 'class-transformer';
import { IsString } from 'class-validator';
import { JsonType, serialize, t, toPlain } from 'classwire';
import 'classwire/compat';

class Profile {
  @Expose({ name: 'nick_name' }) nick = 'ada';
  @Exclude() token = 'secret';
}

class Envelope {
  @JsonType(t.unknown()) content: unknown;
}

const holding = (content: unknown) => Object.assign(new Envelope(), { content });

test('t.unknown() writes a legacy instance by its decorators, at any depth', () => {
  class Bare {
    profiles = [new Profile(), new (class extends Profile {})()];
  }
  const expected = { content: { profiles: [{ nick_name: 'ada' }, { nick_name: 'ada' }] } };
  expect(toPlain(holding(new Bare()))).toEqual(expected);
  expect(serialize(holding(new Bare()))).toBe(JSON.stringify(expected));
});

test('its toJSON comes first, since that may be what hides a member', () => {
  class User {
    @IsString() password = 'secret';
    toJSON() {
      return {};
    }
  }
  expect(serialize(holding(new User()))).toBe('{"content":{}}');
});
