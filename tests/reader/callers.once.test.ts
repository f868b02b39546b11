import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Serializer, t } from 'classwire';
import { loadFile } from 'classwire/file';
import { readStream } from 'classwire/stream';
import { watch } from './paths';

const Row = t.object({ id: t.int(), name: String });
const ROW = '{"id":7,"name":"Åse"}';

test('the items of a long stream are read by the guided reader', async () => {
  const serializer = new Serializer();
  const taken = watch(serializer, Row);
  const rows = [];
  const bytes = Buffer.from(`[${Array(1500).fill(ROW)}]`);
  for await (const row of readStream(bytes, Row, { serializer })) rows.push(row);
  expect(rows).toEqual(JSON.parse(`${bytes}`));
  expect([taken[0], taken.at(-1)]).toEqual([false, true]);
});

test('so is a large file, at the first call', async () => {
  const serializer = new Serializer();
  const Rows = t.array(Row);
  const taken = watch(serializer, Rows);
  const folder = mkdtempSync(join(tmpdir(), 'classwire-'));
  try {
    const file = join(folder, 'rows.json');
    writeFileSync(file, `[${Array(100).fill(ROW.padEnd(90_000))}]`);
    expect(await loadFile(file, Rows, { serializer })).toEqual(Array(100).fill(JSON.parse(ROW)));
    expect(taken).toEqual([true]);
  } finally {
    rmSync(folder, { recursive: true });
  }
});
