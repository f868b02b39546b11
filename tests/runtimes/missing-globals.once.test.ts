import { sandbox } from './sandbox';

const WITHOUT =
  'delete globalThis.Intl; delete globalThis.WeakRef; delete globalThis.AggregateError';
const bare = sandbox({}, WITHOUT);

test('text is read and written with no global beyond the language', async () => {
  const written = await bare(({ Serializer, t }) => {
    const serializer = new Serializer({ maxSize: 100 });
    const type = t.object({ to: t.string({ format: 'idn-email' }), at: Date, key: t.bytes('hex') });
    const text = '{"to":"jörg@example.com","at":"2024-03-10","key":"00ff"}';
    return serializer.serialize(serializer.deserialize(text, type), type);
  });
  expect(written).toBe('{"to":"jörg@example.com","at":"2024-03-10T00:00:00.000Z","key":"00ff"}');
});

test('streams of text work too', async () => {
  const items = await bare(async ({ readStream }) => {
    const found = [];
    for await (const item of readStream(['[1,', '2]'], Number)) found.push(item);
    return found;
  });
  expect(items).toEqual([1, 2]);
});

test("an exception of the user's is still reported, without the bytes that it quotes", async () => {
  const message = await bare(({ tryDeserialize, t }) => {
    const type = t.refine(
      t.bytes('hex'),
      () => {
        throw new Error('cannot use sésame');
      },
      'unusable',
    );
    const result = tryDeserialize('"73c3a973616d65"', type);
    return !result.ok && result.error.message;
  });
  expect(message).toMatch(/^The JSON does not fit the type/);
  expect(message).not.toContain('sésame');
});

test('what needs a global names it', async () => {
  const messages = await bare(({ deserialize, serialize, serializeToBytes, t }) =>
    [
      () => deserialize(new Uint8Array([49]), Number),
      () => serializeToBytes(1),
      () => deserialize('"AA=="', t.bytes()),
      () => serialize(new Uint8Array(1), t.bytes()),
      () => deserialize('"https://example.com"', t.url()),
      () => serialize(new Date(0), t.date('iso', { timeZone: 'Europe/Paris' })),
    ].map((call) => {
      try {
        return call();
      } catch (error) {
        return String(error);
      }
    }),
  );
  expect(messages).toEqual(
    ['TextDecoder', 'TextEncoder', 'atob', 'btoa', 'URL', 'Intl'].map((name) =>
      expect.stringMatching(`^DefinitionError: .* needs the global ${name}, which this runtime`),
    ),
  );
});

test.each([
  ['whole', TextEncoder],
  [
    'with encode alone',
    class {
      encode = (text: string) => new TextEncoder().encode(text);
    },
  ],
])('a TextEncoder that is added later serves, %s', async (_, Polyfill) => {
  const run = sandbox({ Polyfill }, WITHOUT);
  const lengths = await run(({ serializeToBytes }) => {
    Object.assign(globalThis, { TextEncoder: Reflect.get(globalThis, 'Polyfill') });
    return [2 ** 21, 100].map((size) => serializeToBytes('a'.repeat(size), String).length);
  });
  expect(lengths).toEqual([2 ** 21 + 2, 102]);
});
