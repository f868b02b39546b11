import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Stats } from 'node:fs';
import type { FileHandle } from 'node:fs/promises';
import { NOT_POSSIBLE, hasCode, unless } from './system-errors';

/** These pass, so they fail the save and do not cost the file its ACL. */
const SHORTAGES = ['EAGAIN', 'EMFILE', 'ENFILE', 'ENOMEM'];

/**
 * Gives a new, private file the owner, group and ACL of the one that it replaces, as far as that is
 * possible. The result is the mode with which it lets nobody in whom the old one kept out.
 */
export async function copyAccess(file: string, old: Stats, handle: FileHandle): Promise<number> {
  // Apart, because a user who may not give a file away may still choose its group.
  await unless(NOT_POSSIBLE, handle.chown(-1, old.gid));
  await unless(NOT_POSSIBLE, handle.chown(old.uid, -1));
  const mode = old.mode & 0o7777;
  if (!(mode & 0o077)) return mode;
  const common = (mode >> 3) & mode & 0o7;
  // In another group, people change places between the group and the others.
  if ((await handle.stat()).gid !== old.gid) return (mode & 0o5700) | (common << 3) | common;
  // Elsewhere the group's bits may be the mask of an ACL, and say nothing of the group.
  const showsGroup = process.platform === 'darwin' || process.platform === 'win32';
  return showsGroup || (await copyAcl(file, handle)) ? mode : (mode & 0o7707) | (common << 3);
}

/**
 * Node can neither see nor set an ACL, and GNU's `cp` can. It also removes one that the new file has
 * inherited from its folder. False where there is no such `cp`, or it may not be run.
 */
async function copyAcl(file: string, { fd }: FileHandle): Promise<boolean> {
  // By descriptor, since in a shared folder the name could by now be another file's.
  const args = ['--attributes-only', '--preserve=mode', '--', file, '/proc/self/fd/3'];
  try {
    const cp = spawn('/bin/cp', args, { stdio: ['ignore', 'ignore', 'ignore', fd], env: {} });
    const [status] = await once(cp, 'exit');
    return status === 0;
  } catch (error) {
    if (hasCode(error, SHORTAGES)) throw error;
    return false;
  }
}
