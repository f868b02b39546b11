import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { isFullRun } from '../support/effort';
import { root, useSample } from './support';

const run = useSample('orders');

test('npm start shows instances, a result, the JSON and the issues of a broken order', () => {
  // ts-node takes seconds to compile all of src.
  const { status, stdout, stderr } = isFullRun
    ? spawnSync('npm', ['start', '--silent'], { cwd: root, encoding: 'utf8' })
    : run();
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(stdout).toMatch(/Order \{[^]*Item \{/);
  expect(stdout).toContain('A-1042 is Paid: 2 items for 74.90');
  expect(stdout).toContain('"due_date": "24/03/2024"');
  expect(stdout).toContain('$.line_items[0].unit_cents: expected an integer, got a string');
});

test('with a file, it prints only that JSON written back', () => {
  const file = 'samples/orders/order.json';
  const { status, stdout, stderr } = run(file);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(JSON.parse(stdout)).toEqual(JSON.parse(readFileSync(resolve(root, file), 'utf8')));
});

test.each([
  ['samples/orders/broken-order.json', '$.status: expected one of "Open", "Paid", "Shipped"'],
  ['samples/orders/no-such-order.json', 'no-such-order.json'],
])('with %s, it prints only the error and ends with 1', (file, message) => {
  const { status, stdout, stderr } = run(file);
  expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});
