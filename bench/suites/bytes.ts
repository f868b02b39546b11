import { nativeWriteBytes } from '../harness/baselines';
import { checkOutput } from '../harness/check';
import { type Contest, compare, valueToWrite } from '../harness/comparison';
import { quickest } from '../harness/measure';
import { type Suite, atMost } from '../harness/suite';

const encoder = new TextEncoder();

const contest: Contest = {
  baseline: nativeWriteBytes,
  async enter(calls, workload, contender) {
    const { write, writeBytes } = calls;
    if (!write) return undefined;
    const value = valueToWrite(calls, workload, contender);
    const routes = writeBytes
      ? [() => writeBytes(value)]
      : [() => Buffer.from(write(value)), () => encoder.encode(write(value))];
    for (const route of routes) checkOutput(route(), workload.plain);
    return quickest(routes);
  },
};

export const suite: Suite = {
  title: 'Writing bytes',
  position: 2,
  async run(options) {
    const results = await compare(contest, options);
    return {
      tables: [results.table('`serializeToBytes` and its counterparts')],
      panel: results.panel('Writing UTF-8 bytes'),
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
