import type { BigIntModel } from '../../model/type-model';
import { kindOf } from '../../model/values';
import { NUMBER_TEXT } from '../../text/tokens';
import type { Codec } from '../codec';
import { FAIL } from '../failure';
import type { Run } from '../run';
import { readNumberText, writeNumberText } from './exact';

/** Converting between digits and a bigint takes more than linear time. */
export const MOST_DIGITS = 10_000;

/** That of the largest double. With more, a few bytes such as `1e9999` would cost kilobytes. */
const LARGEST_EXPONENT = 308;

const TOO_LONG = `expected an integer of at most ${MOST_DIGITS} digits`;

let bound: bigint | undefined;

function isTooLong(value: bigint): boolean {
  bound ??= 10n ** BigInt(MOST_DIGITS);
  return value >= bound || -value >= bound;
}

/** `12.0` and `1e3` are integers too, but only as bare numbers. */
function fromText(text: string, bare: boolean, run: Run): unknown {
  if (text.length > MOST_DIGITS + 1) return run.fail('value', TOO_LONG);
  const [match, whole, fraction = '', exponent = '0'] = NUMBER_TEXT.exec(text) ?? [];
  if (!match || (!bare && match !== whole)) {
    return run.fail('value', 'expected the digits of an integer, got other text');
  }
  if (Math.abs(Number(exponent)) > LARGEST_EXPONENT) {
    return run.fail('value', `expected an integer with an exponent of at most ${LARGEST_EXPONENT}`);
  }
  const shift = Number(exponent) - fraction.length;
  const digits = BigInt(whole + fraction);
  const scale = shift ? 10n ** BigInt(Math.abs(shift)) : 1n;
  if (shift < 0 && digits % scale) return run.fail('type', 'expected an integer, got a fraction');
  let value = digits;
  if (shift) value = shift < 0 ? digits / scale : digits * scale;
  return (shift > 0 || text.length > MOST_DIGITS) && isTooLong(value)
    ? run.fail('value', TOO_LONG)
    : value;
}

export const bigintCodec: Codec<BigIntModel> = {
  read: (model) => (raw, run) => {
    if (typeof raw === 'string') return fromText(raw, false, run);
    if (typeof raw === 'bigint' || Number.isSafeInteger(raw)) return BigInt(raw as number);
    if (kindOf(raw) !== 'number') return run.mismatch(model.label, raw);
    const text = readNumberText(raw as number, run);
    return text === FAIL ? FAIL : fromText(text, true, run);
  },
  write: (model) => (value, run) => {
    if (typeof value !== 'bigint') return run.mismatch('a bigint', value);
    if (!Number.isFinite(Number(value)) && isTooLong(value)) return run.fail('value', TOO_LONG);
    return model.as === 'string' ? String(value) : writeNumberText(String(value), run);
  },
};
