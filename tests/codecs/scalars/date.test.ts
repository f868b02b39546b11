import { runInNewContext } from 'node:vm';
import { DateFormat, Serializer, fromPlain, serialize, t } from 'classwire';
import { readIssues } from '../../support/issues';
import { expectWire, refusedText, refusedValue } from '../../support/wire';

const date = new Date('2024-03-10T08:00:00Z');

test.each([
  [undefined, '2024-03-10T08:00:00.000Z'],
  [DateFormat.W3C, '2024-03-10T08:00:00+00:00'],
  [DateFormat.Rfc2822, 'Sun, 10 Mar 2024 08:00:00 +0000'],
  [DateFormat.UnixSeconds, 1710057600],
  [DateFormat.UnixMillis, 1710057600000],
  ['D M d H:i:s O Y', 'Sun Mar 10 08:00:00 +0000 2024'],
  [DateFormat.unicode('M/d/y H'), '3/10/2024 8'],
])('a format applies from the type and from the setting (%#)', (format, wire) => {
  expectWire(t.date(format), date, JSON.stringify(wire));
  expectWire(Date, date, JSON.stringify(wire), new Serializer({ dateTimeFormat: format }));
});

test("a type's own format and zone beat the settings", () => {
  const paris = new Serializer({ dateTimeFormat: DateFormat.W3C, timeZone: 'Europe/Paris' });
  expectWire(
    t.tuple(Date, t.date('Y-m-d H:i'), t.date(undefined, { timeZone: 'Asia/Tokyo' })),
    [date, date, date],
    '["2024-03-10T09:00:00+01:00","2024-03-10 09:00","2024-03-10T17:00:00+09:00"]',
    paris,
  );
});

test("dateTimeAsString: false gives PHP's object, except to a date with a format", () => {
  const php = new Serializer({ dateTimeAsString: false });
  expectWire(
    t.tuple(Date, t.date(DateFormat.UnixSeconds)),
    [date, date],
    '[{"date":"2024-03-10 08:00:00.000000","timezone_type":3,"timezone":"UTC"},1710057600]',
    php,
  );
  expect(refusedText(Date, '{"date":"x"}', php)).toEqual([
    expect.stringMatching(/^\$ value: .*, got an object that holds no such date$/),
  ]);
});

test('an issue shows the format, and quotes text but no other kind', () => {
  expect(refusedText([t.date('d/m/Y')], '["31/02/2024",5]')).toEqual([
    '$[0] value: expected a date as "d/m/Y", got "31/02/2024", which does not exist',
    '$[1] type: expected a date as "d/m/Y", got a number',
  ]);
});

test('writing needs a valid Date that the format can hold', () => {
  expect(
    refusedValue([t.date('d/m/y')], ['10/03/24', new Date(NaN), new Date('1969-01-01')]),
  ).toEqual([
    '$[0] type: expected a Date, got a string',
    '$[1] value: expected a valid Date, got an invalid one',
    '$[2] value: 1969-01-01T00:00:00.000Z would not read back from a date as "d/m/y"; the format has no room for its year or its offset',
  ]);
});

test('fromPlain copies a valid Date, and refuses an invalid one', () => {
  const read = fromPlain(date, t.date('d/m/Y'));
  expect(read).toEqual(date);
  expect(read).not.toBe(date);
  expect(readIssues(() => fromPlain(new Date(NaN), Date))).toEqual([
    '$ value: expected a valid Date, got an invalid one',
  ]);
});

test('a Date of another realm is a Date', () => {
  expect(serialize(runInNewContext('new Date(0)'), Date)).toBe('"1970-01-01T00:00:00.000Z"');
});

test('an array where one date is due names the type of a list', () => {
  const hint = expect.stringContaining('got an array; the type of a list is [Date]');
  expect(refusedText(Date, '["2024-03-10"]')).toEqual([hint]);
  expect(refusedValue(Date, [date])).toEqual([hint]);
});

test.each([
  [t.date(), '2024-02-30', true],
  [t.date(), '2024-03-10T25:00:00Z', true],
  [t.date('d/m/Y'), '31/04/2024', true],
  [t.date(), '10/03/2024', false],
  [t.date('d/m/Y'), '2024-03-10', false],
])('a refusal tells a day that does not exist from a wrong form (%#)', (type, text, hasForm) => {
  const [issue] = refusedText(type, `"${text}"`);
  expect(issue.split(', got ')[1]).toBe(`"${text}"${hasForm ? ', which does not exist' : ''}`);
});
