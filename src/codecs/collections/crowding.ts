import type { Run } from '../run';

// V8 hashes a bigint by its lowest 64 bits, and a very long string by its length. A `Set` or a `Map`
// compares each new key with all that share its hash, and nothing outside the engine can change that.

export const LONGEST_HASHED = 16_383;

/** This many keys may share a hash at no charge. */
const FREE = 32;

/** The comparisons beyond those that one call may cause: some tens of milliseconds. */
const ALLOWANCE = 4e6;

/** What the key has in common with those that are slow to tell from it, if there can be many. */
function crowdOf(key: unknown): string | undefined {
  if (typeof key === 'string') {
    return key.length > LONGEST_HASHED ? `${key.length}:${key.slice(0, 256)}` : undefined;
  }
  if (typeof key !== 'bigint') return undefined;
  const size = key < 0n ? -key : key;
  const low = BigInt.asUintN(64, size);
  return low === size ? undefined : `${low}`;
}

/** True, with an issue, for keys that would take quadratic time. Writing asks too, so that all it writes reads. */
export function refuseCrowding(
  items: readonly unknown[],
  keyOf: (item: unknown) => unknown,
  run: Run,
): boolean {
  if (items.length <= FREE) return false;
  const counts = new Map<string, number>();
  for (const item of items) {
    const key = keyOf(item);
    const crowd = crowdOf(key);
    if (crowd === undefined) continue;
    const count = (counts.get(crowd) ?? 0) + 1;
    counts.set(crowd, count);
    if (count <= FREE) continue;
    run.comparisons += count * (typeof key === 'string' ? key.length / 256 : 1);
    if (run.comparisons <= ALLOWANCE) continue;
    const alike =
      typeof key === 'string'
        ? 'long strings of one length and one beginning'
        : 'integers with the same lowest 64 bits';
    run.fail(
      'value',
      `too many ${alike} for a Set or a Map to tell apart; use an array, or maxSize: Infinity`,
    );
    return true;
  }
  return false;
}
