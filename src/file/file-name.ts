import { fileURLToPath } from 'node:url';
import { DefinitionError, JsonError } from '../errors/errors';
import { check } from '../model/check-options';
import { builtinTag } from '../model/values';
import { reword } from '../stream/places';

/** A path, or a `file:` URL. */
export type FilePath = string | URL;

export function fileName(path: FilePath): string {
  if (builtinTag(path) === 'URL') return fileURLToPath(path);
  const isPath = (it: unknown): boolean => typeof it === 'string' && it !== '';
  return check(path, ['a string that is not empty, or a file URL', isPath], 'The path');
}

/** Names the file in an error of the data or of the system. Any other is not the file's fault. */
export function inFile<E>(error: E, file: string): E {
  const fault = error as NodeJS.ErrnoException;
  const ofData = error instanceof JsonError && !(error instanceof DefinitionError);
  if (!ofData && !fault?.syscall) return error;
  if (fault.path !== file) reword(fault, `${file}: ${fault.message}`);
  Object.assign(fault, { file });
  return error;
}
