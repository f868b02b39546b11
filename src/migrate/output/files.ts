import { constants } from 'node:fs';
import { access } from 'node:fs/promises';
import { replaceFile } from '../../file/replace-file';
import { CannotRun } from '../obstacles';
import { normal } from '../project';
import { nameIn } from './report';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Replaces each file in one step, in the given order. */
export async function writeFiles(
  changes: readonly { name: string; before?: string; after: string }[],
  root: string,
): Promise<void> {
  for (const { name, before } of changes) {
    const needed = [...(before === undefined ? [] : [name]), normal(name, '..')];
    await Promise.all(needed.map((it) => access(it, constants.W_OK))).catch(() => {
      throw new CannotRun(`${nameIn(root, name)} cannot be written. Nothing was changed.`);
    });
  }
  // A class cannot be left converted without its base, so an interruption has to wait for the last file.
  const wait = (): void => {};
  for (const signal of SIGNALS) process.on(signal, wait);
  try {
    for (const [index, { name, after }] of changes.entries()) {
      await replaceFile(name, Buffer.from(after)).catch((error: Error) => {
        throw new CannotRun(
          `${nameIn(root, name)} cannot be written: ${error.message}. ${index} of ${changes.length} files were changed: restore them, and run again.`,
        );
      });
    }
  } finally {
    for (const signal of SIGNALS) process.off(signal, wait);
  }
}
