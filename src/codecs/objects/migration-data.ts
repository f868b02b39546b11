import type { VersionModel } from '../../model/type-model';
import { type Plain, isObject, isPlain, setKey } from '../../model/values';
import { ExactNumber, rounded } from '../../text/exact-number';
import { MOST_DIGITS } from '../scalars/bigint';

/**
 * Below this many objects, data is copied only when a migration asks for it. Otherwise each level
 * of a class that nests itself would copy all the levels under it again.
 */
const COPIED_AT_ONCE = 4;

function isLargeInteger({ text }: ExactNumber): boolean {
  return text.length <= MOST_DIGITS && /^-?\d+$/.test(text) && !Number.isSafeInteger(+text);
}

/** Whether the double is another number, as opposed to another spelling such as `19.9` for `19.90`. */
function losesDigits({ text }: ExactNumber): boolean {
  const digitsOf = (it: string): string | undefined =>
    /[1-9](\d*[1-9])?/.exec(it.replace(/e.*|\./gi, ''))?.[0];
  return digitsOf(text) !== digitsOf(`${+text}`);
}

/** The keys under which a row has a getter, its own or an inherited one. */
function gettersOf(row: object): string[] {
  const parent: object | null = Object.getPrototypeOf(row);
  if (!parent) return [];
  const own = Object.entries(Object.getOwnPropertyDescriptors(row)).filter(([, it]) => it.get);
  return [...own.map(([key]) => key), ...gettersOf(parent)];
}

/**
 * The copy that migrations work on, and the way back from what they return, on which exact numbers
 * regain their text. Of a row's getters, only those at `declaredKeys` are enumerable.
 */
export function lendToMigrations(
  raw: Plain,
  { converted }: VersionModel,
  declaredKeys: readonly string[],
): [copy: Plain, takeBack: (data: Plain) => Plain] {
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

  /** A literal or a database row. A converter's instance is a value, and may have private fields. */
  function isRecord(value: unknown): value is Plain {
    return isPlain(value) || (isObject(value) && !converted.some((it) => value instanceof it));
  }

  function copyOnDemand(target: Plain, source: Plain, key: string, enumerable: boolean): void {
    let held: [unknown] | undefined;
    Object.defineProperty(target, key, {
      enumerable,
      configurable: true,
      get: () => (held ??= [done ? source[key] : copy(source[key], 1)])[0],
      set: (value) => (held = [value]),
    });
  }

  function copy(data: unknown, level: number): unknown {
    if (Array.isArray(data)) return data.map((item) => copy(item, level));
    return isRecord(data) ? copyRecord(data, level, []) : copyLeaf(data);
  }

  function copyRecord(data: Plain, level: number, shownKeys: readonly string[]): Plain {
    const isRow = !isPlain(data);
    // A row stays an instance, so that it cannot pass for JSON.
    const result: Plain = isRow ? Object.create(Object.getPrototypeOf(data)) : {};
    if (isRow) {
      // A getter may load a relation, so it is called only when asked for.
      for (const key of gettersOf(data)) copyOnDemand(result, data, key, shownKeys.includes(key));
    }
    for (const [key, value] of Object.entries(data)) {
      if (isRow || (level >= COPIED_AT_ONCE && (Array.isArray(value) || isRecord(value)))) {
        putOff.add(value);
        copyOnDemand(result, data, key, true);
      } else {
        setKey(result, key, copy(value, level + 1));
      }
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
  return [copyRecord(raw, 1, declaredKeys), takeBack];
}
