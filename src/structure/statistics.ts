import { isContainer } from '../document/number-texts';
import { type Place, childPlace } from '../document/place';
import { withinStack } from '../errors/depth';
import { EXACT_KINDS, type ExactKind, exactKindOf } from './kinds';

/** What a value contains, at any depth. */
export interface Statistics {
  /** How many values there are of each kind, the value itself included. */
  readonly kinds: Readonly<Record<ExactKind, number>>;
  /** How often each key occurs. */
  readonly keys: Readonly<Record<string, number>>;
  /**
   * For each key, how often each scalar or null occurs under it, by its JSON text. An item counts
   * under the key of its array, or under `''` where there is none.
   */
  readonly values: Readonly<Record<string, Readonly<Record<string, number>>>>;
  /** The number of keys in all objects. */
  readonly fields: number;
  /** The number of items in all arrays. */
  readonly elements: number;
}

/** Without a prototype, since the keys are the user's. */
function table<T>(): Record<string, T> {
  return Object.create(null);
}

function countOne(counts: Record<string, number>, name: string): void {
  counts[name] = (counts[name] ?? 0) + 1;
}

/** The key of the value, or else that of the nearest array around it that has one. */
function keyAbove(place: Place): string {
  let at = place;
  while (at.parent && typeof at.key === 'number') at = at.parent;
  return String(at.key ?? '');
}

export function statisticsOf(start: Place | undefined): Statistics {
  const kinds = Object.fromEntries(EXACT_KINDS.map((it) => [it, 0])) as Record<ExactKind, number>;
  const keys = table<number>();
  const values = table<Record<string, number>>();
  let [fields, elements] = [0, 0];

  function visit(place: Place, under: string): void {
    const { value, text } = place;
    kinds[exactKindOf(place)]++;
    if (!isContainer(value)) {
      countOne((values[under] ??= table()), text ?? JSON.stringify(value));
    } else if (Array.isArray(value)) {
      elements += value.length;
      for (const index of value.keys()) visit(childPlace(place, index), under);
    } else {
      for (const key of Object.keys(value)) {
        fields++;
        countOne(keys, key);
        visit(childPlace(place, key), key);
      }
    }
  }

  if (start) withinStack(start.context.settings, () => visit(start, keyAbove(start)));
  return { kinds, keys, values, fields, elements };
}
