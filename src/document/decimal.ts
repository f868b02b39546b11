import { NUMBER_TEXT } from '../text/tokens';
import type { Held } from './number-texts';

/** A number as `digits` times ten to the `power`, with no zero at either end of the digits. */
interface Decimal {
  readonly digits: string;
  readonly power: number;
}

function toDecimal({ value, text = String(value) }: Held): Decimal {
  const [, whole = '', fraction = '', exponent = '0'] = NUMBER_TEXT.exec(text) ?? [];
  const all = (whole + fraction).replace(/^-?0*/, '');
  let end = all.length;
  while (all[end - 1] === '0') end--;
  const power = end && Number(exponent) - fraction.length + all.length - end;
  return { digits: all.slice(0, end), power };
}

/** `===`, by the exact numbers: `1.0` is `1`, but two ids that round to one double are not the same. */
export function sameValue(a: Held, b: Held): boolean {
  if (a.value !== b.value) return false;
  if (a.text === b.text) return true;
  const [first, second] = [toDecimal(a), toDecimal(b)];
  return first.digits === second.digits && first.power === second.power;
}

/** Negative if `a` is less, by the exact numbers, for two that round to the same double. */
export function compareNumbers(a: Held, b: Held): number {
  const [first, second] = [toDecimal(a), toDecimal(b)];
  const signOf = ({ value, text = String(value) }: Held, { digits }: Decimal): number =>
    !digits ? 0 : text[0] === '-' ? -1 : 1;
  const sign = signOf(a, first);
  if (sign !== signOf(b, second)) return sign - signOf(b, second);
  const magnitude = first.digits.length + first.power - (second.digits.length + second.power);
  return (
    sign *
    (magnitude || Number(first.digits > second.digits) - Number(first.digits < second.digits))
  );
}

export function isWhole(number: Held): boolean {
  return number.text === undefined ? Number.isInteger(number.value) : toDecimal(number).power >= 0;
}

/** Whether a double can stand for the number. A fraction of 17 digits is how some writers print one. */
export function fitsDouble(number: Held): boolean {
  const size = Math.abs(number.value as number);
  return (
    sameValue(number, { value: number.value }) ||
    (size > 0 && size < 2 ** 52 && toDecimal(number).digits.length <= 17)
  );
}
