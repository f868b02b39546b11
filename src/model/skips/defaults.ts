import type { Constructor } from '../../declarations/type';
import { cached } from '../cached';
import { construct, sampleOf } from '../classes/sample';
import { builtinTag, isPlain } from '../values';

const pairs = new WeakMap<Constructor, object[]>();

/** Two new instances, to look at only. None for a class that needs arguments, and is only written. */
export function twoSamples(type: Constructor): object[] {
  return cached(pairs, type, () => {
    try {
      return [sampleOf(type), construct(type)];
    } catch {
      return [];
    }
  });
}

function isEmpty(value: object): boolean {
  if (Array.isArray(value)) return !value.length;
  if (isPlain(value)) return !Object.keys(value).length;
  return ['Set', 'Map'].includes(builtinTag(value)) && !(value as Set<unknown>).size;
}

/** Whether they are one scalar, or empty collections of one kind. */
export function isSameDefault(initial: unknown, value: unknown): boolean {
  if (typeof initial !== 'object' || initial === null) return Object.is(initial, value);
  return (
    typeof value === 'object' &&
    value !== null &&
    isEmpty(value) &&
    builtinTag(value) === builtinTag(initial)
  );
}

const TWO_DAYS = 2 * 86_400_000;

/** The time, in milliseconds, seconds, years or text. Two instances in a row may well share it. */
function looksLikeNow(value: unknown): boolean {
  if (!['string', 'number', 'bigint'].includes(typeof value)) return false;
  const now = new Date();
  const count = Number(value);
  const times = Number.isNaN(count) ? [Date.parse(value as string)] : [count, count * 1000];
  return count === now.getFullYear() || times.some((it) => Math.abs(it - +now) < TWO_DAYS);
}

/** Whether every new instance will start with this value, going by two of them. */
export function isSteady([first, second]: readonly unknown[]): boolean {
  return (
    first !== undefined &&
    isSameDefault(first, second) &&
    isSameDefault(second, first) &&
    !looksLikeNow(first)
  );
}
