import { equal, ok } from 'node:assert/strict';
import { Serializer, t } from 'classwire';
import { checkOutput } from '../harness/check';
import { type Grid, type Task, mapValues, measure } from '../harness/measure';
import { overNative, roundTripTable, roundTripTasks } from '../harness/round-trip';
import { type Suite, atMost } from '../harness/suite';
import { Payment } from '../models/payment';
import { flat, list, phrase } from '../workloads/generated';
import { type Workload, importModel, loadWorkloads } from '../workloads/workloads';

/** Each payment has an id that a double would round and an amount with a trailing zero. */
function payments(): Record<string, Task> {
  const payment = (index: number): string =>
    `{"id":${2n ** 53n + BigInt(index * 2 + 1)},"amount":${19 + index}.90,"currency":"EUR",` +
    `"reference":"${phrase(4, index)}","account":${4000 + index},"settled":${index % 2 === 0}}`;
  const text = flat(`[${list(1000, payment).join()}]`);
  const bound = new Serializer().for(t.array(Payment));
  const value = bound.deserialize(text);
  equal(value[0].id, 9007199254740993n);
  equal(value[0].amount, '19.90');
  equal(bound.serialize(value), text);
  equal(Buffer.from(bound.serializeToBytes(value)).toString(), text);
  return roundTripTasks(bound, text);
}

async function twitter({ text, plain, settings }: Workload): Promise<Record<string, Task>> {
  const bound = new Serializer(settings).for(await importModel('twitter-exact'));
  const value = bound.deserialize(text);
  const { statuses } = value as { statuses: { id: unknown }[] };
  ok(statuses.every(({ id }) => typeof id === 'bigint' && text.includes(`"id": ${id},`)));
  checkOutput(bound.serialize(value), plain);
  checkOutput(bound.serializeToBytes(value), plain);
  return roundTripTasks(bound, text);
}

export const suite: Suite = {
  title: 'Exact numbers',
  position: 5,
  async run({ rounds }) {
    const tasks: Grid<Task> = { '1,000 payments': payments() };
    for (const workload of loadWorkloads(['twitter'])) {
      tasks['twitter, bigint ids'] = await twitter(workload);
    }
    const ratios = mapValues(await measure(tasks, rounds), overNative);
    const reading = mapValues(ratios, (row) => row.deserialize);
    return {
      tables: [roundTripTable('Time over the native call, which rounds these numbers.', ratios)],
      targets: atMost(2.5, 'Models with exact numbers read in {} `JSON.parse`', reading),
    };
  },
};
