import type { Infer, TypeLike } from '../declarations/type';
import { checkOptions } from '../model/check-options';
import { engineOf } from '../serializer/serializer';
import { MAPPING_RULES, type MappingOptions, mappingOf } from '../stream/options';
import type { FilePath } from './file-name';
import { readFileWith } from './read-file';

/** The options of `loadFile` and `saveFile`. */
export type FileOptions = MappingOptions;

/**
 * Reads a JSON file as a value of the type. Errors name the file.
 *
 * @example
 * ```ts
 * const users = await loadFile('users.json', [User]);
 * ```
 */
export async function loadFile<T extends TypeLike>(
  path: FilePath,
  type: T,
  options?: FileOptions,
): Promise<Infer<T>> {
  const { serializer, call } = mappingOf(checkOptions(options, MAPPING_RULES, 'loadFile'));
  const { maxSize } = engineOf(serializer).settings;
  return readFileWith(path, maxSize, (bytes) => serializer.deserialize(bytes, type, call));
}
