import {
  JsonExtra,
  JsonObject,
  JsonType,
  Serializer,
  deserialize,
  fromPlain,
  serialize,
  t,
  toPlain,
} from 'classwire';
import fc from 'fast-check';
import { readIssues, writeIssues } from '../../support/issues';
import { writtenText } from '../../support/written-text';

const exact = t.numberText();

test.each([
  '19.90',
  '19.9',
  '0',
  '-0',
  '1E5',
  '1e400',
  '1e-400',
  '0.30000000000000004',
  '-100000001',
  '12345678901234567890.1',
])('%s keeps its text both ways', (text) => {
  expect(deserialize(text, exact)).toBe(text);
  expect(writtenText(text, exact)).toBe(text);
});

test('every JSON number keeps its text, and no string beside it is taken for one', () => {
  const number = fc.stringMatching(/^-?(0|[1-9]\d{0,20})(\.\d{1,20})?([eE][+-]?\d{1,3})?$/);
  const decoy = fc.string({
    unit: fc.constantFrom('#~', '"', '\\', '1.50', '-100000000', '\0', ','),
  });
  const type = [t.tuple(exact, String, t.record(exact))] as const;
  fc.assert(
    fc.property(fc.array(fc.tuple(number, decoy)), (pairs) => {
      const value = pairs.map(([text, word]) => [text, word, { [word]: text }]);
      const text = `[${pairs.map(([n, word]) => `[${n},${JSON.stringify(word)},{${JSON.stringify(word)}:${n}}]`)}]`;
      expect(writtenText(value, type)).toBe(text);
      expect(deserialize(text, type)).toEqual(value);
    }),
    { numRuns: 50 },
  );
});

test('the text survives every feature around it', () => {
  @JsonObject({ discriminator: 'op' })
  abstract class Entry {}
  const serializer = new Serializer({ references: true, relaxed: true, caseInsensitive: true });
  expect(serializer.deserialize('[]', [Entry])).toEqual([]);

  @JsonObject({ tag: 1 })
  class Credit extends Entry {
    @JsonType(t.union(exact, Boolean)) sum: string | boolean = false;
    @JsonExtra @JsonType(t.record(exact)) fees = {};
  }
  const [credit] = serializer.deserialize('[{"op":1.0,"SUM":19.90, /* 1.0 */ "vat":0.10}]', [
    Entry,
  ]);
  expect(writtenText(credit)).toBe('{"op":1,"sum":19.90,"vat":0.10}');
  expect(serializer.populate(new Credit(), '{"sum":2.50}').sum).toBe('2.50');
  expect(writtenText(['1.0'], [exact], new Serializer({ prettyPrint: 1 }))).toBe('[\n 1.0\n]');
});

test('plain data gives the numbers that cannot have been rounded', () => {
  expect(fromPlain([19.9, 5, 2n ** 64n], [exact])).toEqual(['19.9', '5', '18446744073709551616']);
  expect(readIssues(() => fromPlain([0.1 + 0.2, 1e21], [exact]))).toEqual(
    [0, 1].map(
      (index) =>
        `$[${index}] value: expected an exact number, got one that may already be rounded; read it from the JSON text`,
    ),
  );
});

test('toPlain refuses text that a number would not give back', () => {
  expect(toPlain('19.9', exact)).toBe(19.9);
  expect(writeIssues(() => toPlain('19.90', exact))).toEqual([
    '$ value: plain data cannot hold this number exactly; use serialize',
  ]);
});

test('a string is read only under coerce', () => {
  expect(readIssues(() => deserialize('"19.90"', exact))).toEqual([
    expect.stringMatching(/^\$ type: .*got a string$/),
  ]);
  expect(new Serializer({ coerce: true }).deserialize('"19.90"', exact)).toBe('19.90');
});

test.each(['', '1,"admin":true', '1\n', '.5', '01', 'NaN'])('%j is never written bare', (text) => {
  expect(writeIssues(() => serialize(text, exact))).toEqual([
    '$ value: expected the text of a JSON number, got other text',
  ]);
});
