import { serializeToBytes, t } from 'classwire';

const decoder = new TextDecoder();

// Each output is over a megabyte and of its own size, so that the buffer has to grow on the way.

test('long keys are written whole wherever the buffer ends', () => {
  const key = 'k'.repeat(5000);
  const rows = Array.from({ length: 300 }, () => ({ [key]: 1 }));
  const text = decoder.decode(serializeToBytes(rows, [t.object({ [key]: Number })]));
  expect(text === JSON.stringify(rows)).toBe(true);
});

test('strings that grow sixfold are written whole wherever the buffer ends', () => {
  const rows = Array.from({ length: 60 }, () => '\u0001'.repeat(10_000));
  const text = decoder.decode(serializeToBytes(rows, [String]));
  expect(text === JSON.stringify(rows)).toBe(true);
});

test.each(['\u007f\u0080', '\u07ff\u0800', '\ud7ff\ue000'])(
  '%j, at the edge of a UTF-8 length, is encoded',
  (text) => {
    expect(serializeToBytes(text, String)).toEqual(new TextEncoder().encode(`"${text}"`));
  },
);
