import { mkdirSync, readFileSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { loadDocument, loadFile, saveFile, streamFile } from 'classwire/file';
import { onPosix, useFolder } from './support';

const path = useFolder();
afterEach(() => jest.restoreAllMocks());

/** Makes the call in the test's folder, and leaves that folder before the call can go on. */
function inFolder<T>(call: () => T): T {
  const cwd = jest.spyOn(process, 'cwd').mockReturnValue(path());
  try {
    return call();
  } finally {
    cwd.mockRestore();
  }
}

test('a relative path starts from the working folder at the call', async () => {
  await inFolder(() => saveFile('list.json', [7]));
  expect(readdirSync(path())).toEqual(['list.json']);
  expect(await inFolder(() => loadFile('list.json', [Number]))).toEqual([7]);
  expect((await inFolder(() => loadDocument('list.json'))).toJSON()).toEqual([7]);
  const items: number[] = [];
  for await (const item of inFolder(() => streamFile('list.json', Number))) items.push(item);
  expect(items).toEqual([7]);
});

test('an error names the file as the caller did', async () => {
  writeFileSync(path('bad.json'), '[');
  await expect(inFolder(() => loadFile('bad.json', [Number]))).rejects.toMatchObject({
    file: 'bad.json',
    message: expect.stringMatching(/^bad\.json: /),
  });
});

onPosix('on POSIX systems', () => {
  test('a .. after a link leads to the parent of its target', async () => {
    mkdirSync(path('real/deep'), { recursive: true });
    symlinkSync('real/deep', path('link'));
    await inFolder(() => saveFile('link/../a.json', 1));
    expect(readFileSync(path('real/a.json'), 'utf8')).toBe('1');
  });
});
