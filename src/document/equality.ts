import { sameValue } from './decimal';
import { type Held, isRecord, take } from './number-texts';

/** Equality as RFC 6902 and RFC 9535 have it: unlike in a diff, `0` and `-0` are one number. */
export function areEqual(first: Held, second: Held, sameScalar = sameValue): boolean {
  const [a, b] = [first.value, second.value];
  const sameAt = (key: string | number): boolean =>
    areEqual(take(a as object, key), take(b as object, key), sameScalar);
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((_, index) => sameAt(index));
  }
  if (!isRecord(a) || !isRecord(b)) return sameScalar(first, second);
  const keys = Object.keys(a);
  return (
    keys.length === Object.keys(b).length &&
    keys.every((key) => Object.hasOwn(b, key) && sameAt(key))
  );
}
