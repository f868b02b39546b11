import { runInNode } from '../support/node-process';

test('a key of digits does not make room for every index below it', () => {
  const { megabytes } = runInNode(`${__dirname}/programs/digit-keys.ts`, ['--expose-gc']);
  expect(megabytes).toHaveLength(4);
  // With that room, each takes 24.
  expect(Math.max(...megabytes)).toBeLessThan(5);
});
