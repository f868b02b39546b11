import { type Plain, isPlain, setKey } from '../../model/values';
import { ExactNumber, rounded } from '../../text/exact-number';
import { MOST_DIGITS } from '../scalars/bigint';

/** A deep copy of plain data, with each leaf passed through `leaf`. `twin` is walked alongside. */
function mapLeaves(
  data: unknown,
  leaf: (value: unknown, twin: unknown) => unknown,
  twin?: unknown,
): unknown {
  const child = (value: unknown, key: string | number): unknown =>
    mapLeaves(value, leaf, (twin as Plain | undefined)?.[key]);
  if (Array.isArray(data)) return data.map(child);
  if (!isPlain(data)) return leaf(data, twin);
  const copy = {};
  for (const key of Object.keys(data)) setKey(copy, key, child(data[key], key));
  return copy;
}

function isLargeInteger({ text }: ExactNumber): boolean {
  return text.length <= MOST_DIGITS && /^-?\d+$/.test(text) && !Number.isSafeInteger(+text);
}

/**
 * The copy that migrations work on, and the way back from what they return. Of the exact numbers,
 * they see a large integer as a bigint and any other as a number, which gets its text back if it is
 * left alone or moved.
 */
export function lendToMigrations(raw: Plain): [copy: Plain, takeBack: (data: Plain) => Plain] {
  const texts = new Map<unknown, unknown>();
  let exact = false;
  const copy = mapLeaves({ ...raw }, (value) => {
    if (value instanceof Date) return new Date(value);
    exact ||= value instanceof ExactNumber;
    if (value instanceof ExactNumber && isLargeInteger(value)) return BigInt(value.text);
    const number = rounded(value);
    if (typeof number !== 'number') return value;
    const same =
      !texts.has(number) || (texts.get(number) as ExactNumber).text === (value as ExactNumber).text;
    texts.set(number, same ? value : number);
    return number;
  });
  const restore = (value: unknown, was: unknown): unknown => {
    if (typeof value === 'bigint') return new ExactNumber(String(value));
    return rounded(was) === value ? was : (texts.get(value) ?? value);
  };
  return [copy as Plain, (data) => (exact ? (mapLeaves(data, restore, raw) as Plain) : data)];
}
