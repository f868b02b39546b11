import { type Plain, isPlain, setKey } from '../../../model/values';
import { ExactNumber, rounded } from '../../../text/exact-number';
import { MOST_DIGITS } from '../../scalars/bigint';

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
 * Whether no double stands for this number. `19.90` is only another spelling of one, and so is
 * `0.10000000000000001`, as C prints it.
 */
function losesDigits({ text }: ExactNumber): boolean {
  const [own, ...printed] = [text, `${+text}`, (+text).toPrecision(17)].map(
    (it) => /[1-9](\d*[1-9])?/.exec(it.replace(/e.*|\./gi, ''))?.[0],
  );
  return !printed.includes(own);
}

/** The copy that migrations work on, and the way back, on which exact numbers regain their text. */
export function lendToMigrations(raw: Plain): [copy: Plain, takeBack: (data: Plain) => Plain] {
  const texts = new Map<unknown, unknown>();
  /** Parts of the input that were put off. Once the migrations are done, they stand for their copies. */
  const putOff = new Set<unknown>();
  let exact = false;
  let done = false;

  function copyLeaf(value: unknown): unknown {
    if (value instanceof Date) return new Date(value);
    if (!(value instanceof ExactNumber)) return value;
    exact = true;
    if (isLargeInteger(value)) return BigInt(value.text);
    // Boxed, it computes like a number, but cannot be taken for another that rounds alike.
    const number: unknown = losesDigits(value) ? Object(+value.text) : +value.text;
    const isAlone = ((texts.get(number) ?? value) as ExactNumber).text === value.text;
    texts.set(number, isAlone ? value : number);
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
    const isLeftAlone = rounded(was) === data && !(was instanceof ExactNumber && losesDigits(was));
    return isLeftAlone ? was : (texts.get(data) ?? data);
  }

  const takeBack = (data: Plain): Plain => {
    done = true;
    return exact ? (restore(data, raw) as Plain) : data;
  };
  return [copy(raw, 1) as Plain, takeBack];
}
