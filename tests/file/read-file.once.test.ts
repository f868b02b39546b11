import { execFileSync } from 'node:child_process';
import { promises as fs, truncateSync, writeFileSync } from 'node:fs';
import { DecodeError, DefinitionError, LimitError, Serializer, TypeMismatchError } from 'classwire';
import { loadFile, streamFile } from 'classwire/file';
import { collect, latin1, outcome } from '../stream/support';
import { onPosix, useFolder } from './support';

const path = useFolder();

function fileOf(content: string | Uint8Array) {
  writeFileSync(path('data.json'), content);
  return path('data.json');
}

afterEach(() => jest.restoreAllMocks());

describe.each([
  ['loadFile', (file, type, options?) => loadFile(file, [type], options)],
  ['streamFile', async (file, type, options?) => collect(streamFile(file, type, options))],
])('%s', (_, load) => {
  test('reads a file of many blocks', async () => {
    const items = Array.from({ length: 3000 }, (_, n) => `${n}${'€'.repeat(100)}`);
    expect(await load(fileOf(JSON.stringify(items)), String)).toEqual(items);
  });

  test.each([
    ['', DecodeError, 'the input is empty'],
    ['["a",\n', DecodeError, 'line 2, column 1: the input is cut short'],
    [latin1('["é"]'), DecodeError, 'not UTF-8 at byte offset 2'],
    ['[1]', TypeMismatchError, '$[0]: expected a string'],
    ['["far too long"]', LimitError, 'larger than maxSize (9 bytes)'],
  ])('names the file in the error for %j', async (content, Class, message) => {
    const file = fileOf(content);
    const error = await load(file, String, { serializer: new Serializer({ maxSize: 9 }) }).catch(
      (it) => it,
    );
    expect(error).toBeInstanceOf(Class);
    expect(error.file).toBe(file);
    expect(error.message.split(`${file}: `)).toEqual(['', expect.stringContaining(message)]);
    expect(error.stack).toContain(error.message);
  });

  test.each([
    ['none.json', 'ENOENT'],
    ['', 'EISDIR'],
  ])("keeps the system's code, and names the file once: %j", async (name, code) => {
    const error = await load(path(name), String).catch((it) => it);
    expect(error).toMatchObject({ code, file: path(name) });
    expect(error.message.split(path(name))).toHaveLength(2);
  });

  test('refuses a path that is none', async () => {
    await expect(load(undefined, String)).rejects.toThrow(DefinitionError);
  });

  onPosix('from a pipe', () => {
    const feed = (text: string) => {
      execFileSync('mkfifo', [path('pipe')]);
      return fs.writeFile(path('pipe'), text).catch(() => {});
    };
    const items = ['x'.repeat(600_000)];

    test('reads to the end', async () => {
      const [, read] = await Promise.all([feed(JSON.stringify(items)), load(path('pipe'), String)]);
      expect(read).toEqual(items);
    });

    test('stops at maxSize', async () => {
      const fed = feed(JSON.stringify(items));
      const serializer = new Serializer({ maxSize: 1000 });
      await expect(load(path('pipe'), String, { serializer })).rejects.toThrow(LimitError);
      await fed;
    });
  });
});

onPosix('a sparse file', () => {
  test('that is within maxSize, but longer than any string, is a LimitError', async () => {
    const file = fileOf('');
    truncateSync(file, 5e9);
    const serializer = new Serializer({ maxSize: 1e10 });
    const error = await loadFile(file, Number, { serializer }).catch((it) => it);
    expect(error).toBeInstanceOf(LimitError);
    expect(error.message).toBe(
      `${file}: The input is within maxSize, but too large for this engine`,
    );
  });
});

test('streamFile names the file to onError, once, and leaves alone what that throws', async () => {
  const file = fileOf('1\n"x"\n');
  const onError = (error) => Promise.reject(error);
  const { error } = await outcome(streamFile(file, Number, { format: 'lines', onError }));
  expect(error).toMatchObject({ file, index: 1, line: 2 });
  expect(error.message.split(file)).toEqual(['', expect.stringMatching(/^: Item 1 \(line 2\): /)]);
});

test('streamFile opens the file at the first item, and closes it when the loop is left', async () => {
  const open = jest.spyOn(fs, 'open');
  const items = streamFile(fileOf('[1,2,3]'), Number);
  expect(open).not.toHaveBeenCalled();
  for await (const item of items) if (item === 2) break;
  expect((await open.mock.results[0].value).fd).toBe(-1);
});

test.each([new URL('data:,1'), 'a\0b'])(
  '%j is no path, which is a DefinitionError',
  async (wrong) => {
    await expect(loadFile(wrong, Number)).rejects.toBeInstanceOf(DefinitionError);
  },
);
