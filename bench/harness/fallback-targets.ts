import type { Comparison } from './comparison';
import { type Target, atLeast } from './suite';

/** What reading and writing text must reach without code generation. */
export function fallbackTargets(results: Comparison): Target[] {
  const pair = ['class-transformer', 'classwire/no-codegen'] as const;
  const goal = '`codegen: false` {} as fast as class-transformer';
  return [
    ...atLeast(2, `${goal} on each workload`, results.ratios(...pair)),
    ...atLeast(3, `${goal} on the mean`, results.mean(...pair)),
  ];
}
