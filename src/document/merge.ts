import { withinStack } from '../errors/depth';
import { aBoolean, checkOptions } from '../model/check-options';
import { copyIn, duplicate } from './copy';
import { type Held, type JsonRecord, isRecord, put, take } from './number-texts';
import { type Place, placeOf, recordAt, rootPlace } from './place';

/** The options of `merge`. */
export interface MergeOptions {
  /** Where both sides have an object under one key, merges those too. Arrays are always replaced. */
  deep?: boolean;
}

function overlay(target: JsonRecord, source: JsonRecord, deep: boolean): void {
  for (const key of Object.keys(source)) {
    const below = deep && Object.hasOwn(target, key) ? target[key] : undefined;
    const above = take(source, key);
    if (isRecord(below) && isRecord(above.value)) overlay(below, above.value, deep);
    else put(target, key, above);
  }
}

export function merge(place: Place, other: unknown, options: MergeOptions | undefined): Held {
  const { deep = false } = checkOptions<MergeOptions>(options, { deep: aBoolean }, 'merge');
  const { context } = place;
  const source = rootPlace(copyIn(other, context.settings), context);
  recordAt(place);
  recordAt(placeOf(other) ?? source);
  const merged = duplicate(place, context.settings);
  withinStack(context.settings, () =>
    overlay(merged.value as JsonRecord, source.value as JsonRecord, deep),
  );
  return merged;
}
