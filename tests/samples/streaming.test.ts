import { writeFileSync } from 'node:fs';
import { useFolder } from '../file/support';
import { useSample } from './support';

const path = useFolder();
const run = useSample('streaming');

test('the tour writes a file, reads it with a progress line, and names what it skipped', () => {
  const { status, stdout, stderr } = run();
  expect(status).toBe(0);
  expect(stderr).toMatch(/^(\r\d\d?%, \d+ readings){10,}(\r100%, 49998 readings)+\n$/);
  expect(stdout.trimEnd().split('\n')).toEqual([
    'Harbour: at most 14.9 °C',
    'Ridge: at most 10.9 °C',
    'Valley: at most 6.9 °C',
    expect.stringContaining('$[7000].celsius: expected at least -90'),
    expect.stringContaining('$[32000].celsius: expected at least -90'),
  ]);
});

test('a file that is cut short gives its error and exit code 1', () => {
  writeFileSync(path('cut.json'), '[{"station":"Ridge"');
  const { status, stdout, stderr } = run(path('cut.json'));
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toContain('cut.json: Item 0: Invalid JSON at line 1, column 20: the input is cut');
});
