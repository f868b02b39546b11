import * as classwire from 'classwire';
import {
  DecodeError,
  DefinitionError,
  EncodeError,
  JsonError,
  LimitError,
  Serializer,
  TypeMismatchError,
  UnresolvableClassError,
  UnsupportedTypeError,
  camelToSnake,
  deserialize,
  serialize,
  t,
} from 'classwire';
import { thrown } from '../support/issues';
import { refusedText, refusedValue } from '../support/wire';

const causes = {
  DecodeError: () => deserialize('{', String),
  TypeMismatchError: () => deserialize('1', String),
  EncodeError: () => serialize(NaN),
  LimitError: () => new Serializer({ maxSize: 1 }).deserialize('10', Number),
  DefinitionError: () => new Serializer({ maxSize: 0 }),
  UnsupportedTypeError: () => deserialize('1', Symbol),
  UnresolvableClassError: () => deserialize('1', undefined as never),
};
const names = Object.keys(causes) as (keyof typeof causes)[];

describe('the error classes', () => {
  let copy: typeof classwire;
  beforeAll(() => jest.isolateModules(() => void (copy = jest.requireActual('classwire'))));

  test.each(names)('a %s has its name, and is of its own classes only, in any copy', (name) => {
    const error = thrown(JsonError, causes[name]);
    const own = /^Un/.test(name) ? ['DefinitionError', name] : [name];
    expect(error).toBeInstanceOf(Error);
    expect(error.stack).toMatch(new RegExp(`^${name}: `));
    expect(copy.JsonError).not.toBe(JsonError);
    expect(error).toBeInstanceOf(copy.JsonError);
    for (const library of [classwire, copy])
      expect(names.filter((it) => error instanceof library[it])).toEqual(own);
  });

  test.each([new Error(), { name: 'JsonError' }, null, undefined, 'text'])(
    '%p is none',
    (value) => {
      for (const type of [JsonError, DefinitionError, UnsupportedTypeError, UnresolvableClassError])
        expect((value as object) instanceof type).toBe(false);
    },
  );

  test("a user's subclass is told from its parent", () => {
    class Mine extends DefinitionError {}
    expect(new Mine()).toBeInstanceOf(copy.DefinitionError);
    expect(new Mine()).toBeInstanceOf(Mine);
    expect(new DefinitionError()).not.toBeInstanceOf(Mine);
  });

  test('a DecodeError has its place, and a LimitError its setting', () => {
    expect(thrown(DecodeError, () => deserialize('[\n 1,]', [Number]))).toMatchObject({
      line: 2,
      column: 3,
    });
    expect(thrown(LimitError, causes.LimitError).setting).toBe('maxSize');
  });
});

describe('issues', () => {
  const snake = new Serializer({ namingPolicy: camelToSnake });
  const order = t.object({ orderId: String, lineItems: [t.object({ unitPrice: Number })] });

  test('come all at once, with paths in wire names in both directions', () => {
    const error = thrown(TypeMismatchError, () =>
      snake.deserialize('{"line_items":[{"unit_price":1},{"unit_price":"2"}]}', order),
    );
    expect(error.issues).toStrictEqual([
      {
        path: '$.order_id',
        segments: ['order_id'],
        code: 'missing',
        message: 'expected a string; the key is missing',
      },
      {
        path: '$.line_items[1].unit_price',
        segments: ['line_items', 1, 'unit_price'],
        code: 'type',
        message: 'expected a number, got a string',
      },
    ]);
    expect(refusedValue(order, { orderId: 1, lineItems: [{ unitPrice: '2' }] }, snake)).toEqual([
      '$.order_id type: expected a string, got a number',
      '$.line_items[0].unit_price type: expected a number, got a string',
    ]);
  });

  test("the error's message holds one on its line, and several below it", () => {
    expect(thrown(EncodeError, () => serialize(1, String)).message).toBe(
      'The value cannot be written: $: expected a string, got a number',
    );
    expect(thrown(TypeMismatchError, () => deserialize('[1,null]', [String])).message).toBe(
      'The JSON does not fit the type (2 issues):\n  $[0]: expected a string, got a number\n  $[1]: expected a string, got null',
    );
  });

  test('the message lists twenty', () => {
    const { message, issues } = thrown(EncodeError, () => serialize(Array(30).fill(1), [String]));
    expect(issues).toHaveLength(30);
    expect(message.split('\n').slice(20)).toEqual([
      '  $[19]: expected a string, got a number',
      '  and 10 more',
    ]);
  });

  test.each(['orderId', 'ORDER_ID', 'order-id'])('a missing key names the similar %j', (key) => {
    expect(refusedText(order, `{"${key}":"a","line_items":[]}`, snake)).toEqual([
      `$.order_id missing: expected a string; the key is missing, but there is "${key}"`,
    ]);
  });

  test('never repeat a value that may be a secret', () => {
    const types = [
      Number,
      Boolean,
      [String],
      order,
      t.string({ maxLength: 2 }),
      t.string({ pattern: /^x/ }),
      t.union(Number, Boolean),
      BigInt,
      t.url(),
      t.bytes('hex'),
    ] as const;
    const error = thrown(TypeMismatchError, () =>
      deserialize(JSON.stringify(types.map(() => 'hunter2')), t.tuple(...types)),
    );
    expect(error.issues).toHaveLength(types.length);
    expect(error.stack + JSON.stringify(error)).not.toContain('hunter2');
  });

  test('quote input cut short, and escaped so that it cannot forge a line of a log', () => {
    const forged = 'a\n\u001b\u0085\u2028\u202e\u2066"';
    const escaped = String.raw`"a\n\u001b\u0085\u2028\u202e\u2066\""`;
    expect(
      refusedText(
        t.record(t.enum({ A: 'a' })),
        JSON.stringify({ [forged]: forged, b: 'x'.repeat(1000) }),
      ),
    ).toEqual([
      `$[${escaped}] value: expected "a", got ${escaped}`,
      `$.b value: expected "a", got "${'x'.repeat(40)}…"`,
    ]);
  });

  test('cut a long key at 200 characters', () => {
    const [{ path, segments }] = thrown(TypeMismatchError, () =>
      deserialize(`{"${'k'.repeat(5000)}":1}`, t.record(String)),
    ).issues;
    expect(segments).toEqual([`${'k'.repeat(200)}…`]);
    expect(path).toBe(`$["${segments[0]}"]`);
  });
});
