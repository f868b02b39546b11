import { compare } from '../harness/comparison';
import { fallbackTargets } from '../harness/fallback-targets';
import { type Suite, atMost } from '../harness/suite';

export const suite: Suite = {
  title: 'Writing text',
  position: 3,
  async run(options) {
    const results = compare('writeText', options);
    const goal = '`serialize` {} `JSON.stringify` on each workload';
    return {
      tables: results.tables(),
      targets: [
        ...[1.3, 1.15].flatMap((bound) => atMost(bound, goal, results.ratios('classwire'))),
        ...fallbackTargets(results),
      ],
    };
  },
};
