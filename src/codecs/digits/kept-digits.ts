import { registry } from '../../declarations/registry';
import { cached } from '../../model/cached';
import { ExactNumber } from '../../text/exact-number';
import { needsDigits } from '../../text/long-numbers';
import type { Run } from '../run';

/**
 * In `t.json()`, a number that no double can hold is the nearest double in memory. Its text is kept
 * beside the array, object or instance that holds it: by index, key or member name.
 */
export type Digits = ReadonlyMap<unknown, string>;

export function digitsOf(holder: unknown): Digits | undefined {
  return registry.digits?.get(holder as object);
}

/** The table is made when first needed, so that until then writing looks nothing up. */
export function keepDigits(holder: unknown, digits: Digits | undefined): void {
  if (digits?.size) (registry.digits ??= new WeakMap()).set(holder as object, digits);
  else registry.digits?.delete(holder as object);
}

/** The text to keep for a value of the input, if any. */
function textToKeep(raw: unknown): string | undefined {
  return raw instanceof ExactNumber && needsDigits(raw.text) ? raw.keptText() : undefined;
}

/** The same once the value has been read, since a `t.preprocess` may have put another in its place. */
export function textRead(raw: unknown, { prepared }: Run): string | undefined {
  return textToKeep(prepared?.has(raw) ? prepared.get(raw) : raw);
}

/** Notes, after it was read, what a `t.preprocess` has made of a value. An inner one has the last word. */
export function notePrepared(raw: unknown, value: unknown, run: Run): void {
  if (!run.readsDigits || typeof raw !== 'object') return;
  const prepared = (run.prepared ??= new Map());
  prepared.set(raw, prepared.has(value) ? prepared.get(value) : value);
}

/** The digits of `holder` once the places in `sent` have read these values of the input. */
export function digitsAfter(
  holder: unknown,
  sent: Iterable<readonly [unknown, unknown]>,
  run: Run,
): Digits {
  const digits = new Map(digitsOf(holder));
  for (const [place, raw] of sent) {
    const text = textRead(raw, run);
    if (text) digits.set(place, text);
    else digits.delete(place);
  }
  return digits;
}

/**
 * The digits by today's indexes. Items move when a list is sorted, or gains or loses another, so
 * large integers go by their order among those with the same double, while none of these is gone.
 */
export function followItems(list: readonly unknown[], digits: Digits): Digits {
  const groups = new Map<unknown, { was: unknown[]; now: number[] }>();
  for (const [index, text] of digits) {
    if (Math.abs(+text) < 2 ** 53) continue;
    cached(groups, +text, () => ({ was: [], now: [] })).was.push(index);
  }
  list.forEach((item, index) => groups.get(item)?.now.push(index));
  const whole = [...groups.values()].filter(({ was, now }) => was.length === now.length);
  const moved = new Map(digits);
  for (const { was } of whole) for (const index of was) moved.delete(index);
  for (const { was, now } of whole) {
    now.forEach((index, order) => moved.set(index, digits.get(was[order]) as string));
  }
  return moved;
}

/** For a map in the form of pairs, which are made anew for writing: each pair's digits, by its key. */
const pairDigits = new WeakMap<object, Map<unknown, Digits>>();

export function keepPairDigits(map: object, pair: readonly unknown[]): void {
  const digits = digitsOf(pair);
  if (digits) cached(pairDigits, map, () => new Map()).set(pair[0], digits);
}

export function pairsOf(map: ReadonlyMap<unknown, unknown>): unknown[] {
  const pairs = [...map];
  const byKey = pairDigits.get(map);
  if (byKey) for (const pair of pairs) keepDigits(pair, byKey.get(pair[0]));
  return pairs;
}
