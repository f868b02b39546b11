import { fileURLToPath } from 'node:url';
import { isDataError } from '../errors/errors';
import { type Rule, check } from '../model/check-options';
import { builtinTag } from '../model/values';
import { reword } from '../stream/places';

/** A path, or a `file:` URL. */
export type FilePath = string | URL;

const aPath: Rule = [
  'a file URL, or a string that is not empty and has no NUL',
  (it) => typeof it === 'string' && /^[^\0]+$/.test(it),
];

export function fileName(path: FilePath): string {
  const isFileUrl = builtinTag(path) === 'URL' && (path as URL).protocol === 'file:';
  return check(isFileUrl ? fileURLToPath(path) : path, aPath, 'The path');
}

/** Names the file in an error of the data or of the system. Any other is not the file's fault. */
export function inFile<E>(error: E, file: string): E {
  const fault = error as NodeJS.ErrnoException;
  const ofData = isDataError(error);
  if (!ofData && !fault?.syscall) return error;
  if (fault.path !== file) reword(fault, `${file}: ${fault.message}`);
  Object.assign(fault, { file });
  return error;
}
