import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  chmodSync,
  chownSync,
  promises as fs,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  rmSync,
  statSync,
  symlinkSync,
  watch,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { loadFile, saveFile } from 'classwire/file';
import { esbuild } from '../support/compilers';
import { onPosix, useFolder } from './support';

const path = useFolder();
const contentOf = (...name: string[]) => readFileSync(path(...name), 'utf8');
const systemError = (code) => Object.assign(new Error(code), { code, syscall: 'mock' });

let file: string;
beforeEach(() => writeFileSync((file = path('data.json')), '"old"'));
afterEach(() => jest.restoreAllMocks());

function expectUntouched() {
  expect([readdirSync(path()), contentOf('data.json')]).toEqual([['data.json'], '"old"']);
}

/** Lets a test change each handle that is opened. */
function onOpen(change: (handle: fs.FileHandle, opened: string) => void) {
  const { open } = fs;
  jest.spyOn(fs, 'open').mockImplementation(async (opened, ...rest) => {
    const handle = await open(opened, ...rest);
    change(handle, String(opened));
    return handle;
  });
}

test('a name of the greatest length can be saved', async () => {
  await saveFile(path('n'.repeat(255)), 1);
  expect(contentOf('n'.repeat(255))).toBe('1');
});

describe('a failure names the file and leaves all as it was:', () => {
  test.each(['writeFile', 'chown', 'chmod', 'sync', 'rename'])(
    'a full disk at %s',
    async (step) => {
      const full = () => Promise.reject(systemError('ENOSPC'));
      if (step === 'rename') jest.spyOn(fs, step).mockImplementation(full);
      else onOpen((handle) => (handle[step] = full));
      await expect(saveFile(file, 1)).rejects.toMatchObject({
        code: 'ENOSPC',
        message: `${file}: ENOSPC`,
      });
      expectUntouched();
    },
  );

  test.each([
    ['none/data.json', 'ENOENT'],
    ['', 'EISDIR'],
  ])('the path %j', async (name, code) => {
    await expect(saveFile(path(name), 1)).rejects.toMatchObject({ code, file: path(name) });
    expectUntouched();
  });

  test('a read-only file', async () => {
    chmodSync(file, 0o444);
    // Nothing is read-only to root.
    if (process.getuid?.() === 0) jest.spyOn(fs, 'access').mockRejectedValue(systemError('EACCES'));
    await expect(saveFile(file, 1)).rejects.toMatchObject({ file });
    expectUntouched();
  });
});

test('a failed save does not stop the one behind it', async () => {
  jest.spyOn(fs, 'rename').mockRejectedValueOnce(systemError('EIO'));
  const results = await Promise.allSettled([saveFile(file, 1), saveFile(file, 2)]);
  expect(results.map(({ status }) => status)).toEqual(['rejected', 'fulfilled']);
  expect(contentOf('data.json')).toBe('2');
});

onPosix('on POSIX systems', () => {
  test('the data is synced before the rename, and the folder after it', async () => {
    const syncs: string[][] = [];
    onOpen((handle, opened) => {
      handle.sync = async () => void syncs.push([opened, contentOf('data.json')]);
    });
    await saveFile(file, 'new');
    expect(syncs).toEqual([
      [expect.stringMatching(/\.tmp$/), '"old"'],
      [path(), '"new"'],
    ]);
  });

  test.each([0o600, 0o666, 0o2750])(
    'mode %d is kept, and nobody sees the data sooner',
    async (mode) => {
      chmodSync(file, mode);
      const modes: number[] = [];
      onOpen((_, opened) => modes.push(statSync(opened).mode & 0o777));
      await saveFile(file, 1);
      expect([modes[0], statSync(file).mode & 0o7777]).toEqual([0o600, mode]);
    },
  );

  test('a new file gets the usual mode', async () => {
    await saveFile(path('new.json'), 1);
    expect(statSync(path('new.json')).mode).toBe(statSync(file).mode);
  });

  (process.getuid?.() === 0 ? test : test.skip)('root keeps the owner and group', async () => {
    chownSync(file, 1234, 5678);
    await saveFile(file, 1);
    expect(statSync(file)).toMatchObject({ uid: 1234, gid: 5678 });
  });

  test('a user who may not keep the owner still saves', async () => {
    onOpen((handle) => (handle.chown = () => Promise.reject(systemError('EPERM'))));
    await saveFile(file, 1);
    expect(contentOf('data.json')).toBe('1');
  });

  test.each(['data.json', 'new.json'])(
    'a chain of links to %s is followed and kept',
    async (name) => {
      mkdirSync(path('real/deep'), { recursive: true });
      symlinkSync('real/deep', path('folder'));
      symlinkSync(`../../${name}`, path('real/deep/second'));
      symlinkSync(path('folder/second'), path('first'));
      await saveFile(path('first'), 1);
      expect(contentOf(name)).toBe('1');
      for (const link of ['first', 'folder/second'])
        expect(lstatSync(path(link)).isSymbolicLink()).toBe(true);
    },
  );

  test('a loop of links is an error', async () => {
    symlinkSync('loop', path('loop'));
    await expect(saveFile(path('loop'), 1)).rejects.toMatchObject({ code: 'ELOOP' });
  });

  test('a pipe is refused, and stays a pipe', async () => {
    execFileSync('mkfifo', [path('pipe')]);
    await expect(saveFile(path('pipe'), 1)).rejects.toMatchObject({
      code: 'EINVAL',
      file: path('pipe'),
      message: expect.stringContaining('not a regular file'),
    });
    expect(statSync(path('pipe')).isFIFO()).toBe(true);
  });

  test('a descriptor is refused though it leads to a file, as redirected output does', async () => {
    const log = await fs.open(file, 'a');
    try {
      await expect(saveFile(`/dev/fd/${log.fd}`, 1)).rejects.toMatchObject({ code: 'EINVAL' });
    } finally {
      await log.close();
    }
    expectUntouched();
  });

  describe('a writer in its own process', () => {
    let build: string;
    const writer = () => join(build, 'writer.js');
    beforeAll(() => {
      build = mkdtempSync(join(tmpdir(), 'classwire-'));
      esbuild.buildSync({
        entryPoints: [join(__dirname, 'writer.ts')],
        bundle: true,
        platform: 'node',
        outfile: writer(),
      });
    });
    afterAll(() => rmSync(build, { recursive: true }));

    test('that runs out of room leaves all as it was', () => {
      const limited = ['-c', 'ulimit -f 100 && exec "$@"', 'sh', process.execPath, writer(), file];
      expect(execFileSync('sh', limited, { encoding: 'utf8' })).toBe('EFBIG\n');
      expectUntouched();
    });

    test.each([1, 2, 4, 7, 11])(
      'that is killed at change %d of the folder leaves whole content',
      async (count) => {
        const child = spawn(process.execPath, [writer(), file, 'forever']);
        const exit = once(child, 'exit');
        await once(child.stdout, 'data');
        let changes = 0;
        const watcher = watch(path(), () => ++changes === count && child.kill('SIGKILL'));
        const [, signal] = await exit;
        watcher.close();
        expect(signal).toBe('SIGKILL');
        const items = await loadFile(file, [String]);
        expect([items.length, new Set(items).size, items[0].length]).toEqual([40, 1, 100_000]);
      },
    );
  });
});
