import { equal, ok } from 'node:assert/strict';
import { t, tryDeserialize } from 'classwire';
import { readStream } from 'classwire/stream';
import { Structure } from 'classwire/structure';
import { type Task, mapValues, measure } from '../../harness/measure';
import { type Report, atMost, formatRatio, formatTime } from '../../harness/suite';
import { flat, list } from '../../workloads/generated';

const KEY = 'k'.repeat(200);

function nested(depth: number, core: string): string {
  return flat(`{"${KEY}":`.repeat(depth) + core + '}'.repeat(depth));
}

function streaming(latin1: string, faults: number): Task {
  const bytes = Buffer.from(latin1, 'latin1');
  return async () => {
    let count = 0;
    const onError = (): number => count++;
    for await (const item of readStream(bytes, String, { format: 'lines', onError })) ok(item);
    equal(count, faults);
  };
}

function checking(structure: Structure, text: string, isOk: boolean): Task {
  equal(structure.check(text).ok, isOk);
  return () => structure.check(text).toText();
}

function masking(ids: string[], words: (ids: string[]) => string): Task {
  const text = flat(JSON.stringify(ids));
  const refuse = (given: string[]): never => {
    throw new Error(words(given));
  };
  const type = t.refine([String], refuse, '');
  return () => ok(!tryDeserialize(text, type).ok);
}

function anyDepth(leaf: Structure): Structure {
  return Structure.root((it) => Structure.object().placeholder(it).placeholder(leaf));
}

function orDeeper(option: Structure): Structure {
  return Structure.root((it) => Structure.mixed(option, Structure.object({ [KEY]: it })));
}

/** Inputs on which a simple way takes the square of the size: depth and width grow together. */
function tasksOf(size: number): Record<string, Task> {
  const [depth, width] = [size * 45, size * 2000];
  const zeros = `[${list(width, () => 0).join()}]`;
  const keys = list(width, (index) => `"${index}":0`).join();
  const ids = list(width, (index) => `id-${index}`);
  const guarded = Structure.any().audit(
    () => {},
    (json) => json.string('') === '',
  );
  const chain: ReturnType<typeof t.json> = t.lazy(() =>
    t.object({ [KEY]: t.optional(chain) }),
  ) as never;
  return {
    'JSON Lines, a line of bad bytes': streaming(`"${'a\xe9'.repeat(width * 50)}"`, 1),
    'JSON Lines, a bad byte on each line': streaming('"\xe9"\n'.repeat(width / 10), width / 10),
    '`check`, findings under a long path': checking(
      anyDepth(Structure.array(Structure.string())),
      nested(depth, zeros),
      false,
    ),
    '`check`, a guard that throws on deep items': checking(
      anyDepth(Structure.array(guarded)),
      nested(depth, zeros),
      true,
    ),
    '`check`, deep keys that a model lacks': checking(
      Structure.from(chain),
      nested(depth, `{${keys}}`),
      false,
    ),
    '`check`, a model tried at every level': checking(
      orDeeper(Structure.from(t.object({ id: BigInt, all: t.json() }))),
      nested(depth, `{"id":1,"all":${zeros}}`),
      true,
    ),
    'An exception that lists every value': masking(ids, (all) => all.join(', ')),
    'An exception that quotes every value': masking(ids, (all) => JSON.stringify(all)),
  };
}

/** The worst inputs for streams, structures and the masking of messages. */
export async function checkingScaling(rounds: number): Promise<Report> {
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
        caption:
          'The worst inputs for streams, structures and messages, and their cost over a tenth of the size.',
        rows: [['Input', 'Time', 'Growth'], ...rows],
      },
    ],
    targets: atMost(
      20,
      'Ten times the worst input to a stream or a check takes {} as long',
      growth,
    ),
  };
}
