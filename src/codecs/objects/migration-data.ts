import { type Plain, isPlain, setKey } from '../../model/values';
import { ExactNumber, rounded } from '../../text/exact-number';
import { MOST_DIGITS } from '../scalars/bigint';

/**
 * Below this many objects, data is copied only when a migration asks for it. Otherwise each level
 * of a class that nests itself would copy all the levels under it again.
 */
const COPIED_AT_ONCE = 4;

function isContainer(value: unknown): value is Plain {
  return Array.isArray(value) || isPlain(value);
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
  /** Parts of the input that were put off. Once the migrations are done, they stand for their copies. */
  const putOff = new Set<unknown>();
  let exact = false;
  let done = false;

  function copyLeaf(value: unknown): unknown {
    if (value instanceof Date) return new Date(value);
    exact ||= value instanceof ExactNumber;
    if (value instanceof ExactNumber && isLargeInteger(value)) return BigInt(value.text);
    const number = rounded(value);
    if (typeof number !== 'number') return value;
    const same =
      !texts.has(number) || (texts.get(number) as ExactNumber).text === (value as ExactNumber).text;
    texts.set(number, same ? value : number);
    return number;
  }

  function copyOnDemand(target: Plain, key: string, source: unknown): void {
    let held = source;
    putOff.add(source);
    Object.defineProperty(target, key, {
      enumerable: true,
      configurable: true,
      get: () => (held === source && !done ? (held = copy(source, 1)) : held),
      set: (value) => (held = value),
    });
  }

  function copy(data: unknown, level: number): unknown {
    if (Array.isArray(data)) return data.map((item) => copy(item, level));
    if (!isPlain(data)) return copyLeaf(data);
    const result = {};
    for (const [key, value] of Object.entries(data)) {
      if (level >= COPIED_AT_ONCE && isContainer(value)) copyOnDemand(result, key, value);
      else setKey(result, key, copy(value, level + 1));
    }
    return result;
  }

  /** `was` is what the input had in the same place. */
  function restore(data: unknown, was: unknown): unknown {
    if (putOff.has(data)) return data;
    const child = (value: unknown, key: string | number): unknown =>
      restore(value, (was as Plain | undefined)?.[key]);
    if (Array.isArray(data)) return data.map(child);
    if (isPlain(data)) {
      return Object.fromEntries(Object.keys(data).map((key) => [key, child(data[key], key)]));
    }
    if (typeof data === 'bigint') return new ExactNumber(String(data));
    return rounded(was) === data ? was : (texts.get(data) ?? data);
  }

  const takeBack = (data: Plain): Plain => {
    done = true;
    return exact ? (restore(data, raw) as Plain) : data;
  };
  return [copy({ ...raw }, 1) as Plain, takeBack];
}
