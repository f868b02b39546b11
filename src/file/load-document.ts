import { Json } from '../document/json';
import { type DocumentOptions, contextOf } from '../document/options';
import type { FilePath } from './file-name';
import { readFileWith } from './read-file';

/**
 * Reads a JSON file as a document, which `saveFile` writes back. Errors of loading name the file.
 *
 * @example
 * ```ts
 * const name = (await loadDocument('package.json')).string('name');
 * ```
 */
export async function loadDocument(path: FilePath, options?: DocumentOptions): Promise<Json> {
  const { settings, ...checked } = contextOf(options, 'loadDocument');
  return readFileWith(path, settings.maxSize, (bytes) => Json.parse(bytes, checked));
}
