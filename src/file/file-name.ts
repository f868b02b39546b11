import { isAbsolute, resolve, sep } from 'node:path';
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

/** A file as the caller named it, and where that was at the call: the working folder may change. */
export interface NamedFile {
  readonly name: string;
  readonly absolute: string;
}

export function namedFile(path: FilePath): NamedFile {
  const isFileUrl = builtinTag(path) === 'URL' && (path as URL).protocol === 'file:';
  const name = check<string>(isFileUrl ? fileURLToPath(path) : path, aPath, 'The path');
  // Windows has a working folder for each drive, and itself cancels a `..` in the text.
  if (process.platform === 'win32') return { name, absolute: resolve(name) };
  return { name, absolute: isAbsolute(name) ? name : inFolder(process.cwd(), name) };
}

/** Not `join`, which would cancel a `..` against a folder that may be a link. */
export function inFolder(folder: string, name: string): string {
  return folder.endsWith(sep) ? folder + name : folder + sep + name;
}

/** Names the file in an error of the data or of the system. Any other is not the file's fault. */
export function inFile<E>(error: E, { name, absolute }: NamedFile): E {
  const fault = error as NodeJS.ErrnoException;
  const ofData = isDataError(error);
  if (!ofData && !fault?.syscall) return error;
  if (fault.path !== absolute) reword(fault, `${name}: ${fault.message}`);
  Object.assign(fault, { file: name });
  return error;
}
