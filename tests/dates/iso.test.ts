import fc from 'fast-check';
import { DateTime, FixedOffsetZone } from 'luxon';
import { DateFormat } from '../../src/dates/date-format';
import { dateNotation } from '../../src/dates/notation';
import { SEEDED, damaged, expectAgreement, timesBetween } from './arbitraries';

const iso = dateNotation(DateFormat.Iso, 'UTC');

test('writes what toISOString does, and reads it back, over the whole range of Date', () => {
  const times = fc.oneof(
    fc.integer({ min: -8.64e15, max: 8.64e15 }),
    timesBetween('-000100-01-01', '+010100-01-01'),
  );
  const zoned = dateNotation(DateFormat.Iso, 'Asia/Tokyo');
  fc.assert(
    fc.property(times, (time) => {
      expect(zoned.format(time)).toBe(new Date(time).toISOString());
      expect(zoned.parse(zoned.format(time))).toBe(time);
    }),
    SEEDED,
  );
});

test('knows every day of a 400-year cycle', () => {
  const wrong = [];
  for (let time = Date.UTC(1800, 0); time < Date.UTC(2201, 0); time += 86_400_000) {
    const text = new Date(time).toISOString();
    if (iso.format(time) !== text || iso.parse(text) !== time) wrong.push(text);
  }
  expect(wrong).toEqual([]);
});

test.each([
  ['2024-03-10', '2024-03-10T00:00:00Z'],
  ['2024-03-10T08:00', '2024-03-10T08:00:00Z'],
  ['2024-03-10t08:00:00z', '2024-03-10T08:00:00Z'],
  ['2024-03-10 08:00:00+02', '2024-03-10T06:00:00Z'],
  ['2024-03-10T08:00:00-0530', '2024-03-10T13:30:00Z'],
  ['2024-03-10T08:00:00.5Z', '2024-03-10T08:00:00.500Z'],
  ['1969-12-31T23:59:59.999999999Z', '1969-12-31T23:59:59.999Z'],
  ['1970-01-01T00:00:00-00:00', '1970-01-01T00:00:00Z'],
  ['+002024-02-29', '2024-02-29T00:00:00Z'],
  ['2016-12-31T23:59:60Z', '2016-12-31T23:59:59Z'],
  ['1990-12-31T15:59:60.5-08:00', '1990-12-31T23:59:59.500Z'],
])('reads %s', (text, instant) => {
  expect(iso.parse(text)).toBe(Date.parse(instant));
});

test.each([
  '',
  '2024',
  '20240310',
  '2024-3-10',
  '2024-02-30',
  '2023-02-29',
  '1900-02-29',
  '2024-04-31',
  '2024-12-32',
  '2024-13-01',
  '2024-00-01',
  '2024-01-00',
  '2024-03-10Z',
  '2024-03-10T08',
  '2024-03-10T24:00:00Z',
  '2024-03-10T08:60:00Z',
  '2024-03-10T08:00:60Z',
  '2024-03-10T23:59:60+01:00',
  '2024-03-10T23:59:61Z',
  '2024-03-10T08:00:00.Z',
  '2024-03-10T08:00:00+24:00',
  '2024-03-10T08:00:00+02:60',
  '2024-03-10T08:00:00Z\n',
  '-000000-01-01',
  '+275760-09-13T00:00:00.001Z',
])('refuses %j', (text) => {
  expect(iso.parse(text)).toBeNaN();
});

test('reads any number of fraction digits', () => {
  expect(iso.parse(`1970-01-01T00:00:00.${'9'.repeat(1e6)}Z`)).toBe(999);
});

describe('agrees with luxon on damaged text', () => {
  const texts = fc
    .tuple(
      timesBetween('0001-01-01', '9999-01-01'),
      fc.integer({ min: -1400, max: 1400 }),
      fc.constantFrom(
        'yyyy-MM-dd',
        'yyyy-MM-dd HH:mm',
        "yyyy-MM-dd'T'HH:mm:ss'Z'",
        "yyyy-MM-dd'T'HH:mm:ssZZ",
        "yyyy-MM-dd'T'HH:mm:ss.SSSZZ",
        "'+01'yyyy-MM-dd'T'HH:mm:ss.SSSZZZ",
      ),
    )
    .map(([time, offset, form]) =>
      DateTime.fromMillis(time, { zone: FixedOffsetZone.instance(offset) }).toFormat(form),
    );

  // luxon reads more of ISO 8601, so the grammar is stated here and luxon does the calendar.
  const grammar =
    /^(\d{4}|[+-]\d{6})-\d\d-\d\d([T ]([01]\d|2[0-3]):\d\d(:\d\d(\.\d+)?)?(Z|[+-]([01]\d|2[0-3])(:?[0-5]\d)?)?)?$/;
  const oracle = (text: string) =>
    grammar.test(text) ? DateTime.fromISO(text.replace(' ', 'T'), { zone: 'utc' }).toMillis() : NaN;

  test('as Iso', () => {
    expectAgreement(damaged(texts), iso.parse, oracle);
  });

  test('as W3C', () => {
    const { parse } = dateNotation(DateFormat.W3C, 'UTC');
    expectAgreement(damaged(texts), parse, (text) =>
      /^\d.*T.*(Z|[+-]\d\d:?\d\d)$/.test(text) ? oracle(text) : NaN,
    );
  });
});
