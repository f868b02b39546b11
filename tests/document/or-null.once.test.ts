import { Serializer, TypeMismatchError, t } from 'classwire';
import { Json } from 'classwire/document';

const GETTERS = ['string', 'int', 'number', 'boolean', 'array', 'object'] as const;

const NUMBERS = '0 -0 1 1.0 19.90 1e2 0.10000000000000001 12345678901234567890 1e999 1e-999';
const OTHERS = '"" "1" "1.5" "true" "x" "12345678901234567890" true null [] [1.0] {} {"a":1.0}';

function nullIfRefused(read: () => unknown) {
  try {
    return read();
  } catch (error) {
    if (error instanceof TypeMismatchError) return null;
    throw error;
  }
}

const digits = t.custom(t.string(), { read: (text) => String(BigInt(text)), write: String });

test.each([
  ['the defaults', {}],
  ['coerce', { coerce: true }],
  ['a converter that throws', { converters: [[String, digits]] }],
])('each OrNull getter agrees with its throwing twin, under %s', (_, settings) => {
  const serializer = new Serializer(settings);
  for (const text of `${NUMBERS} ${OTHERS}`.split(' ')) {
    const json = Json.parse(`{"it":${text}}`, { serializer });
    for (const getter of GETTERS) {
      const expected = nullIfRefused(() => json[getter]('it'));
      expect([text, getter, json[`${getter}OrNull`]('it')]).toEqual([text, getter, expected]);
    }
  }
});

test('under coerce, stringOrNull gives the digits of a long number', () => {
  const serializer = new Serializer({ coerce: true });
  const json = Json.parse('{"id":12345678901234567890}', { serializer });
  expect(json.stringOrNull('id')).toBe('12345678901234567890');
});
