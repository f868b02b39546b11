import { DateFormat } from '../../src/dates/date-format';
import { dateNotation } from '../../src/dates/notation';

const php = (pattern: string) => dateNotation(DateFormat.php(pattern), 'UTC');
const day = Date.UTC(2024, 2, 22);

test.each([
  ['!Y-m-d', '!2024-03-22', '2024-03-22'],
  ['Y-m-d|', '2024-03-22|', '2024-03-22'],
  ['!d/m/Y|', '!22/03/2024|', '22/03/2024|'],
  ['!U', '!1711065600', '1711065600'],
])('%s writes its marks, and reads text with or without them', (pattern, written, bare) => {
  const notation = dateNotation(pattern, 'UTC');
  expect(notation.format(day)).toBe(written);
  expect([written, bare].map(notation.parse)).toEqual([day, day]);
  expect(bare).toMatch(new RegExp(notation.pattern!, 'u'));
});

test.each(['\\!Y-m-d', 'Y-m-d\\|', 'Y-m-d!', '|Y-m-d'])('in %s the mark is text', (pattern) => {
  const { parse, format } = php(pattern);
  expect([format(day), '2024-03-22'].map(parse)).toEqual([day, NaN]);
});

test('S is the English suffix of each day', () => {
  const { parse, format } = dateNotation('F jS, Y', 'UTC');
  const rules = new Intl.PluralRules('en', { type: 'ordinal' });
  for (let date = 1; date <= 31; date++) {
    const suffix = { one: 'st', two: 'nd', few: 'rd', other: 'th' }[rules.select(date)];
    const [time, text] = [Date.UTC(2024, 2, date), `March ${date}${suffix}, 2024`];
    expect([format(time), parse(text)]).toEqual([text, time]);
  }
  expect(['March 22th, 2024', 'March 22, 2024'].map(parse)).toEqual([NaN, NaN]);
});

test.each(['Y-m-d H:i:S', 'S', 'F S'])('%s is refused, since its S follows no day', (pattern) => {
  expect(() => php(pattern)).toThrow('follows no day of the month');
});

test('the letters of PHP 8.2 that are missing are those that the docs list', () => {
  const missing = [...'acdeghijlmnoprstuvwxyzABDFGHILMNOPSTUWXYZ'].filter((letter) => {
    try {
      return !php(letter);
    } catch (error) {
      return /unknown field/.test(String(error));
    }
  });
  expect(missing.sort()).toEqual([...'NwzWotLXxBeIZ'].sort());
});
