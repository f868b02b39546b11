import { equal, throws } from 'node:assert/strict';
import { LimitError } from 'classwire';
import { Json, type PatchOperation } from 'classwire/document';
import { type Task, mapValues, measure } from '../../harness/measure';
import { type Report, atMost, formatRatio, formatTime } from '../../harness/suite';
import { flat, list } from '../../workloads/generated';

const repeated = (count: number, item: string): string => `[${list(count, () => item).join()}]`;

/** Both the depth and the width grow with the size. */
function nested(size: number): string {
  return flat('['.repeat(size * 48) + repeated(size * 2000, '{"id":0}') + ']'.repeat(size * 48));
}

function querying(text: string, query: string, matches: number): Task {
  const document = Json.parse(text);
  equal(document.query(query).length, matches);
  return () => document.query(query);
}

function patching(text: string, count: number, ...cycle: PatchOperation[]): Task {
  const document = Json.parse(text);
  const operations = list(count, (index) => cycle[index % cycle.length]);
  return () => document.patch(operations);
}

function removing(text: string, query: string): Task {
  return () =>
    Json.parse(text)
      .query(query)
      .map((match) => match.remove(''));
}

/** Inputs on which a simple way takes the square of the size. */
function tasksOf(size: number): Record<string, Task> {
  const width = size * 2000;
  const [few, many] = [0, size * 500].map((count) =>
    Json.parse(`{"${'k'.repeat(width)}":${repeated(count, '0')}}`),
  );
  return {
    '`$..id`, deep and wide': querying(nested(size), '$..id', width),
    '`$..[?@..none]`, deep and wide': querying(nested(size), '$..[?@..none]', 0),
    '`search` for `(a+)+b`': querying(`["${'a'.repeat(width)}"]`, "$[?search(@, '(a+)+b')]", 0),
    '`diff` under a long key': () => few.diff(many),
    '`patch`, a large value to and fro': patching(
      `{"a":${repeated(width, '{}')},"b":{}}`,
      size * 100,
      { op: 'move', from: '/a', path: '/b/a' },
      { op: 'move', from: '/b/a', path: '/a' },
    ),
    '`patch`, each item to the end': patching(repeated(width, '{}'), width, {
      op: 'move',
      from: '/0',
      path: '/-',
    }),
    '`remove`, each item': removing(repeated(width * 2, '{}'), '$[*]'),
    '`remove`, each deep match': removing(nested(size), '$..id'),
  };
}

function limited(task: Task): Task {
  return () => throws(task, LimitError);
}

/** Small inputs that ask for more than any memory holds. */
function endless(): Record<string, Task> {
  const shared = list(40, () => 0).reduce<unknown[]>((inner) => [inner, inner], []);
  const deep = Json.parse(nested(10));
  return {
    '`patch`, 40 copies of an array into itself': limited(
      patching('[0]', 40, { op: 'copy', from: '', path: '/-' }),
    ),
    '`Json.of`, 40 arrays that each hold the next twice': limited(() => Json.of(shared)),
    '`$..*..*..*`, deep and wide': limited(() => deep.query('$..*..*..*')),
  };
}

/** The worst inputs of `classwire/document`. */
export async function documentScaling(rounds: number): Promise<Report> {
  const large = tasksOf(10);
  const pairs = mapValues(tasksOf(1), (small, name) => ({ small, large: large[name] }));
  const times = await measure(pairs, rounds);
  const growth = mapValues(times, (pair) => pair.large / pair.small);
  const { refusals } = await measure({ refusals: endless() }, 1);
  const rows = Object.entries(times).map(([name, pair]) => [
    name,
    formatTime(pair.large),
    formatRatio(growth[name]),
  ]);
  return {
    tables: [
      {
        caption: 'The worst inputs of a document, and their cost over that of a tenth of the size.',
        rows: [['Call', 'Time', 'Growth'], ...rows],
      },
      {
        caption: 'Small inputs that end in a `LimitError`.',
        rows: [['Call', 'Time'], ...Object.entries(mapValues(refusals, formatTime))],
      },
    ],
    targets: atMost(
      30,
      'Ten times the worst input of a document is far from 100 times the time: {}',
      growth,
    ),
  };
}
