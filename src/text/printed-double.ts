/** The powers of ten that a double holds exactly. */
export const POWERS = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/**
 * Knows the usual long number, a fraction that some program printed from a double, without printing
 * it again. False leaves the question open.
 */
export function isPrintedDouble(text: string, start: number, end: number): boolean {
  // The first nine significant digits, and the rest. No double would hold them all.
  let high = 0;
  let low = 0;
  let count = 0;
  let point = -1;
  for (let index = start; index < end; index++) {
    const digit = text.charCodeAt(index) - 48;
    if (digit < 0) {
      point = index;
    } else if (count < 9) {
      high = (high * 10 + digit) | 0;
      if (high) count++;
    } else {
      if (++count > 17) return false;
      low = (low * 10 + digit) | 0;
    }
  }
  const places = end - point - 1;
  if (point < 0 || places > 22 || count - places > 15) return false;
  if ((text.charCodeAt(end) | 32) === 101) return false;
  if (count <= 15) return true;
  const upper = high * POWERS[count - 9];
  const scale = POWERS[places];
  const guess = (upper + low) / scale;
  const miss = upper - guess * scale + low - productError(guess, scale);
  const nearest = guess + miss / scale;
  if (Math.abs(miss - (nearest - guess) * scale) > 0.499) return false;
  // Sixteen digits are written back only where fifteen do not stand for the same double.
  return count === 17 || (upper / 10 + Math.round(low / 10)) / (scale / 10) !== nearest;
}

/** What `a * b` loses by rounding, by Dekker's method. */
export function productError(a: number, b: number): number {
  const aHigh = upperHalf(a);
  const bHigh = upperHalf(b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

function upperHalf(value: number): number {
  const spread = value * (2 ** 27 + 1);
  return spread - (spread - value);
}
