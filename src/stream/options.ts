import { type Rule, oneOf } from '../model/check-options';
import { callContext } from '../serializer/call-context';
import { CALL_RULES, type CallOptions, callIn } from '../serializer/call-options';
import { defaultSerializer } from '../serializer/functions';
import { type Serializer, engineOf } from '../serializer/serializer';

/** What every function on streams and files takes. */
export interface MappingOptions extends CallOptions {
  /** The serializer whose settings apply. By default, one with the default settings. */
  serializer?: Serializer;
}

export const MAPPING_RULES: Record<keyof MappingOptions, Rule> = {
  serializer: ['a Serializer', isSerializer],
  ...CALL_RULES,
};

/** What reading and writing a stream both take. */
export interface FormatOptions extends MappingOptions {
  /** `'array'`, the default, is one JSON array. `'lines'` is JSON Lines: one item on each line. */
  format?: 'array' | 'lines';
}

export const FORMAT_RULES: Record<keyof FormatOptions, Rule> = {
  ...MAPPING_RULES,
  format: oneOf('array', 'lines'),
};

/** The serializer and the call that checked options ask for. */
export function mappingOf(options: MappingOptions): {
  serializer: Serializer;
  call: CallOptions | undefined;
} {
  // The work is done later, when the call around this one has ended.
  const { serializer = defaultSerializer(), view, views, context = callContext() } = options;
  return { serializer, call: callIn({ view, views: views && [...views], context }) };
}

/** `instanceof` would refuse one from another copy of the package. */
function isSerializer(value: unknown): boolean {
  try {
    return Boolean(engineOf(value as Serializer));
  } catch {
    return false;
  }
}
