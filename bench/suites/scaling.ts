import { equal, ok } from 'node:assert/strict';
import { DecodeError, Serializer, TypeMismatchError, t } from 'classwire';
import { allocatedBy } from '../harness/allocation';
import { type Grid, type Task, mapValues, measure, median } from '../harness/measure';
import { type Bound, roundTripTasks } from '../harness/round-trip';
import { type Suite, atMost, formatRatio } from '../harness/suite';
import { Order } from '../models/order';
import { flat, list, order, phrase } from '../workloads/generated';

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

/** The calls on inputs of about this many megabytes. */
function tasksOf(megabytes: number): Record<string, Task> {
  const text = json(list(megabytes * 2000, order));
  const keys = json(
    Object.fromEntries(list(megabytes * 10_000, (n) => [`key${n}`, phrase(14, n)])),
  );
  const onOrders = checked(orders, text);
  const onKeys = checked(serializer.for(t.record(String)), keys);
  return {
    '`JSON.parse`, orders': onOrders['native deserialize'],
    '`JSON.stringify`, orders': onOrders['native serialize'],
    '`deserialize`, orders': onOrders.deserialize,
    '`serialize`, orders': onOrders.serialize,
    '`serializeToBytes`, orders': onOrders.serializeToBytes,
    '`deserialize`, one record': onKeys.deserialize,
    '`serializeToBytes`, one record': onKeys.serializeToBytes,
    '`deserialize`, cut short': refused(flat(text.slice(0, -1)), DecodeError),
    '`deserialize`, every item wrong': refused(
      flat(text.replaceAll('"paid"', '"owed"')),
      TypeMismatchError,
    ),
  };
}

export const suite: Suite = {
  title: 'Ten times the input',
  position: 7,
  async run({ rounds }) {
    const [small, large] = [tasksOf(2), tasksOf(20)];
    const tasks: Grid<Task> = mapValues(small, (task, name) => ({
      small: task,
      large: large[name],
    }));
    const times = await measure(tasks, Math.min(rounds, 7));
    const bytes = mapValues(tasks, (pair) =>
      mapValues(pair, (task) => median(list(3, () => allocatedBy(task)))),
    );
    const growth = (grid: Grid<number>) => mapValues(grid, (pair) => pair.large / pair.small);
    const ours = (grid: Grid<number>) =>
      Object.fromEntries(Object.entries(growth(grid)).filter(([name]) => !name.includes('JSON.')));
    const rows = Object.keys(tasks).map((name) => [
      name,
      formatRatio(growth(times)[name]),
      formatRatio(growth(bytes)[name]),
    ]);
    return {
      tables: [
        {
          caption: 'The cost of about 20 MB of JSON over that of 2 MB.',
          rows: [['Call', 'Time', 'Memory allocated'], ...rows],
        },
      ],
      targets: [
        ...atMost(15, 'Ten times the input takes about ten times the time: {}', ours(times)),
        ...atMost(15, 'Ten times the input takes about ten times the memory: {}', ours(bytes)),
      ],
    };
  },
};
