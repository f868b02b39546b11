import { JsonObject, type JsonObjectOptions, JsonProperty, JsonType, deserialize } from 'classwire';
import { toJsonSchema, toStandardSchema } from 'classwire/schema';
import { TARGETS, validator } from './ajv';

function family(options: JsonObjectOptions, ofCard?: JsonObjectOptions) {
  @JsonObject(options)
  class Payment {}
  @JsonObject({ tag: ['card', 'cc'], ...ofCard })
  class Card extends Payment {
    @JsonType(Number) n!: number;
  }
  @JsonObject({ tag: 'gold' })
  class Gold extends Card {}
  @JsonObject({ tag: 'cash' })
  class Cash extends Payment {}
  void [Gold, Cash];
  return Payment;
}

class Order {
  @JsonProperty({ type: [family({})], tagFrom: 'k' }) p!: object[];
}

describe.each([
  {
    form: 'wrapper',
    type: family({ tagging: 'wrapper' }),
    good: ['{"cc":{"n":1}}', '"cash"', '{"cash":null}'],
    bad: ['"card"', '{"card":{}}', '{}', '{"cash":{},"cc":{"n":1}}', '{"x":{}}'],
  },
  {
    form: 'content',
    type: family({ discriminator: 'k', content: 'c' }),
    good: ['{"k":"cc","c":{"n":1}}', '{"k":"cash"}'],
    bad: ['{"k":"card"}', '{"k":"card","n":1}', '{"c":{"n":1}}'],
  },
  {
    form: 'tagFrom',
    type: Order,
    good: ['{"k":"card","p":[{"n":1}]}', '{"k":"cash","p":[{}]}', '{"p":[]}'],
    bad: ['{"k":"card","p":[{}]}', '{"p":[{"n":1}]}', '{"k":"x","p":[{}]}'],
  },
  {
    form: 'second level',
    type: family({ discriminator: 'k' }, { discriminator: 's' }),
    good: ['{"k":"cc","n":1}', '{"k":"card","s":"gold","n":1}', '{"k":"cash"}'],
    bad: ['{"s":"gold","n":1}', '{"k":"gold","n":1}', '{"k":"card","s":"x","n":1}'],
  },
])('$form', ({ type, good, bad }) => {
  test.each(TARGETS)('the input schema for %s takes what reading takes', (target) => {
    const complaint = validator(toJsonSchema(type, { target, direction: 'input' }), target);
    for (const text of good) expect(deserialize(text, type)).toBeInstanceOf(type);
    expect(good.map(complaint)).toEqual(good.map(() => undefined));
    expect(bad.filter((it) => !complaint(it))).toEqual([]);
  });

  test('the Standard Schema refuses the same', () => {
    const { validate } = toStandardSchema(type)['~standard'];
    for (const text of bad) expect(validate(JSON.parse(text))).toHaveProperty('issues');
  });
});
