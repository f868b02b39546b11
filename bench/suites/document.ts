import { deepEqual, equal } from 'node:assert/strict';
import { Json } from 'classwire/document';
import { nativeRead } from '../harness/baselines';
import { type Task, mapValues, measure } from '../harness/measure';
import { type Suite, atMost, formatRatio, formatTime } from '../harness/suite';
import { flat, list, order } from '../workloads/generated';

/** The calls on two lists of orders of about this many megabytes, where the second renames a key of each. */
function tasksOf(megabytes: number): Record<string, Task> {
  const text = flat(JSON.stringify(list(megabytes * 2000, order)));
  const [a, b] = [Json.parse(text), Json.parse(text.replaceAll('"paid"', '"owed"'))];
  const changes = a.diff(b);
  equal(changes.length, megabytes * 4000);
  deepEqual(a.patch(changes).value, b.value);
  return {
    '`JSON.parse`': nativeRead.taskFor({ text }),
    '`Json.parse`': () => Json.parse(text),
    '`diff`': () => a.diff(b),
    '`patch`': () => a.patch(changes),
    '`toString`': () => a.toString(),
  };
}

export const suite: Suite = {
  title: 'Documents',
  async run({ rounds }) {
    const [small, large] = [tasksOf(1), tasksOf(10)];
    const tasks = mapValues(small, (task, name) => ({ small: task, large: large[name] }));
    const times = await measure(tasks, Math.min(rounds, 7));
    const growth = mapValues(times, (pair) => pair.large / pair.small);
    const rows = Object.entries(times).map(([name, pair]) => [
      name,
      formatTime(pair.small),
      formatTime(pair.large),
      formatRatio(growth[name]),
    ]);
    return {
      tables: [
        {
          caption: 'Two lists of orders, which differ in every order.',
          rows: [['Call', '1 MB', '10 MB', 'Growth'], ...rows],
        },
      ],
      targets: atMost(15, 'A diff of ten times the data takes about ten times as long: {}', {
        '10 MB over 1 MB': growth['`diff`'],
      }),
    };
  },
};
