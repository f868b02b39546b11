import fc from 'fast-check';
import { IANAZone } from 'luxon';
import { DateFormat } from '../../src/dates/date-format';
import { dateNotation, dateObjectNotation } from '../../src/dates/notation';
import { findZone, offsetAt } from '../../src/dates/time-zone';
import { DefinitionError } from '../../src/errors/errors';
import { SEEDED, timesBetween, zones } from './arbitraries';

const times = timesBetween('1800-01-01', '2100-01-01');

afterEach(() => jest.restoreAllMocks());

test('gives the offsets that luxon does', () => {
  fc.assert(
    fc.property(times, zones, (time, name) => {
      expect(offsetAt(findZone(name)!, time)).toBeCloseTo(IANAZone.create(name).offset(time) * 6e4);
    }),
    SEEDED,
  );
});

test('changes the offset at the exact millisecond', () => {
  const change = Date.parse('2024-03-31T01:00Z');
  const berlin = findZone('Europe/Berlin')!;
  expect([offsetAt(berlin, change - 1), offsetAt(berlin, change)]).toEqual([3_600_000, 7_200_000]);
});

test.each([
  ['skipped', 'America/New_York', '2024-03-10 02:30', '2024-03-10T03:30-04:00'],
  ['skipped', 'Australia/Lord_Howe', '2024-10-06 02:15', '2024-10-06T02:45+11:00'],
  ['skipped', 'America/Sao_Paulo', '2018-11-04', '2018-11-04T01:00-02:00'],
  ['skipped', 'Pacific/Apia', '2011-12-30 12:00', '2011-12-31T12:00+14:00'],
  ['repeated', 'America/New_York', '2024-11-03 01:30', '2024-11-03T01:30-04:00'],
  ['repeated', 'Europe/Berlin', '2024-10-27 02:30', '2024-10-27T02:30+02:00'],
  ['following', 'Europe/Berlin', '2024-10-27 03:00', '2024-10-27T03:00+01:00'],
  ['following', 'America/New_York', '2024-03-10 03:00', '2024-03-10T03:00-04:00'],
])('reads a %s time in %s, %s, by the compatible rule', (_, zone, text, instant) => {
  expect(dateNotation(DateFormat.Iso, zone).parse(text)).toBe(Date.parse(instant));
});

test('writes the second pass through a repeated hour only where it reads back', () => {
  const second = Date.parse('2024-10-27T02:30+01:00');
  const write = (pattern: string, time = second) =>
    dateNotation(pattern, 'Europe/Berlin').format(time);
  expect(write('Y-m-d H:i', second - 3_600_000)).toBe('2024-10-27 02:30');
  expect(write('Y-m-d H:i')).toBeUndefined();
  expect(write('Y-m-d H:iP')).toBe('2024-10-27 02:30+01:00');
  expect(write('Y-m-d')).toBe('2024-10-27');
  expect(dateObjectNotation('Europe/Berlin').format(second)).toEqual({
    date: '2024-10-27 02:30:00.000000',
    timezone_type: 1,
    timezone: '+01:00',
  });
});

test('keeps the instant in every zone and era, local mean time included', () => {
  fc.assert(
    fc.property(times, zones, (time, zone) => {
      for (const { parse, format } of [
        dateNotation('Y-m-d H:i:s.v P', zone),
        dateObjectNotation(zone),
      ]) {
        expect(parse(format(time))).toBe(time);
      }
    }),
    SEEDED,
  );
});

test('moves the clock along with an offset that has seconds', () => {
  const midnight = dateNotation(DateFormat.Iso, 'Africa/Monrovia').parse('1971-06-01');
  expect(midnight).toBe(Date.parse('1971-06-01T00:44:30Z'));
  expect(dateNotation('c', 'Africa/Monrovia').format(midnight)).toBe('1971-06-01T00:00:30-00:44');
});

test('works at both ends of the range of Date', () => {
  const { parse } = dateNotation(DateFormat.Iso, 'Asia/Tokyo');
  expect(parse('+275760-09-13T09:00')).toBe(8.64e15);
  expect(parse('+999999-01-01')).toBeNaN();
  expect(dateNotation('c', 'Asia/Tokyo').format(-8.64e15)).toBeUndefined();
});

test('leaves Intl alone for UTC and fixed offsets', () => {
  const intl = jest.spyOn(Intl, 'DateTimeFormat');
  expect(dateNotation('c', 'UTC').format(0)).toBe('1970-01-01T00:00:00+00:00');
  expect(dateNotation('c', '-0330').format(0)).toBe('1969-12-31T20:30:00-03:30');
  expect(intl).not.toHaveBeenCalled();
});

test('remembers offsets, but not without limit', () => {
  const format = jest.fn(() => '1/1/1970, GMT+09:00');
  jest.spyOn(Intl, 'DateTimeFormat').mockReturnValue({ format } as never);
  const zone = findZone('Test/Cache')!;
  for (let time = 0; time < 1e8; time += 1e6) offsetAt(zone, time);
  expect(format).toHaveBeenCalledTimes(2);
  for (let i = 1; i < 30_000; i++) offsetAt(zone, i * 1e9);
  format.mockClear();
  expect(offsetAt(zone, 0)).toBe(9 * 3_600_000);
  expect(format).toHaveBeenCalledTimes(2);
});

test.each(['utc', 'GMT', 'CET', 'Etc/GMT+5', 'europe/paris', '+14:00'])('%s is a zone', (zone) => {
  expect(() => dateNotation(DateFormat.Iso, zone)).not.toThrow();
});

test.each(['', 'Mars/Olympus', 'local', 'BST', 'IST', '+25:00', undefined, 2])(
  '%j is no zone',
  (zone) => {
    expect(() => dateNotation(DateFormat.Iso, zone as string)).toThrow(DefinitionError);
    expect(() => dateNotation(DateFormat.Iso, zone as string)).toThrow('Unknown time zone');
  },
);
