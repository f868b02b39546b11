import { compare } from '../harness/comparison';
import { type Suite, atMost } from '../harness/suite';

export const suite: Suite = {
  title: 'Writing bytes',
  position: 2,
  async run(options) {
    const results = compare('writeBytes', options);
    return {
      tables: results.tables(),
      targets: [
        ...atMost(0.75, '`serializeToBytes` {} native on the mean', results.mean('classwire')),
        ...atMost(
          1.25,
          '`serializeToBytes` {} native on each workload',
          results.ratios('classwire'),
        ),
        ...results.ahead('`serializeToBytes` ahead of every peer on the mean', 'mean'),
      ],
    };
  },
};
