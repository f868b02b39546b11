import { execFileSync } from 'node:child_process';
import { esbuild } from '../support/compilers';

const program = `
  import { DateFormat } from '../../src/dates/date-format';
  import { dateNotation } from '../../src/dates/notation';

  const time = dateNotation(DateFormat.Iso, 'UTC').parse('2024-03-10 02:30');
  console.log(JSON.stringify([
    new Date(time).getTimezoneOffset(),
    time,
    dateNotation(DateFormat.DateOnly, 'UTC').parse('2024-03-10'),
    dateNotation(DateFormat.Rfc2822, 'UTC').format(time),
    dateNotation('l j F Y g:i A P', 'America/Denver').format(time),
  ]));
`;
const [script] = esbuild.buildSync({
  stdin: { contents: program, resolveDir: __dirname },
  bundle: true,
  write: false,
}).outputFiles;

test.each([
  ['UTC', 'C', 0],
  ['America/New_York', 'de_DE', 300],
  ['Asia/Kathmandu', 'ar_EG', -345],
  ['Pacific/Kiritimati', 'th_TH', -840],
])('gives the same results with TZ=%s and LC_ALL=%s', (TZ, LC_ALL, machineOffset) => {
  const output = execFileSync(process.execPath, { input: script.text, env: { TZ, LC_ALL } });
  expect(JSON.parse(output.toString())).toEqual([
    machineOffset,
    Date.UTC(2024, 2, 10, 2, 30),
    Date.UTC(2024, 2, 10),
    'Sun, 10 Mar 2024 02:30:00 +0000',
    'Saturday 9 March 2024 7:30 PM -07:00',
  ]);
});
