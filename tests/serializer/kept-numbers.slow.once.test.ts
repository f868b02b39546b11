import { runInNode } from '../support/node-process';

test('the text of a number does not pin the document that it came from', () => {
  const { megabytes, last } = runInNode(`${__dirname}/programs/kept-numbers.ts`, ['--expose-gc']);
  expect(last).toEqual({ price: '1234567890123.190', code: '12345678901234567890' });
  // The twenty documents take 80.
  expect(megabytes).toBeLessThan(30);
});
