import fc from 'fast-check';
import { DateTime } from 'luxon';
import { DateFormat, isDateFormat } from '../../src/dates/date-format';
import { dateNotation, dateObjectNotation } from '../../src/dates/notation';
import { SEEDED, damaged, expectAgreement, timesBetween } from './arbitraries';

const time = Date.parse('2024-03-09T23:00:00Z');
const named = [
  ['iso', DateFormat.Iso, '2024-03-09T23:00:00.000Z'],
  ['w3c', DateFormat.W3C, '2024-03-10T00:00:00+01:00'],
  ['rfc2822', DateFormat.Rfc2822, 'Sun, 10 Mar 2024 00:00:00 +0100'],
  ['date-only', DateFormat.DateOnly, '2024-03-10'],
  ['unix-seconds', DateFormat.UnixSeconds, 1710025200],
  ['unix-millis', DateFormat.UnixMillis, 1710025200000],
  ['pattern', DateFormat.php('d/m/Y'), '10/03/2024'],
] as const;

test.each(named)('%s is frozen data, and a copy of it writes and reads', (id, format, wire) => {
  const copy = structuredClone(format);
  const notation = dateNotation(copy, 'Europe/Paris');
  expect(Object.isFrozen(format) && isDateFormat(copy)).toBe(true);
  expect(notation).toMatchObject({ id, wire: typeof wire });
  expect(notation.format(time)).toBe(wire);
  expect(notation.parse(wire)).toBe(time);
});

test('only formats and strings are formats', () => {
  expect(['Y', null, undefined, 1, { timeZone: 'UTC' }].filter(isDateFormat)).toEqual(['Y']);
});

test('every notation refuses other JSON without throwing', () => {
  const all = [...named.map(([, it]) => dateNotation(it, 'Asia/Tokyo')), dateObjectNotation('UTC')];
  const long = '1'.repeat(1e6);
  fc.assert(
    fc.property(fc.jsonValue(), (raw) => {
      for (const { wire, parse } of all) {
        if (wire !== 'number' || typeof raw !== 'number') expect(parse(raw)).toBeNaN();
      }
    }),
    {
      ...SEEDED,
      numRuns: 300,
      examples: [[long], [['2024-03-10']], [`2024-03-10T08:00:00.${long}x`]],
    },
  );
});

test('timestamps read fractions, and write the second that the instant is in', () => {
  const { parse, format } = dateNotation(DateFormat.UnixSeconds, 'UTC');
  expect([1.001, -1e-9, 8.64e12, 8.64e12 + 1].map(parse)).toEqual([1001, 0, 8.64e15, NaN]);
  expect([1999, -1].map(format)).toEqual([1, -1]);
});

test('W3C reads an offset without its colon', () => {
  const { parse } = dateNotation(DateFormat.W3C, 'UTC');
  expect(parse('2024-03-10T08:00:00+0000')).toBe(Date.UTC(2024, 2, 10, 8));
  expect(parse('2024-03-10T08:00:00-0130')).toBe(Date.UTC(2024, 2, 10, 9, 30));
});

