/**
 * Whether objects and arrays nest more than `levels` deep. It goes no deeper than that itself, so it
 * can guard the recursive walks of Nest and of both libraries.
 */
export function isDeeperThan(levels: number, value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  if (levels <= 0) return true;
  if (Array.isArray(value)) return value.some((item) => isDeeperThan(levels - 1, item));
  if (ArrayBuffer.isView(value)) return false;
  for (const key in value) {
    if (isDeeperThan(levels - 1, (value as Record<string, unknown>)[key])) return true;
  }
  return false;
}
