import { writeFileSync } from 'node:fs';
import { type Issue, Serializer, callContext, t } from 'classwire';
import { loadFile, saveFile, streamFile } from 'classwire/file';
import { collect } from '../stream/support';
import { useFolder } from './support';

const inFolder = useFolder();

const signed = t.custom(String, {
  write: (it: string) => `${it} by ${callContext()}`,
  read: (it) => `${it} for ${callContext()}`,
});
const message = ({ path }: Issue) => `${callContext()} at ${path}`;

test('each of several calls at once gives converters its own context', async () => {
  const names = ['ada', 'bob'];
  await Promise.all(names.map((it) => saveFile(inFolder(it), ['x'], [signed], { context: it })));
  const loaded = names.map((it) => loadFile(inFolder(it), [signed], { context: `${it}2` }));
  expect(await Promise.all(loaded)).toEqual([['x by ada for ada2'], ['x by bob for bob2']]);
  expect(callContext()).toBeUndefined();
});

test.each([
  ['an option', t.int({ min: 1, message }), undefined],
  ['the setting', t.int({ min: 1 }), new Serializer({ messages: message })],
])('a message function in %s sees the context and the whole path', async (_, type, serializer) => {
  const path = inFolder('a.json');
  const options = { serializer, context: 'de' };
  const worded = { issues: [{ message: 'de at $[1]' }] };
  writeFileSync(path, '[1,0]');
  await expect(loadFile(path, [type], options)).rejects.toMatchObject(worded);
  await expect(collect(streamFile(path, type, options))).rejects.toMatchObject(worded);
});

test('a message function sees the context of saveFile', async () => {
  const options = { serializer: new Serializer({ messages: message }), context: 'de' };
  await expect(saveFile(inFolder('a.json'), [1, NaN], [Number], options)).rejects.toMatchObject({
    issues: [{ message: 'de at $[1]' }],
  });
});
