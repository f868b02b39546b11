import { equal, ok } from 'node:assert/strict';
import { DecodeError, Serializer, TypeMismatchError, t } from 'classwire';
import { allocatedBy } from '../harness/allocation';
import { type Task, mapValues, measure, median } from '../harness/measure';
import { type Bound, roundTripTasks } from '../harness/round-trip';
import { type Suite, atMost, formatRatio } from '../harness/suite';
import { Order } from '../models/order';
import { flat, list, order, phrase } from '../workloads/generated';
import { checkingScaling } from './scaling/checking';
import { documentScaling } from './scaling/document';
import { readingScaling } from './scaling/reading';

const serializer = new Serializer();
const orders = serializer.for(t.array(Order));
const json = (data: unknown): string => flat(JSON.stringify(data));

function checked<T>(bound: Bound<T>, text: string): Record<string, Task> {
  const value = bound.deserialize(text);
  ok(bound.serialize(value) === text, 'The text differs');
  ok(Buffer.from(text).equals(bound.serializeToBytes(value)), 'The bytes differ');
  return roundTripTasks(bound, text);
}

function refused(text: string, expected: { name: string }): Task {
  const result = orders.tryDeserialize(text);
  equal(result.ok || result.error.name, expected.name);
  return () => orders.tryDeserialize(text);
}

/** By name: a call on about this many megabytes, and the native call on the same data. */
function tasksOf(megabytes: number): Record<string, [ours: Task, native: Task]> {
  const text = json(list(megabytes * 2000, order));
  const entries = list(megabytes * 10_000, (index) => [`key${index}`, phrase(14, index)]);
  const onOrders = checked(orders, text);
  const onRecord = checked(serializer.for(t.record(String)), json(Object.fromEntries(entries)));
  const pair = (tasks: Record<string, Task>, method: string): [Task, Task] => [
    tasks[method],
    tasks[`native ${method}`],
  ];
  const parse = onOrders['native deserialize'];
  const wrong = flat(text.replaceAll('"paid"', '"owed"'));
  return {
    '`deserialize`, orders': pair(onOrders, 'deserialize'),
    '`serialize`, orders': pair(onOrders, 'serialize'),
    '`serializeToBytes`, orders': pair(onOrders, 'serializeToBytes'),
    '`deserialize`, one record': pair(onRecord, 'deserialize'),
    '`deserialize`, cut short': [refused(flat(text.slice(0, -1)), DecodeError), parse],
    '`deserialize`, every item wrong': [refused(wrong, TypeMismatchError), parse],
  };
}

export const suite: Suite = {
  title: 'Ten times the input',
  position: 7,
  async run({ rounds }) {
    const larger = tasksOf(20);
    const tasks = mapValues(tasksOf(2), ([small, nativeSmall], name) => {
      const [large, nativeLarge] = larger[name];
      return { small, large, nativeSmall, nativeLarge };
    });
    const times = await measure(tasks, Math.min(rounds, 5));
    const time = mapValues(times, ({ small, large }) => large / small);
    const native = mapValues(times, ({ nativeSmall, nativeLarge }) => nativeLarge / nativeSmall);
    const bytes = (task: Task): number => median(list(3, () => allocatedBy(task)));
    const memory = mapValues(tasks, ({ small, large }) => bytes(large) / bytes(small));
    // Garbage collection makes JSON.parse itself grow faster than its input, and we build on it.
    const excess = mapValues(time, (growth, name) => growth / Math.max(10, native[name]));
    const rows = Object.keys(tasks).map((name) => [
      name,
      ...[time, native, memory].map((growth) => formatRatio(growth[name])),
    ]);
    const worst = [
      await readingScaling(Math.min(rounds, 5)),
      await documentScaling(Math.min(rounds, 5)),
      await checkingScaling(Math.min(rounds, 5)),
    ];
    return {
      tables: [
        {
          caption: 'The cost of about 20 MB of JSON over that of 2 MB.',
          rows: [['Call', 'Time', 'Native time', 'Memory allocated'], ...rows],
        },
        ...worst.flatMap((it) => it.tables),
      ],
      targets: [
        ...atMost(15, 'Ten times the input takes about ten times as long: {}', time),
        ...atMost(
          1.5,
          'Time grows {} as much as the input, or as native time if that is more',
          excess,
        ),
        ...atMost(15, 'Ten times the input takes about ten times the memory: {}', memory),
        ...worst.flatMap((it) => it.targets),
      ],
    };
  },
};
