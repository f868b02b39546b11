import childProcess, { execFileSync, spawnSync } from 'node:child_process';
import {
  chmodSync,
  chownSync,
  promises as fs,
  readFileSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { saveFile } from 'classwire/file';
import { useFolder } from './support';

const path = useFolder();
const onLinux = process.platform === 'linux' ? describe : describe.skip;
const withAcls = spawnSync('setfacl', ['--version']).error ? describe.skip : describe;

let file: string;
beforeEach(() => writeFileSync((file = path('data.json')), '"old"'));
afterEach(() => jest.restoreAllMocks());

const modeOf = () => (statSync(file).mode & 0o7777).toString(8);
const aclOf = () => execFileSync('getfacl', ['-cnp', file], { encoding: 'utf8' });

function failSpawn(code) {
  jest.spyOn(childProcess, 'spawn').mockImplementation(() => {
    throw Object.assign(new Error(code), { code });
  });
}

withAcls('a file with an ACL', () => {
  test.each([
    ['lets one user in, but not the group', 'u::rw,u:4321:rw,g::-,o::-'],
    ['shuts one user out', 'u::rw,u:4321:-,g::r,o::r'],
  ])('that %s keeps it', async (_, acl) => {
    execFileSync('setfacl', ['--set', acl, file]);
    const before = aclOf();
    await saveFile(file, 'new');
    expect([aclOf(), readFileSync(file, 'utf8')]).toEqual([before, '"new"']);
  });

  test('is not opened to those whom the folder lets into new files', async () => {
    chmodSync(file, 0o640);
    execFileSync('setfacl', ['-dm', 'u:4321:r', path()]);
    const before = aclOf();
    await saveFile(file, 1);
    expect(aclOf()).toBe(before);
  });
});

onLinux('where something cannot be kept', () => {
  test.each([
    ['640', '600'],
    ['664', '644'],
    ['644', '644'],
  ])('without cp, mode %s becomes %s', async (before, after) => {
    chmodSync(file, before);
    failSpawn('ENOENT');
    await saveFile(file, 1);
    expect(modeOf()).toBe(after);
  });

  test('a passing shortage fails the save and narrows nothing', async () => {
    chmodSync(file, 0o640);
    failSpawn('EAGAIN');
    await expect(saveFile(file, 1)).rejects.toMatchObject({ code: 'EAGAIN' });
    expect([modeOf(), readFileSync(file, 'utf8')]).toEqual(['640', '"old"']);
  });

  (process.getuid?.() === 0 ? test : test.skip).each([
    ['660', '600'],
    ['604', '600'],
    ['664', '644'],
  ])('in another group, mode %s becomes %s', async (before, after) => {
    chownSync(file, 0, 5678);
    chmodSync(file, before);
    const { open } = fs;
    const chown = () => Promise.reject(Object.assign(new Error(), { code: 'EPERM' }));
    jest
      .spyOn(fs, 'open')
      .mockImplementation(async (...args) => Object.assign(await open(...args), { chown }));
    await saveFile(file, 1);
    expect(modeOf()).toBe(after);
  });
});
