import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Serializer, TypeMismatchError, t } from 'classwire';
import { Json } from 'classwire/document';
import { loadDocument, saveFile } from 'classwire/file';

/** Takes from a webhook the few fields that matter. */
function readWebhook(webhook: Json): string {
  const release = webhook.field('release');
  const author = release.field('author').either(
    (it) => it.string('login'),
    (it) => `the ${it.string('team')} team`,
  );
  console.log(`Delivery ${webhook.at('delivery').as(t.bigint())}: ${webhook.string('event')}`);
  console.log(`By ${author}, on ${release.at('published_at').as(Date).toUTCString()}`);
  console.log(`Notes: ${release.optionalField('notes')?.string() ?? 'none'}`);
  for (const name of release.query('$.assets[?@.bytes > 1000000].name')) {
    console.log(`Large: ${name.string()} at ${name.path}`);
  }
  try {
    release.int('assets.0.name');
  } catch (error) {
    if (!(error instanceof TypeMismatchError)) throw error;
    console.log(`\nA wrong guess:\n${error.message}`);
  }
  return release.string('tag');
}

/** Edits a config file, and saves it to a scratch folder. */
async function updateConfig(version: string): Promise<void> {
  const serializer = new Serializer({ prettyPrint: 2 });
  const before = await loadDocument(join(__dirname, 'config.json'), { serializer });
  const config = before.merge({ version });
  config.set('mirrors.[].url', 'https://us.example.com').set('log.level', 'warn');
  config.remove('debug');

  console.log('\nChanges to the config:');
  for (const change of before.diff(config)) console.log(Json.encode(change));

  const folder = await mkdtemp(join(tmpdir(), 'classwire-'));
  try {
    await saveFile(join(folder, 'config.json'), config);
    console.log(`\nSaved:\n${await readFile(join(folder, 'config.json'), 'utf8')}`);
  } finally {
    await rm(folder, { recursive: true });
  }
}

async function main(): Promise<void> {
  await updateConfig(readWebhook(await loadDocument(join(__dirname, 'webhook.json'))));
}

main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
