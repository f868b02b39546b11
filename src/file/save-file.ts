import { resolve } from 'node:path';
import type { TypeLike } from '../declarations/type';
import { documentText } from '../document/write';
import { checkOptions } from '../model/check-options';
import { MAPPING_RULES, mappingOf } from '../stream/options';
import { type FilePath, inFile, namedFile } from './file-name';
import type { FileOptions } from './load-file';
import { replaceFile } from './replace-file';

/** The latest unfinished save of each path. */
const saving = new Map<string, Promise<void>>();

/**
 * Writes a value or a `Json` document to a file, atomically and synced: after a failure or a crash
 * the old content is whole. The value is written as it is at the call, and of several calls for one
 * path the last wins.
 *
 * @example
 * ```ts
 * await saveFile('users.json', users, [User]);
 * ```
 */
export async function saveFile(
  path: FilePath,
  value: unknown,
  type?: TypeLike,
  options?: FileOptions,
): Promise<void> {
  const file = namedFile(path);
  const { serializer, call } = mappingOf(checkOptions(options, MAPPING_RULES, 'saveFile'));
  try {
    // Only a document's own text keeps its numbers as they were read.
    const text = type === undefined ? documentText(value, options?.serializer) : undefined;
    const bytes = text ? Buffer.from(text) : serializer.serializeToBytes(value, type, call);
    await inTurn(resolve(file.absolute), () => replaceFile(file.absolute, bytes));
  } catch (error) {
    throw inFile(error, file);
  }
}

async function inTurn(key: string, save: () => Promise<void>): Promise<void> {
  const turn = saving.get(key)?.then(save, save) ?? save();
  saving.set(key, turn);
  try {
    await turn;
  } finally {
    if (saving.get(key) === turn) saving.delete(key);
  }
}
