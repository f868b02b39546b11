import { ExactNumber } from '../../text/exact-number';
import type { Fail } from '../failure';
import type { Run } from '../run';

/** Up to 15 digits survive a trip through a double. With more, the number may have been rounded. */
function isTrusted(value: number): boolean {
  return (
    Number.isSafeInteger(value) ||
    (Math.abs(value) < 2 ** 53 && Number(value.toPrecision(15)) === value)
  );
}

/** The text that a number in the input had. */
export function readNumberText(raw: number | ExactNumber, run: Run): string | Fail {
  if (raw instanceof ExactNumber) return raw.text;
  if (isTrusted(raw)) return String(raw);
  if (!Number.isFinite(raw)) return run.fail('value', `expected a finite number, got ${raw}`);
  return run.fail(
    'value',
    'expected an exact number, got one that may already be rounded; read it from the JSON text',
  );
}

/** The string that `coerce` makes of a number whose digits are known, or else the value as it is. */
export function numberAsText(raw: unknown): unknown {
  if (raw instanceof ExactNumber) return raw.keptText();
  return typeof raw === 'bigint' || (typeof raw === 'number' && isTrusted(raw)) ? `${raw}` : raw;
}

/** The plain form of a bare number with this text. */
export function writeNumberText(text: string, run: Run): unknown {
  const value = Number(text);
  if (String(value) === text && isTrusted(value)) return value;
  if (!run.shares) {
    return run.fail('value', 'plain data cannot hold this number exactly; use serialize');
  }
  run.exact = true;
  return new ExactNumber(text);
}
