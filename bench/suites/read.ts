import { nativeRead } from '../harness/baselines';
import { checkRefusal, checkValue } from '../harness/check';
import { type Contest, compare } from '../harness/comparison';
import { fallbackTargets } from '../harness/fallback-targets';
import { type Suite, atMost } from '../harness/suite';

const contest: Contest = {
  baseline: nativeRead,
  async enter({ read }, workload, { instances, checks }) {
    if (!read) return undefined;
    const { text } = workload;
    checkValue(read(text), workload, instances);
    if (checks.includes('read')) checkRefusal(read, workload);
    return () => read(text);
  },
};

export const suite: Suite = {
  title: 'Reading text',
  position: 1,
  async run(options) {
    const results = await compare(contest, options);
    const goal = '`deserialize` {} `JSON.parse` on each workload';
    return {
      tables: [results.table('`deserialize` and its counterparts')],
      panel: results.panel('Reading text'),
      targets: [
        ...[1.3, 1.15].flatMap((bound) => atMost(bound, goal, results.ratios('classwire'))),
        ...results.ahead(
          '`deserialize` ahead of every peer that builds instances, on each workload',
          'ratios',
          (peer) => peer.instances && !peer.ours,
        ),
        ...fallbackTargets(results),
      ],
    };
  },
};
