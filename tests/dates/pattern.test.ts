import fc from 'fast-check';
import { DateTime } from 'luxon';
import { DateFormat } from '../../src/dates/date-format';
import { dateNotation } from '../../src/dates/notation';
import { DefinitionError } from '../../src/errors/errors';
import { runs } from '../support/effort';
import { SEEDED, damaged, expectAgreement, timesBetween, zones } from './arbitraries';

const { php, unicode } = DateFormat;
const utc = (format: DateFormat | string) => dateNotation(format, 'UTC');
const times = timesBetween('1973-01-01', '2059-01-01');

describe.each([
  ['D M d H:i:s O Y', 'EEE MMM dd HH:mm:ss ZZZ yyyy'],
  ['l, j F Y g:i:s.v A P', 'EEEE, d MMMM yyyy h:mm:ss.SSS a ZZ'],
  ['d/m/Y', 'dd/MM/yyyy'],
  ['n.j.Y G:i', 'M.d.yyyy H:mm'],
  ['YmdHis', 'yyyyMMddHHmmss'],
  ['yyyy-MM-dd HH:mm:ss', 'yyyy-MM-dd HH:mm:ss'],
  ["YYYY-MM-DD'T'H:m:s.SSSxxx", "yyyy-MM-dd'T'H:m:s.SSSZZ"],
  ['EEEE d MMMM yyyy hh:mm a Z', 'EEEE d MMMM yyyy hh:mm a ZZZ'],
])('%s', (pattern, luxonPattern) => {
  const write = (time: number, zone = 'UTC') =>
    DateTime.fromMillis(time, { zone, locale: 'en-US' }).toFormat(luxonPattern);

  test('writes what luxon does, and writes the same after reading it', () => {
    fc.assert(
      fc.property(times, zones, (time, zone) => {
        const notation = dateNotation(pattern, zone);
        const text = notation.format(time);
        fc.pre(text !== undefined);
        expect(text).toBe(write(time, zone));
        expect(text).toMatch(new RegExp(notation.pattern!, 'u'));
        expect(notation.format(notation.parse(text))).toBe(text);
      }),
      { ...SEEDED, numRuns: runs(200), maxSkipsPerRun: 1 },
    );
  });

  test('agrees with luxon on damaged text', () => {
    // luxon takes any case, 24:00, 13 PM, short fractions and offsets such as +1 or +99:99.
    const tooLoose = (text: string, date: DateTime) =>
      !date.isValid ||
      date.toFormat(luxonPattern).replace(/\b0+(?=\d)|[-+]\d.*?( |$)/g, '') !==
        text.replace(/\b0+(?=\d)|[-+]\d.*?( |$)/g, '') ||
      (luxonPattern.includes('Z') && !/[+-]([01]\d|2[0-3])(:?[0-5]\d)?( \d{4})?$/.test(text)) ||
      (luxonPattern.includes('S') && !/\.\d{3}\D/.test(text)) ||
      /T24:/.test(text);
    expectAgreement(damaged(times.map((time) => write(time))), utc(pattern).parse, (text) => {
      const options = { zone: 'utc', locale: 'en-US', setZone: true };
      // We read an offset with or without its colon; luxon reads the one that it writes.
      const offset = luxonPattern.includes('ZZZ') ? '$1$2' : '$1:$2';
      const spelled = luxonPattern.includes('Z')
        ? text.replace(/([+-]\d\d):?(\d\d)(?=( \d{4})?$)/, offset)
        : text;
      const date = DateTime.fromFormat(spelled, luxonPattern, options);
      return tooLoose(text, date) ? NaN : date.toMillis();
    });
  });
});

