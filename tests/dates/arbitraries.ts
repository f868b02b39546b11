import fc from 'fast-check';
import { runs } from '../support/effort';

export const SEEDED = { seed: 20240310, numRuns: runs(2000) };

/** Half-hour shifts, negative summer time, a skipped day, changes at midnight, offsets in seconds. */
export const ZONES = [
  'UTC',
  'Europe/Berlin',
  'Europe/Dublin',
  'America/New_York',
  'America/Sao_Paulo',
  'Australia/Lord_Howe',
  'Asia/Kathmandu',
  'Africa/Casablanca',
  'Africa/Monrovia',
  'Pacific/Apia',
];

export const zones = fc.constantFrom(...ZONES);

/** Evenly spread, where `fc.integer` would crowd at the ends and at zero. */
export const timesBetween = (from: string, to: string) =>
  fc.noBias(fc.integer({ min: Date.parse(from), max: Date.parse(to) }));

/** Texts with up to two characters replaced, inserted or removed. */
export function damaged(texts: fc.Arbitrary<string>) {
  const edit = fc.tuple(
    fc.noBias(fc.nat(99)),
    fc.nat(1),
    fc.constantFrom('', ...'0123456789012369-+:./, TZa\n٣'),
  );
  return fc.tuple(texts, fc.array(edit, { maxLength: 2 })).map(([text, edits]) =>
    edits.reduce((it, [place, removed, added]) => {
      const at = place % (it.length + 1);
      return it.slice(0, at) + added + it.slice(at + removed);
    }, text),
  );
}

/** Checks a parser against an oracle, and that the texts were a mix of good and bad. */
export function expectAgreement(
  texts: fc.Arbitrary<string>,
  parse: (text: string) => number,
  oracle: (text: string) => number,
) {
  let read = 0;
  fc.assert(
    fc.property(texts, (text) => {
      const time = parse(text);
      if (!isNaN(time)) read++;
      expect(time).toBe(oracle(text));
    }),
    SEEDED,
  );
  expect(read).toBeGreaterThan(SEEDED.numRuns / 10);
  expect(read).toBeLessThan(SEEDED.numRuns * 0.9);
}
