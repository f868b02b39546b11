import { type Rule, checkOptions } from '../model/check-options';
import type { Settings } from '../model/settings';
import { defaultSerializer } from '../serializer/functions';
import { type Serializer, engineOf } from '../serializer/serializer';
import { MAPPING_RULES } from '../stream/options';

/** The options of a document. Every `Json` that is reached or derived from it has the same. */
export interface DocumentOptions {
  /** What stands between the steps of a path given as text. `'.'` by default. */
  separator?: string;
  /** Its settings apply: the limits, `relaxed`, `prettyPrint`, and all that `as` reads by. */
  serializer?: Serializer;
}

/** The options with their defaults. */
export interface Context extends Readonly<Required<DocumentOptions>> {
  readonly settings: Settings;
}

const aSeparator: Rule = ['a string that is not empty', (it) => typeof it === 'string' && !!it];

export function contextOf(
  options: DocumentOptions | undefined,
  owner: string,
  fallback = defaultSerializer(),
): Context {
  const { separator = '.', serializer = fallback } = checkOptions<DocumentOptions>(
    options,
    { separator: aSeparator, serializer: MAPPING_RULES.serializer },
    owner,
  );
  return { separator, serializer, settings: engineOf(serializer).settings };
}
