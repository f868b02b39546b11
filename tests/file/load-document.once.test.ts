import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DecodeError, EncodeError, LimitError, Serializer, t } from 'classwire';
import { loadDocument, saveFile } from 'classwire/file';

const folder = mkdtempSync(join(tmpdir(), 'classwire-'));
const file = join(folder, 'config.json');

afterAll(() => rmSync(folder, { recursive: true }));

test('a document that is loaded, edited and saved keeps its numbers', async () => {
  writeFileSync(file, '{"id":9007199254740993,"price":19.90,"hosts":[]}');
  const config = await loadDocument(file, { separator: '/' });
  await saveFile(file, config.set('hosts/[]', 'a.example'));
  expect(readFileSync(file, 'utf8')).toBe(
    '{"id":9007199254740993,"price":19.90,"hosts":["a.example"]}',
  );
});

test('it is saved with the indent of its serializer, or of the one given', async () => {
  writeFileSync(file, '[1.0]');
  const list = await loadDocument(file, { serializer: new Serializer({ prettyPrint: 2 }) });
  await saveFile(file, list);
  expect(readFileSync(file, 'utf8')).toBe('[\n  1.0\n]');
  await saveFile(file, list, undefined, { serializer: new Serializer() });
  expect(readFileSync(file, 'utf8')).toBe('[1.0]');
});

test('errors of loading name the file', async () => {
  writeFileSync(file, '{"cut": ');
  await expect(loadDocument(file)).rejects.toThrow(DecodeError);
  await expect(loadDocument(file)).rejects.toThrow(file);
  const serializer = new Serializer({ maxSize: 4 });
  await expect(loadDocument(file, { serializer })).rejects.toThrow(LimitError);
  await expect(loadDocument(join(folder, 'none.json'))).rejects.toMatchObject({ code: 'ENOENT' });
});

test('a document with a type is refused, and the file stays as it was', async () => {
  const text = '{"path":"/var/x","kind":"disk"}';
  writeFileSync(file, text);
  const Mount = t.object({ path: String, kind: String });
  await expect(saveFile(file, await loadDocument(file), Mount)).rejects.toThrow(EncodeError);
  expect(readFileSync(file, 'utf8')).toBe(text);
});
