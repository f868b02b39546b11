import { equal } from 'node:assert/strict';
import { JsonExtra, Serializer, type TypeLike, t } from 'classwire';
import { type Task, mapValues, measure } from '../../harness/measure';
import { type Report, atMost, formatRatio, formatTime } from '../../harness/suite';
import { flat, list } from '../../workloads/generated';

class Open {
  @JsonExtra rest = {};
}

const plain = new Serializer();
const graphs = new Serializer({ references: true });
const allIssues = new Serializer({ maxIssues: Infinity });

function reading(text: string, type: TypeLike, outcome: string, serializer = plain): Task {
  const input = flat(text);
  const result = serializer.tryDeserialize(input, type);
  equal(result.ok ? 'ok' : result.error.name, outcome);
  return () => serializer.tryDeserialize(input, type);
}

function items(count: number, item: (index: number) => string): string {
  return list(count, item).join();
}

/** Inputs on which a simple way takes the square of the size, or many times its memory. */
function tasksOf(size: number): Record<string, Task> {
  const [depth, width, levels] = [size * 45, size * 2000, size * 200_000];
  const nested = (open: (level: number) => string, core: string): string =>
    list(depth, open).join('') + `[${items(width, () => core)}]` + '}'.repeat(depth);
  const brackets = '['.repeat(levels) + ']'.repeat(levels);
  const strays = nested((id) => `{"$id":"${id}","data":`, '{}');
  const references = items(depth, (id) => `{"$ref":"${depth - 1 - id}"}`);
  return {
    'Brackets past `maxDepth`': reading(brackets, t.json(), 'LimitError'),
    'Brackets never closed': reading('['.repeat(levels), t.json(), 'DecodeError'),
    'Brackets under an ignored key': reading(`{"a":${brackets}}`, t.object({}), 'ok'),
    'Objects past `maxDepth`': reading(
      '{"":'.repeat(levels / 5) + 0 + '}'.repeat(levels / 5),
      t.json(),
      'LimitError',
    ),
    'Nested `$id`s in extras': reading(`[{"a":${strays}},${references}]`, [Open], 'ok', graphs),
    'Every issue under a long path': reading(
      nested(() => `{"${'k'.repeat(200)}":`, '1e999'),
      t.json(),
      'TypeMismatchError',
      allIssues,
    ),
    'A set of bigints with one hash': reading(
      `[${items(width * 2, (index) => `${index + 1}e64`)}]`,
      t.set(BigInt),
      'TypeMismatchError',
    ),
    'Digits to keep, nested deep': reading(
      nested(() => '{"a":', '9007199254740993'),
      t.json(),
      'ok',
    ),
  };
}

/** The worst inputs for the main entry point. */
export async function readingScaling(rounds: number): Promise<Report> {
  const larger = tasksOf(10);
  const tasks = mapValues(tasksOf(1), (small, name) => ({ small, large: larger[name] }));
  const times = await measure(tasks, rounds);
  const growth = mapValues(times, ({ small, large }) => large / small);
  const rows = Object.keys(tasks).map((name) => [
    name,
    formatTime(times[name].large),
    formatRatio(growth[name]),
  ]);
  return {
    tables: [
      {
        caption: 'The worst inputs for `deserialize`, and their cost over a tenth of the size.',
        rows: [['Input', 'Time', 'Growth'], ...rows],
      },
    ],
    targets: atMost(20, 'Ten times the worst input to `deserialize` takes {} as long', growth),
  };
}
