import { join } from 'node:path';
import { runInNode } from '../support/node-process';

test('values kept from 60 MB of bodies keep only themselves', () => {
  const { growth, guided } = runInNode(join(__dirname, 'kept-memory.ts'), ['--expose-gc']);
  expect(guided).toBe(true);
  expect(growth).toBeLessThan(2_000_000);
});

test.each(['Buffer', 'eval'])('exact numbers read where %s is gone', (lack) => {
  const value = { sum: ['19.90'] };
  expect(runInNode(join(__dirname, 'runtimes.ts'), [], lack)).toEqual([value, value]);
});
