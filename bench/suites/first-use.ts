import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { mapValues, median } from '../harness/measure';
import { type Suite, type Target, atMost, formatTime } from '../harness/suite';
import { list } from '../workloads/generated';

/** Milliseconds by method. */
type Times = Record<string, number>;

function probe(others: number): Times[] {
  const script = join(__dirname, '../workloads/first-use.js');
  return JSON.parse(execFileSync(process.execPath, [script, String(others)], { encoding: 'utf8' }));
}

function medians(samples: Times[]): Times {
  return mapValues(samples[0], (_, method) => median(samples.map((times) => times[method])));
}

function underOneMillisecond(subject: string, times: Times): Target {
  const [[method, time]] = Object.entries(times).sort(([, a], [, b]) => b - a);
  const goal = `First use under 1 ms for ${subject}`;
  return { goal, measured: `${formatTime(time)} (${method})`, met: time < 1 };
}

export const suite: Suite = {
  title: 'First use',
  position: 8,
  async run({ rounds }) {
    const runs = list(rounds, () => ({ alone: probe(0), crowded: probe(1000) }));
    const first = medians(runs.map((run) => run.alone[0]));
    const later = medians(runs.flatMap((run) => run.alone.slice(1)));
    const crowded = medians(runs.flatMap((run) => run.crowded.slice(1)));
    const row = (name: string, times: Times) => [name, ...Object.values(times).map(formatTime)];
    return {
      tables: [
        {
          caption: 'The first call of each method, in this order, on a class of 15 members.',
          rows: [
            ['Class', ...Object.keys(first).map((method) => `\`${method}\``)],
            row('the first of a process', first),
            row('a later one', later),
            row('a later one, 1,000 others defined', crowded),
          ],
        },
      ],
      targets: [
        underOneMillisecond('a class of 15 members', later),
        underOneMillisecond('the first class of a process, which also warms the library', first),
        ...atMost(
          1.1,
          'First use no slower with 1,000 other classes: {} the time',
          mapValues(crowded, (time, method) => time / later[method]),
        ),
      ],
    };
  },
};
