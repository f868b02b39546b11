import { join } from 'node:path';
import { runInNode } from '../support/node-process';

test('a class made for one call is freed, while its serializer and its sources live on', () => {
  // Code that is being optimised in the background holds on to its classes for a moment.
  const flags = ['--expose-gc', '--no-concurrent-recompilation'];
  expect(runInNode(join(__dirname, 'programs/freed-types.ts'), flags)).toEqual({
    made: 36,
    kept: [],
    alive: '{"name":""}',
  });
});
