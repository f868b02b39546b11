import { deepEqual, equal } from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { createWriteStream, mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { fromPlain, serialize } from 'classwire';
import { loadFile, streamFile } from 'classwire/file';
import { type WriteStreamOptions, writeStream } from 'classwire/stream';
import { measure } from '../harness/measure';
import { type Suite, atMost, formatRatio, formatTime } from '../harness/suite';
import { Order } from '../models/order';
import { list, order } from '../workloads/generated';

const MB = 1e6;
const MOST_RESIDENT = 150 * MB;

const orders = list(1000, (index) => fromPlain(order(index), Order));
const orderSize = serialize(orders).length / orders.length;
const countFor = (bytes: number): number => Math.ceil(bytes / orderSize);

function write(file: string, count: number, options?: WriteStreamOptions, watch = () => {}) {
  function* repeated(): Generator<Order> {
    for (let index = 0; index < count; index++) {
      if (index % 100 === 0) watch();
      yield orders[index % orders.length];
    }
  }
  return pipeline(writeStream(repeated(), Order, options), createWriteStream(file));
}

async function countOf(items: AsyncIterable<Order>): Promise<number> {
  let count = 0;
  for await (const item of items) if (item instanceof Order) count++;
  return count;
}

async function keep(items: AsyncIterable<Order>): Promise<Order[]> {
  const all: Order[] = [];
  for await (const item of items) all.push(item);
  return all;
}

/**
 * Runs in a process of its own, and prints its peak of resident memory. That is sampled about
 * every 64 KB, because the system's own figure starts from the peak of the parent.
 */
async function printPeak(job: string, file: string): Promise<void> {
  let peak = 0;
  const watch = (): void => void (peak = Math.max(peak, process.memoryUsage.rss()));
  const count = countFor(1000 * MB);
  if (job === 'write') await write(file, count, {}, watch);
  else equal(await countOf(streamFile(file, Order, { onProgress: watch })), count);
  console.log(peak);
}

function peakOf(job: 'write' | 'read', file: string): number {
  return Number(execFileSync(process.execPath, [__filename, job, file], { encoding: 'utf8' }));
}

async function timesIn(folder: string, rounds: number): Promise<Record<string, number>> {
  const [array, lines] = [join(folder, 'orders.json'), join(folder, 'orders.jsonl')];
  const count = countFor(100 * MB);
  await write(array, count);
  await write(lines, count, { format: 'lines' });
  const reads = {
    '`loadFile`': () => loadFile(array, [Order]),
    '`streamFile`, keeping every item': () => keep(streamFile(array, Order)),
    '`streamFile`': () => countOf(streamFile(array, Order)),
    '`streamFile`, JSON Lines': () => countOf(streamFile(lines, Order, { format: 'lines' })),
  };
  for (const read of Object.values(reads)) {
    const result = await read();
    if (typeof result === 'number') equal(result, count);
    else deepEqual([result.length, result.slice(0, orders.length)], [count, orders]);
  }
  return (await measure({ reads }, rounds)).reads;
}

export const suite: Suite = {
  title: 'Streaming',
  position: 9,
  async run({ rounds }) {
    const folder = mkdtempSync(join(tmpdir(), 'classwire-bench-'));
    try {
      const large = join(folder, 'large.json');
      const peaks = { writeStream: peakOf('write', large), streamFile: peakOf('read', large) };
      const megabytes = (bytes: number): string => `${Math.round(bytes / MB)} MB`;
      const size = megabytes(statSync(large).size);
      rmSync(large);

      const times = Object.entries(await timesIn(folder, Math.min(rounds, 5)));
      const ratios = times.map(([name, time]) => [name, time / times[0][1]] as const);
      return {
        tables: [
          {
            caption: 'Reading a file of 100 MB of orders.',
            rows: [
              ['Call', 'Time', 'Over reading it whole'],
              ...times.map(([name, time], row) => [
                name,
                formatTime(time),
                formatRatio(ratios[row][1]),
              ]),
            ],
          },
          {
            caption: `An array of ${size} of orders, in a process of its own with default flags.`,
            rows: [
              ['Call', 'Peak resident memory'],
              ...Object.entries(peaks).map(([name, peak]) => [`\`${name}\``, megabytes(peak)]),
            ],
          },
        ],
        targets: [
          ...atMost(
            1.5,
            'Streaming 100 MB takes {} the time of reading it whole',
            Object.fromEntries(ratios.slice(1)),
          ),
          {
            goal: `A 1 GB array streams in under ${megabytes(MOST_RESIDENT)} of resident memory`,
            measured: megabytes(Math.max(...Object.values(peaks))),
            met: Math.max(...Object.values(peaks)) < MOST_RESIDENT,
          },
        ],
      };
    } finally {
      rmSync(folder, { recursive: true });
    }
  },
};

if (require.main === module) void printPeak(process.argv[2], process.argv[3]);