test.each([
  ['y-m-d h:i a', '24-03-09 08:05 pm', '2024-03-09T20:05Z'],
  ['g A', '12 AM', '1970-01-01T00:00Z'],
  ['g A', '12 PM', '1970-01-01T12:00Z'],
  ['H:i A', '13:00 PM', '1970-01-01T13:00Z'],
  ['m/y', '01/70', '1970-01-01'],
  ['MM/yy', '12/69', '2069-12-01'],
  ['Y', '0033', '0033-01-01'],
  ['s.u', '07.012000', '1970-01-01T00:00:07.012Z'],
  ['ss.S', '07.5', '1970-01-01T00:00:07.500Z'],
  ['Y-m-d\\TH:ip', '2024-03-09T20:05Z', '2024-03-09T20:05Z'],
  ['Y-m-d H:i T', '2024-03-09 20:05 UTC', '2024-03-09T20:05Z'],
  ['c', '2024-03-09T20:05:00+00:00', '2024-03-09T20:05Z'],
  ['U', '1710057600', '2024-03-10T08:00Z'],
  ['U.v', '-1.250', '1969-12-31T23:59:59.250Z'],
  ['\\a\\l\\l Y \\\\', 'all 2024 \\', '2024-01-01'],
  ["HH 'o''clock' ''yy", "08 o'clock '24", '2024-01-01T08:00Z'],
  ['Y年n月j日📅', '2024年3月9日📅', '2024-03-09'],
  ['^[(Y)]{m}*+?|.$-/', '^[(2024)]{03}*+?|.$-/', '2024-03-01'],
  [php('M/d/y'), 'Mar/09/24', '2024-03-09'],
  [unicode('M/d/y'), '3/9/2024', '2024-03-09'],
])('%j holds %s', (format, text, instant) => {
  const notation = utc(format);
  expect(notation.format(Date.parse(instant))).toBe(text);
  expect(notation.parse(text)).toBe(Date.parse(instant));
  expect(text).toMatch(new RegExp(notation.pattern!, 'u'));
});

test.each([
  ['X', '+01', '-0330', 'Z'],
  ['XX', '+0100', '-0330', 'Z'],
  ['XXX', '+01:00', '-03:30', 'Z'],
  ['xx', '+0100', '-0330', '+0000'],
])('%s writes offsets as %s, %s and %s', (letters, ...texts) => {
  const write = (zone: string) => dateNotation(unicode(letters), zone).format(0);
  expect(['+01:00', '-03:30', 'UTC'].map(write)).toEqual(texts);
});

test.each([
  ['d/m/Y', '31/04/2024'],
  ['d/m/Y', '1/4/2024'],
  ['d/m/Y', '01/04/2024\n'],
  ['d.m.Y', '01x04x2024'],
  ['D d M Y', 'Mon 10 Mar 2024'],
  ['H:i', '24:61'],
  ['g A', '0 AM'],
  ['g A', '13 PM'],
  ['H A', '13 AM'],
  ['H T', '13 IST'],
  ['U', '9999999999999'],
])('%s refuses %j', (pattern, text) => {
  expect(utc(pattern).parse(text)).toBeNaN();
});

test('checks the weekday only against a whole date', () => {
  expect(utc('D H:i').parse('Sun 08:00')).toBe(8 * 3_600_000);
});

test.each([
  ['d/m/y', '1969-12-31'],
  ['d/m/y', '2070-01-01'],
  ['Y', '+010000-01-01'],
  ['Y', '-000001-12-31'],
  ['m-d', '2024-02-29'],
])('%s does not write %s, which would not read back', (pattern, instant) => {
  expect(utc(pattern).format(Date.parse(instant))).toBeUndefined();
});

test.each([
  ['M/d/y', 'ambiguous'],
  ['H:m', 'ambiguous'],
  ["y-M-d'T'H:m", 'ambiguous'],
  ['Y-m-d Q', 'unknown field Q; as text, write \\Q'],
  ['YYYY-MM-DDTHH:mm', "unknown field T; as text, write 'T'"],
  ['yyyyy', 'unknown field yyyyy'],
  ['', 'no field'],
  ['Y-m-d H:m:s', 'a field twice'],
  ['U Y', 'a field twice'],
  ['yyyy-mm-dd', 'a minute but no hour'],
  ['yyyy-MM-dd hh:mm', 'no AM or PM'],
  ['nYj', 'separator'],
  ['Y\\', 'ends in an escape'],
  ["yyyy 'at", 'open quote'],
  [php(undefined as never), 'not a string'],
])('%j is a DefinitionError: %s', (format, reason) => {
  expect(() => utc(format)).toThrow(DefinitionError);
  expect(() => utc(format)).toThrow(reason);
});
