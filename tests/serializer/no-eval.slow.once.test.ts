import { join } from 'node:path';
import { runInNode } from '../support/node-process';

const program = join(__dirname, 'programs/count-evals.ts');
const results = ['{"points":[1]}', '{"points":[2]}'];

test('where the runtime forbids eval, one try is made and then the loop runs', () => {
  expect(runInNode(program, ['--disallow-code-generation-from-strings'], '{}')).toEqual({
    results,
    tries: 1,
  });
});

test('codegen: false never tries', () => {
  expect(runInNode(program, [], '{"codegen":false}')).toEqual({ results, tries: 0 });
});

test('by default, code is generated', () => {
  expect(runInNode(program, [], '{}').tries).toBeGreaterThan(1);
});
