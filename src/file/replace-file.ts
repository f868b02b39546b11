import { randomBytes } from 'node:crypto';
import { type Stats, constants } from 'node:fs';
import {
  type FileHandle,
  access,
  open,
  readlink,
  realpath,
  rename,
  stat,
  unlink,
  writeFile,
} from 'node:fs/promises';
import { basename, dirname, isAbsolute, sep } from 'node:path';

/** How systems say that this user, or this kind of disk, cannot do a thing at all. */
const NOT_POSSIBLE = ['EPERM', 'EACCES', 'EINVAL', 'ENOTSUP', 'ENOSYS', 'EISDIR'];

/** Writes the bytes beside the file, syncs them, and renames them over it. */
export async function replaceFile(file: string, bytes: Uint8Array): Promise<void> {
  const old = await unless(['ENOENT'], stat(file));
  // A rename would put a plain file in the place of a pipe or a device.
  if (old && !old.isFile()) return writeFile(file, bytes);
  // A rename asks only the folder, and would replace a read-only file.
  if (old) await unless(['ENOENT'], access(file, constants.W_OK));

  const target = await followLinks(file);
  const name = `.${basename(target).slice(0, 40)}.${randomBytes(6).toString('hex')}.tmp`;
  const temporary = beside(target, name);
  // The old file may be private, so nobody else can open the new one before it has the same mode.
  const handle = await open(temporary, 'wx', old ? 0o600 : 0o666);
  try {
    await handle.writeFile(bytes);
    if (old) await copyPermissions(old, handle);
    await handle.sync();
    await handle.close();
    await rename(temporary, target);
  } catch (error) {
    await handle.close().catch(() => {});
    await unlink(temporary).catch(() => {});
    throw error;
  }
  await unless(NOT_POSSIBLE, syncFolder(dirname(target)));
}

/** Where a write to this path would land, also when the last link points at nothing yet. */
async function followLinks(path: string): Promise<string> {
  const real = await unless(['ENOENT'], realpath(path));
  if (real) return real;
  const link = await unless(['ENOENT', 'EINVAL'], readlink(path));
  return link ? followLinks(isAbsolute(link) ? link : beside(path, link)) : path;
}

/** Not `join`, which would cancel a `..` against a folder that may be a link. */
function beside(path: string, name: string): string {
  const folder = dirname(path);
  return folder.endsWith(sep) ? folder + name : folder + sep + name;
}

async function copyPermissions({ uid, gid, mode }: Stats, handle: FileHandle): Promise<void> {
  // Apart, because a user who may not give a file away may still choose its group.
  await unless(NOT_POSSIBLE, handle.chown(-1, gid));
  await unless(NOT_POSSIBLE, handle.chown(uid, -1));
  // Last, because a change of owner clears the set-ID bits.
  await unless(NOT_POSSIBLE, handle.chmod(mode & 0o7777));
}

/** Makes the rename itself survive a power cut. */
async function syncFolder(folder: string): Promise<void> {
  const handle = await open(folder);
  try {
    await handle.sync();
  } finally {
    await handle.close();
  }
}

/** The result, or `undefined` where the call fails with one of the codes. */
async function unless<T>(codes: readonly string[], call: Promise<T>): Promise<T | undefined> {
  try {
    return await call;
  } catch (error) {
    if (codes.includes((error as NodeJS.ErrnoException).code ?? '')) return undefined;
    throw error;
  }
}
