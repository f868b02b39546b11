import { createWriteStream } from 'node:fs';
import { mkdtemp, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { streamFile } from 'classwire/file';
import { writeStream } from 'classwire/stream';
import { Reading } from './model';

const STATIONS = ['Harbour', 'Ridge', 'Valley'];

/** A reading a minute. Twice a sensor fails and reports -999, which reading refuses. */
function* readings(count: number): Generator<Reading> {
  for (let minute = 0; minute < count; minute++) {
    const place = minute % STATIONS.length;
    yield {
      station: STATIONS[place],
      takenAt: new Date(Date.UTC(2024, 0, 1, 0, minute)),
      celsius: minute % 25_000 === 7_000 ? -999 : 10 - 4 * place + (minute % 50) / 10,
    };
  }
}

/** Redraws one line of standard error, whenever the percentage changes. */
function progressLine(size: number): (bytes: number, items: number) => void {
  let shown = -1;
  return (bytes, items) => {
    const percent = size > 0 ? Math.floor((100 * bytes) / size) : 100;
    if (percent > shown || bytes === size) process.stderr.write(`\r${percent}%, ${items} readings`);
    shown = percent;
  };
}

async function summarise(file: string): Promise<void> {
  const warmest = new Map<string, number>();
  const skipped: string[] = [];
  const items = streamFile(file, Reading, {
    format: /\.(jsonl|ndjson)$/.test(file) ? 'lines' : 'array',
    onProgress: progressLine((await stat(file)).size),
    onError: (error) => skipped.push(error.message),
  });
  try {
    for await (const { station, celsius } of items) {
      warmest.set(station, Math.max(celsius, warmest.get(station) ?? -Infinity));
    }
  } finally {
    process.stderr.write('\n');
  }
  for (const [station, celsius] of warmest) console.log(`${station}: at most ${celsius} °C`);
  for (const message of skipped) console.log(`Skipped ${message}`);
}

async function tour(): Promise<void> {
  const folder = await mkdtemp(join(tmpdir(), 'classwire-'));
  try {
    const file = join(folder, 'readings.json');
    await pipeline(writeStream(readings(50_000), Reading), createWriteStream(file));
    await summarise(file);
  } finally {
    await rm(folder, { recursive: true });
  }
}

const [file] = process.argv.slice(2);
(file === undefined ? tour() : summarise(file)).catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
