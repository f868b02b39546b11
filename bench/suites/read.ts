import { type Comparison, compare } from '../harness/comparison';
import { fallbackTargets } from '../harness/fallback-targets';
import { readingTargets } from '../harness/reading-targets';
import type { Suite, Target } from '../harness/suite';

function ahead(input: string, results: Comparison): Target[] {
  return results.ahead(
    `Reading ${input} is ahead of every peer that builds instances, on each workload`,
    'ratios',
    (peer) => peer.instances && !peer.ours,
  );
}

export const suite: Suite = {
  title: 'Reading bytes and text',
  position: 1,
  async run(options) {
    const bytes = compare('readBytes', options);
    const text = compare('readText', options);
    return {
      tables: [...bytes.tables(), ...text.tables()],
      targets: [
        ...readingTargets(bytes, text),
        ...ahead('bytes', bytes),
        ...ahead('text', text),
        ...fallbackTargets(text),
      ],
    };
  },
};
