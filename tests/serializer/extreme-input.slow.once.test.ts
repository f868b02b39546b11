import { join } from 'node:path';
import { runInNode } from '../support/node-process';
import { isFullRun } from '../support/effort';

const errors = {
  LimitError: [
    'a million brackets',
    'a million brackets in t.json',
    'a million brackets beside a bigint',
    'a million brackets, relaxed',
    'a million brackets without maxDepth',
    'a deep class',
    'a deep class without maxDepth',
    'a deep class with references',
    'a deep patch',
    'a deep union',
    'deep plain data',
    'writing a deep class',
    'writing deep bytes without a type',
    'writing a deep class without maxDepth',
    'an oversized input',
  ],
  DecodeError: ['a million open brackets'],
  TypeMismatchError: [
    'a million brackets for a number',
    'unions that fail 500 levels down',
    'a million wrong items',
    'a million repeated items',
    'a million wrong items in a union',
    'many unknown keys',
    'many keys and none that is due',
    'a huge key',
    'a huge enum member',
    'a bigint of a million digits',
    'a bigint string of a million digits',
  ],
  EncodeError: ['writing a million wrong items'],
};

describe.each(isFullRun ? ['generated', 'loop'] : ['generated'])(
  'under a 512 MB heap, on the %s engine',
  (engine) => {
    let outcomes: Record<string, { name: string; size: number }>;
    beforeAll(() => {
      outcomes = runInNode(
        join(__dirname, 'programs/extreme-input.ts'),
        ['--max-old-space-size=512'],
        engine,
      );
    }, 150_000);

    test.each(
      Object.entries(errors).flatMap(([name, attempts]) => attempts.map((it) => [it, name])),
    )('%s ends in a small %s', (attempt, name) => {
      expect(outcomes[attempt].name).toBe(name);
      expect(outcomes[attempt].size).toBeLessThan(20_000);
    });
  },
);
