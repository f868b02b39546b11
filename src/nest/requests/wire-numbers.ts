import { sameValue } from '../../document/decimal';
import { type Plain, setKey } from '../../model/values';
import { ExactNumber } from '../../text/exact-number';
import { parseExact } from '../../text/parse-exact';
import { stringifyJson } from '../../text/stringify';

let writingExactly = false;

/**
 * An exact number in the data that other interceptors see. A cache among them may store that data,
 * or send it later without us, so under `JSON.stringify` too it must be a number and lose no digit.
 */
class WireNumber extends ExactNumber {
  toJSON(): unknown {
    if (writingExactly) return this;
    const { text } = this;
    const value = Number(text);
    return Number.isFinite(value) && sameValue({ value, text }, { value }) ? value : text;
  }
}

function withWireNumbers(value: unknown): unknown {
  if (value instanceof ExactNumber) return new WireNumber(value.text);
  if (typeof value === 'object' && value !== null) {
    for (const key of Object.keys(value)) {
      setKey(value, key, withWireNumbers((value as Plain)[key]));
    }
  }
  return value;
}

export function parseWireNumbers(text: string): unknown {
  return withWireNumbers(parseExact(text));
}

export function stringifyWireNumbers(data: unknown, indent: number, exact: boolean): string {
  writingExactly = exact;
  try {
    return stringifyJson(data, indent, exact);
  } finally {
    writingExactly = false;
  }
}