describe('Rfc2822', () => {
  const { parse } = dateNotation(DateFormat.Rfc2822, 'UTC');

  test.each(['UT', 'GMT', 'EST', 'EDT', 'CST', 'CDT', 'MST', 'MDT', 'PST', 'PDT'])(
    'reads the short form in %s',
    (zone) => {
      const text = `9 Mar 2024 23:00 ${zone}`;
      expect(parse(text)).toBe(Date.parse(text));
    },
  );

  test('agrees with luxon on damaged text', () => {
    const texts = timesBetween('1000-01-01', '9999-01-01').map((it) =>
      DateTime.fromMillis(it, { zone: 'UTC+5:30' }).toRFC2822()!,
    );
    // luxon also takes two-digit years, 24:00 and offsets such as +9999.
    const tidy = (text: string) =>
      text
        .replace(/ +/g, ' ')
        .replace(/ ?, ?/, ', ')
        .replace(/ ?: ?/g, ':')
        .replace(/[a-z]{3}/gi, (it) => it[0].toUpperCase() + it.slice(1).toLowerCase())
        .replace(/^ | $/g, '');
    const grammar = /^(\w+, )?\d+ \w+ \d{4} (?!24)[\d:]+ [+-]([01]\d|2[0-3])[0-5]\d$/;
    expectAgreement(damaged(texts), parse, (text) =>
      grammar.test(tidy(text)) ? DateTime.fromRFC2822(tidy(text)).toMillis() : NaN,
    );
  });

  test.each([
    'sun, 10 MAR 2024 08:00:00 gmt',
    'Sun,10 Mar 2024 08:00:00 z',
    ' \tSUN ,  10\tmar  2024   08 : 00 : 00  +0000 ',
    'Sun, 10 Mar 2024\r\n 03:00\r\n\t\r\n Est',
  ])('reads the spacing and case of %j', (text) => {
    expect(parse(text)).toBe(Date.UTC(2024, 2, 10, 8));
    expect(text).toMatch(new RegExp(dateNotation(DateFormat.Rfc2822, 'UTC').pattern!, 'u'));
  });

  test.each([
    'mon, 10 mar 2024 08:00:00 gmt',
    '10Mar 2024 08:00 GMT',
    '10 Mar 2024 08:00+0000',
    '10 Mar 2024\n 08:00 GMT',
    '10 Mar 2024\r\n08:00 GMT',
    '10 Mar 2024\u00a008:00 GMT',
  ])('refuses %j', (text) => {
    expect(parse(text)).toBeNaN();
  });

  test('survives megabytes of white space', () => {
    const gap = ' \r\n '.repeat(250_000);
    const text = ['', 'Sun', ',', '10', 'Mar', '2024', '08', ':', '00', 'GMT', ''].join(gap);
    expect([text, `${text}!`].map(parse)).toEqual([Date.UTC(2024, 2, 10, 8), NaN]);
  });
});

describe('the object form', () => {
  const { parse } = dateObjectNotation('Asia/Tokyo');
  const date = '2024-07-01 12:00:00.123456';

  test.each([
    ['UTC', '2024-03-09 23:00:00.000000', 3, 'UTC'],
    ['Europe/Paris', '2024-03-10 00:00:00.000000', 3, 'Europe/Paris'],
    ['-0200', '2024-03-09 21:00:00.000000', 1, '-02:00'],
  ])('is written in %s', (zone, date, timezone_type, timezone) => {
    expect(dateObjectNotation(zone).format(time)).toEqual({ date, timezone_type, timezone });
  });

  test.each([
    [1, '+05:30', '06:30'],
    [2, 'Z', '12:00'],
    [2, 'BST', '11:00'],
    [2, 'CET', '11:00'],
    [2, 'CEST', '10:00'],
    [2, 'MSK', '09:00'],
    [3, 'CET', '10:00'],
    [3, 'America/New_York', '16:00'],
  ])('reads type %d, %s', (timezone_type, timezone, clock) => {
    expect(parse({ date, timezone_type, timezone })).toBe(
      Date.parse(`2024-07-01T${clock}:00.123Z`),
    );
  });

  test.each([
    { timezone: 'Mars/Olympus' },
    { timezone: undefined },
    { timezone_type: 4 },
    { timezone_type: 1, timezone: 'Europe/Paris' },
    { date: '2024-02-30 00:00:00.000000' },
    { date: `${date}+02:00` },
  ])('refuses %p', (change) => {
    expect(parse({ date, timezone_type: 3, timezone: 'UTC', ...change })).toBeNaN();
  });

  test('is not written beyond the year 9999', () => {
    expect(dateObjectNotation('UTC').format(8e15)).toBeUndefined();
  });
});
