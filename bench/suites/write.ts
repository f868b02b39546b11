import { nativeWrite } from '../harness/baselines';
import { checkOutput } from '../harness/check';
import { type Contest, compare, valueToWrite } from '../harness/comparison';
import { fallbackTargets } from '../harness/fallback-targets';
import { type Suite, atMost } from '../harness/suite';

const contest: Contest = {
  baseline: nativeWrite,
  async enter(calls, workload, contender) {
    const { write } = calls;
    if (!write) return undefined;
    const value = valueToWrite(calls, workload, contender);
    checkOutput(write(value), workload.plain);
    return () => write(value);
  },
};

export const suite: Suite = {
  title: 'Writing text',
  position: 3,
  async run(options) {
    const results = await compare(contest, options);
    const goal = '`serialize` {} `JSON.stringify` on each workload';
    return {
      tables: [results.table('`serialize` and its counterparts')],
      targets: [
        ...[1.3, 1.15].flatMap((bound) => atMost(bound, goal, results.ratios('classwire'))),
        ...fallbackTargets(results),
      ],
    };
  },
};
