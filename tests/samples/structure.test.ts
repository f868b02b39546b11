import { useSample } from './support';

const run = useSample('structure');

test('the sample passes a sound script and grades a broken one', () => {
  const { status, stdout, stderr } = run();
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(stdout).toMatch(/effects\[1]\.aside\[1] +the branch "own words" applies/);
  expect(stdout).toContain('\nOK: 11 info\nIt has 37 fields and 13 elements');
  expect(stdout).toContain('did you mean "speaker"?');
  expect(stdout).toContain('Not OK: 4 fatal, 5 warnings, 2 info');
});

test('with a broken file and --html, it prints the report and ends with 1', () => {
  const { status, stdout } = run('samples/structure/broken-ferry.json', '--html');
  expect(status).toBe(1);
  expect(stdout).toMatch(/^<section[^]*&#60;b&#62;grumpy[^]*<\/section>\n$/);
});
