import { EncodeError, JsonType, Serializer, serializeToBytes, t } from 'classwire';
import fc from 'fast-check';
import { takeWriter } from '../../src/serializer/writer-pool';

const seeded = { seed: 5, numRuns: 300 };

function expectSameAsNative(value, type) {
  const expected = Buffer.from(JSON.stringify(value));
  expect(Buffer.from(serializeToBytes(value, type)).toString('latin1')).toBe(
    expected.toString('latin1'),
  );
}

describe('numbers are written as JSON.stringify writes them', () => {
  const each = t.array(t.object({ n: Number }));
  const check = (numbers) =>
    expectSameAsNative(
      numbers.map((n) => ({ n })),
      each,
    );

  test('around each power of ten and of two', () => {
    const powers = Array.from({ length: 60 }, (_, exponent) => [
      10 ** (exponent - 30),
      2 ** exponent,
    ]).flat();
    const near = powers.flatMap((power) =>
      [-1, -0.01, 0, 0.05, 0.1, 1].map((step) => power + step),
    );
    check([
      0,
      -0,
      5e-324,
      Number.MAX_VALUE,
      21474836.47,
      21474836.48,
      ...near,
      ...near.map((n) => -n),
    ]);
  });

  test.each([
    ['safe integers', fc.maxSafeInteger()],
    ['amounts of money', fc.integer({ min: -3e9, max: 3e9 }).map((cents) => cents / 100)],
    [
      'integers just below a multiple of ten million',
      fc.integer({ min: 1, max: 900_719_925 }).map((n) => n * 1e7 - 1),
    ],
    ['any double', fc.double({ noNaN: true, noDefaultInfinity: true })],
  ])('%s', (_, numbers) => {
    fc.assert(fc.property(fc.array(numbers, { minLength: 20, maxLength: 40 }), check), seeded);
  });
});

describe('strings are written as JSON.stringify writes them', () => {
  test('with each UTF-16 code unit', () => {
    expectSameAsNative(
      Array.from({ length: 0x10000 }, (_, code) => String.fromCharCode(code)),
      [String],
    );
  });

  test.each(['"', '\\', '\n', '\0', '\x1f', '\x7f', ' ', 'é', '€', '😀', '\ud83d', '\ude00'])(
    'with %j at each place of a long ASCII text',
    (special) => {
      const texts = [47, 48, 49, 50, 51, 70].flatMap((length) =>
        Array.from({ length }, (_, at) => 'x'.repeat(at) + special + 'y'.repeat(length - at - 1)),
      );
      expectSameAsNative(texts, [String]);
    },
  );

  test.each(['a', '\u0001', '€', '😀', '\ud800'])(
    'with %j repeated until the buffer must grow',
    (unit) => {
      expectSameAsNative(
        [16_000, 17_000, 700_000].map((count) => unit.repeat(count)),
        [String],
      );
    },
  );
});

test('keys of any length are whole, wherever the buffer happens to end', () => {
  const [short, long] = ['é'.repeat(58), 'k'.repeat(1000)];
  const type = t.object({
    padding: String,
    rest: t.object({ [short]: t.object({ [short]: t.object({ [long]: Boolean }) }) }),
  });
  for (let size = 64_000; size < 65_540; size += 7) {
    // With the idle writer taken, the call gets a new one, which holds 65,536 bytes.
    takeWriter();
    expectSameAsNative(
      { padding: 'x'.repeat(size), rest: { [short]: { [short]: { [long]: false } } } },
      type,
    );
  }
});

test('a getter and a converter may call the serializer in the middle of a write', () => {
  const inner = t.custom(String, {
    read: (text) => text,
    write: (value) => Buffer.from(serializeToBytes({ value })).toString(),
  });
  class Envelope {
    @JsonType(String) before = 'a';
    @JsonType(inner) payload = 'b';
    @JsonType(Number) get size() {
      return serializeToBytes(['x'.repeat(100_000)]).length;
    }
  }
  expect(Buffer.from(serializeToBytes(new Envelope())).toString()).toBe(
    '{"before":"a","payload":"{\\"value\\":\\"b\\"}","size":100004}',
  );
});

test('a result owns its whole buffer, and a later call leaves it alone', () => {
  serializeToBytes('a secret of an earlier call');
  const first = serializeToBytes('one');
  serializeToBytes('two');
  expect(Buffer.from(first.buffer).toString()).toBe('"one"');
});

test('a failed write leaves nothing behind for the next', () => {
  expect(() => serializeToBytes(['secret', NaN])).toThrow(EncodeError);
  expect(Buffer.from(serializeToBytes([1])).toString()).toBe('[1]');
});

test('prettyPrint gives the bytes of the indented text', () => {
  const value = { list: [1, 'é'] };
  const bytes = new Serializer({ prettyPrint: 2 }).serializeToBytes(value);
  expect(Buffer.from(bytes).toString()).toBe(JSON.stringify(value, null, 2));
});
