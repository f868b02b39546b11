import { type Json, wrap } from '../document/json';
import { type DocumentOptions, contextOf } from '../document/options';
import { parseDocument } from '../document/parse';
import { rootPlace } from '../document/place';
import type { FilePath } from './file-name';
import { readFileWith } from './read-file';

/** Reads a JSON file as a document, which `saveFile` writes back. Errors of loading name the file. */
export async function loadDocument(path: FilePath, options?: DocumentOptions): Promise<Json> {
  const context = contextOf(options, 'loadDocument');
  return readFileWith(path, context.settings.maxSize, (bytes) =>
    wrap(rootPlace(parseDocument(bytes, context.settings), context)),
  );
}
