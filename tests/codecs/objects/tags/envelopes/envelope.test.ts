import {
  DefinitionError,
  JsonExtra,
  JsonObject,
  type JsonObjectOptions,
  JsonType,
  Serializer,
  deserialize,
  serialize,
  t,
} from 'classwire';
import { Structure } from 'classwire/structure';
import { readIssues } from '../../../../support/issues';
import { expectWire, make, refusedText, refusedValue } from '../../../../support/wire';

function payments(options: JsonObjectOptions, fallback = false) {
  @JsonObject({ ...options, fallback: fallback ? (): typeof Payment => Other : undefined })
  class Payment {}
  @JsonObject({ tag: ['card', 'cc'] })
  class Card extends Payment {
    @JsonType(Number) cents!: number;
    @JsonType(String) bank = 'b';
  }
  @JsonObject({ tag: 'cash' })
  class Cash extends Payment {}
  class Other extends Payment {
    @JsonExtra rest = {};
  }
  class Order {
    @JsonType(Payment) payment!: Payment;
  }
  return { Payment, Card, Cash, Order };
}

const BODY = '{"cents":5,"bank":"b"}';

describe.each([
  {
    options: { tagging: 'wrapper' } as const,
    wrap: (tag: string, body: string) => `{"${tag}":${body}}`,
    unit: (tag: string) => `"${tag}"`,
    step: 'card',
  },
  {
    options: { discriminator: 'kind', content: 'data' },
    wrap: (tag: string, body: string) => `{"kind":"${tag}","data":${body}}`,
    unit: (tag: string) => `{"kind":"${tag}"}`,
    step: 'data',
  },
])('$options', ({ options, wrap, unit, step }) => {
  const { Payment, Card, Cash, Order } = payments(options);
  const card = make(Card, { cents: 5 });

  test('puts the object in an envelope, and writes a class without members as Rust does', () => {
    const text = `[${wrap('card', BODY)},${unit('cash')}]`;
    expectWire([Payment], [card, new Cash()], text);
    expectWire([t.union(t.record(Boolean), Cash, Card)], [card, new Cash()], text);
    expect(serialize([card, new Cash()])).toBe(text);
  });

  test('reads every tag of a class, and an empty or null unit', () => {
    const text = `[${wrap('cc', BODY)},${wrap('cash', '{}')},${wrap('cash', 'null')}]`;
    expect(deserialize(text, [Payment])).toStrictEqual([card, new Cash(), new Cash()]);
  });

  test('names the path on the wire', () => {
    const issue = `$.${step}.cents type: expected a number, got a string`;
    expect(refusedText(Payment, wrap('card', '{"cents":"5"}'))).toEqual([issue]);
    expect(refusedValue(Payment, make(Card, { cents: '5' as never }))).toEqual([issue]);
    expect(refusedText(Payment, unit('card'))).toEqual([expect.stringContaining('for Card')]);
    expect(refusedText(Payment, wrap('gift', '{}'))).toEqual([
      expect.stringContaining('expected one of "card", "cc", "cash", got "gift"'),
    ]);
  });

  test('a fallback writes back what it read', () => {
    const open = payments(options, true).Payment;
    const text = `[${wrap('gift', '{"a":1}')},${unit('free')},${wrap('none', '{}')}]`;
    expect(serialize(deserialize(text, [open]), [open])).toBe(text);
  });

  test('keeps shared objects, also where the $ref comes first', () => {
    const json = new Serializer({ references: true });
    const plain = json.toPlain([card, card], [Payment]) as unknown[];
    expect(JSON.stringify(plain[1])).toBe(wrap('card', '{"$ref":"1"}'));
    const [a, b] = json.fromPlain(plain.reverse(), [Payment]);
    expect(a).toBe(b);
    expect(a).toStrictEqual(card);
  });

  test('migrates the content', () => {
    const migrations = { 1: ({ euros }: { euros: number }) => ({ cents: euros * 100 }) };
    const versioned = payments({ ...options, version: 2, migrations }).Payment;
    expect(serialize(deserialize(wrap('card', '{"euros":1}'), versioned))).toBe(
      wrap('card', '{"$version":2,"cents":100,"bank":"b"}'),
    );
  });

  test('ignores the case of its keys on request', () => {
    const text = wrap('card', BODY).replace(`"${step}":`, (it) => it.toUpperCase());
    expect(new Serializer({ caseInsensitive: true }).deserialize(text, Payment)).toEqual(card);
  });

  test('a patch merges under the same tag, and replaces under another', () => {
    const payment = make(Card, { cents: 5, bank: 'mine' });
    const order = make(Order, { payment });
    new Serializer().populate(order, JSON.parse(`{"payment":${wrap('cc', '{"cents":6}')}}`));
    new Serializer().populate(payment, JSON.parse(wrap('card', '{"bank":"new"}')));
    expect(order.payment).toBe(payment);
    expect(payment).toEqual({ cents: 6, bank: 'new' });
    expect(readIssues(() => new Serializer().populate(payment, { cents: 7 }))).toHaveLength(1);
    new Serializer().populate(order, JSON.parse(`{"payment":${unit('cash')}}`));
    expect(order.payment).toStrictEqual(new Cash());
  });
});

test('a wrapper has a single key', () => {
  expect(refusedText(payments({ tagging: 'wrapper' }).Payment, '{"card":{},"cash":{}}')).toEqual([
    '$ type: expected a single key, which is one of "card", "cc", "cash", got 2 keys',
  ]);
});

test('in a union, a bare tag names its class, so the same string cannot be written', () => {
  const { Payment, Cash } = payments({ tagging: 'wrapper' });
  const union = t.union(String, Payment);
  expectWire([union], [new Cash(), 'card'], '["cash","card"]');
  expect(refusedValue(union, 'cash')).toEqual(['$ value: this string would read back as Cash']);
});

test('Structure.from warns of unknown keys beside and inside the content', () => {
  const { Payment } = payments({ discriminator: 'kind', content: 'data', unknownKeys: 'error' });
  const text = Structure.from(Payment)
    .check('{"kind":"cc","data":{"cents":1,"a":1},"b":1}')
    .toText();
  expect(text).toMatch(/warning +\$\.data\.a /);
  expect(text).toMatch(/warning +\$\.b /);
});

test('a key beside the content is unknown, and never lost by a class with @JsonExtra', () => {
  const { Payment } = payments({ discriminator: 'kind', content: 'data' }, true);
  const issues = [expect.stringContaining('$.id unknown_key')];
  const strict = new Serializer({ unknownKeys: 'error' });
  expect(refusedText(Payment, '{"kind":"cash","id":1}', strict)).toEqual(issues);
  expect(refusedText(Payment, '{"kind":"gift","id":1}')).toEqual(issues);
});

test.each<JsonObjectOptions>([
  { tagging: 'wrapper', discriminator: 'kind' },
  { tagging: 'wrapper', content: 'data' },
  { tagging: 'wrapper', tag: 1 },
  { discriminator: 'kind', content: 'kind' },
  { tag: [] },
])('%j cannot work', (options) => {
  expect(() => deserialize('{}', payments(options).Payment)).toThrow(DefinitionError);
});
