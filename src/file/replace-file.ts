import { randomBytes } from 'node:crypto';
import { constants } from 'node:fs';
import { access, open, readlink, realpath, rename, stat, unlink } from 'node:fs/promises';
import { basename, dirname, isAbsolute } from 'node:path';
import { inFolder } from './file-name';
import { copyAccess } from './permissions';
import { NOT_POSSIBLE, unless } from './system-errors';

/** The folders that list a process's open files. `/dev/stdout` is a link into one. */
const DESCRIPTORS = /^\/(dev|proc\/.+)\/fd$/;

/** Writes the bytes beside the file, syncs them, and renames them over it. */
export async function replaceFile(file: string, bytes: Uint8Array): Promise<void> {
  const old = await unless(['ENOENT'], stat(file));
  // A rename would put a plain file in the place of a pipe or a device.
  if (old && !old.isFile()) throw noRegularFile(old.isDirectory() ? 'EISDIR' : 'EINVAL');
  // A rename asks only the folder, and would replace a read-only file.
  if (old) await unless(['ENOENT'], access(file, constants.W_OK));

  const target = await followLinks(file);
  const name = `.${basename(target).slice(0, 40)}.${randomBytes(6).toString('hex')}.tmp`;
  const temporary = inFolder(dirname(target), name);
  // The old file may be private, so nobody else can open the new one before it has the same mode.
  const handle = await open(temporary, 'wx', old ? 0o600 : 0o666);
  try {
    const mode = old && (await copyAccess(target, old, handle));
    await handle.writeFile(bytes);
    // Last, because a write or a change of owner clears the set-ID bits.
    if (mode !== undefined) await unless(NOT_POSSIBLE, handle.chmod(mode));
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

/** Shaped like an error of the system, so that callers handle it with those. */
function noRegularFile(code: string): Error {
  const message = `${code}: not a regular file, so it cannot be replaced; to write to a pipe or a device, use serializeToBytes`;
  return Object.assign(new Error(message), { code, syscall: 'rename' });
}

/** Where a write to this path would land, also when the last link points at nothing yet. */
async function followLinks(path: string): Promise<string> {
  const folder = await realpath(dirname(path));
  // Output that is redirected to a file looks like that file, and a log would be replaced.
  if (DESCRIPTORS.test(folder)) throw noRegularFile('EINVAL');
  const link = await unless(['ENOENT', 'EINVAL'], readlink(path));
  return link ? followLinks(isAbsolute(link) ? link : inFolder(folder, link)) : path;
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
