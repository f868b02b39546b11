import { deepEqual } from 'node:assert/strict';
import { Serializer, t } from 'classwire';
import { checkOutput } from '../harness/check';
import { type Task, mapValues, measureTogether } from '../harness/measure';
import { overNative, roundTripTable, roundTripTasks } from '../harness/round-trip';
import { type Suite, atMost } from '../harness/suite';
import { flat, list, phrase } from '../workloads/generated';
import { importModel } from '../workloads/workloads';

/** 1,000 events. Their tags are spread over the subclasses, so a search through those would show. */
async function events(defined: number, used: number): Promise<Record<string, Task>> {
  const suffixes = list(1000, (id) => {
    return String((((id * 37) % used) + 1) * (100 / used) - 1).padStart(2, '0');
  });
  const plain = suffixes.map((suffix, id) => ({
    kind: `event${suffix}`,
    id,
    [`label${suffix}`]: phrase(2, id),
    [`count${suffix}`]: id * 3,
  }));
  const text = flat(JSON.stringify(plain));
  const bound = new Serializer().for(t.array(await importModel(`events-${defined}`)));
  const value = bound.deserialize(text);
  deepEqual(
    value.map((event: object) => event.constructor.name),
    suffixes.map((suffix) => `Event${suffix}`),
  );
  checkOutput(bound.serialize(value), plain);
  checkOutput(bound.serializeToBytes(value), plain);
  return roundTripTasks(bound, text);
}

const few = '5 subclasses';
const many = '100 subclasses, the same document';

export const suite: Suite = {
  title: 'Polymorphism',
  position: 6,
  async run({ rounds }) {
    const tasks = {
      [few]: await events(5, 5),
      [many]: await events(100, 5),
      '100 subclasses, all in use': await events(100, 100),
    };
    const times = await measureTogether(tasks, rounds);
    const ratios = mapValues(times, overNative);
    const growth = mapValues(ratios[few], (_, method) => times[many][method] / times[few][method]);
    return {
      tables: [roundTripTable('1,000 tagged objects, as time over the native call.', ratios)],
      targets: atMost(1.1, '100 subclasses cost the same as 5: {} the time', growth),
    };
  },
};
