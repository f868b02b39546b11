import { deepEqual, equal } from 'node:assert/strict';
import { Serializer } from 'classwire';
import { Structure } from 'classwire/structure';
import { nativeRead } from '../harness/baselines';
import { type Grid, type Task, mapValues, measure } from '../harness/measure';
import { type Suite, atMost, formatRatio } from '../harness/suite';
import { flat } from '../workloads/generated';
import { type Workload, importModel, loadWorkloads } from '../workloads/workloads';

async function tasksOf({ name, text, plain, settings }: Workload): Promise<Record<string, Task>> {
  const structure = Structure.from(await importModel(name), new Serializer(settings));
  const stray = flat(text.replace('{', '{"stray":0,'));
  deepEqual(structure.check(text).findings, []);
  equal(structure.check(stray).findings[0].path, '$.stray');
  return {
    native: nativeRead.taskFor({ text }),
    sound: () => structure.check(text),
    stray: () => structure.check(stray),
    parsed: () => structure.check(plain),
  };
}

export const suite: Suite = {
  title: 'Structures',
  async run({ rounds }) {
    const tasks: Grid<Task> = {};
    for (const workload of loadWorkloads(['order', 'twitter'])) {
      tasks[workload.name] = await tasksOf(workload);
    }
    const ratios = mapValues(await measure(tasks, rounds), ({ native, ...ours }) =>
      mapValues(ours, (time) => time / native),
    );
    const rows = Object.entries(ratios).map(([name, { sound, stray, parsed }]) => [
      name,
      ...[sound, stray, parsed].map(formatRatio),
    ]);
    return {
      tables: [
        {
          caption: 'Checking against the model with `Structure.from`, as time over `JSON.parse`.',
          rows: [['Workload', 'Text', 'Text with an unknown key', 'Parsed data'], ...rows],
        },
      ],
      targets: atMost(
        10,
        'Checking twitter against its model takes {} `JSON.parse`',
        ratios.twitter ?? {},
      ),
    };
  },
};
