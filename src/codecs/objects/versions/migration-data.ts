import { LimitError } from '../../../errors/errors';
import {
  type Plain,
  builtinTag,
  isPlain,
  setKey,
  keepSparse,
  isPlainContainer,
} from '../../../model/values';
import { ExactNumber, rounded } from '../../../text/exact-number';
import { losesDigits } from '../../../text/long-numbers';
import { CUT_KEY } from '../../../text/nesting';
import { MOST_DIGITS } from '../../scalars/bigint';

/**
 * Below this many objects, data is copied only when a migration asks for it. Otherwise each level
 * of a class that nests itself would copy all the levels under it again.
 */
const COPIED_AT_ONCE = 4;

function isLargeInteger({ text }: ExactNumber): boolean {
  return text.length <= MOST_DIGITS && /^-?\d+$/.test(text) && !Number.isSafeInteger(+text);
}

/**
 * The copy that migrations work on, and the way back, on which exact numbers regain their text.
 * Unless `exactly`, the copy has them as doubles. Without `mayBox`, which is how `t.preprocess`
 * borrows it, the copy has only primitives, and any number may be known again by its value.
 */
export function lendToMigrations(
  raw: Plain,
  exactly: boolean,
  mayBox = true,
): [copy: Plain, takeBack: (data: Plain) => Plain] {
  const texts = new Map<unknown, unknown>();
  /** Parts of the input that were put off. Once the migrations are done, they stand for their copies. */
  const putOff = new Set<unknown>();
  /** What each container is a copy of, so that its numbers are known wherever it is moved. */
  const originals = new Map<unknown, unknown>();
  /** The doubles that stand for a number with more digits. */
  const lossy = new Set<unknown>();
  const boxes = exactly && mayBox;
  let exact = false;
  let done = false;

  function copyLeaf(value: unknown): unknown {
    if (typeof value !== 'object') return value;
    if (value instanceof Date) return new Date(value);
    if (!(value instanceof ExactNumber)) return copyCollection(value);
    exact = true;
    // A short double is too common to be known again by its value.
    if (mayBox && !exactly && `${+value.text}`.length < 16) return +value.text;
    if (exactly && isLargeInteger(value)) return BigInt(value.text);
    // Boxed, it computes like a number, but cannot be taken for another that rounds alike.
    const number: unknown = boxes && losesDigits(value.text) ? Object(+value.text) : +value.text;
    if (!mayBox && exactly && losesDigits(value.text)) lossy.add(number);
    const isAlone = ((texts.get(number) ?? value) as ExactNumber).text === value.text;
    texts.set(number, isAlone ? value : number);
    return number;
  }

  /** `fromPlain` takes these where one is due. */
  function copyCollection(value: unknown): unknown {
    const tag = builtinTag(value);
    if (tag === 'Uint8Array') return Uint8Array.prototype.slice.call(value);
    if (tag === 'Set') return new Set(copy([...(value as Set<unknown>)], 1) as []);
    return tag === 'Map' ? new Map(copy([...(value as Map<unknown, unknown>)], 1) as []) : value;
  }

  function copyOnDemand(target: Plain, key: string, source: unknown): void {
    let held = source;
    putOff.add(source);
    keepSparse(target, key);
    Object.defineProperty(target, key, {
      enumerable: true,
      configurable: true,
      get: () => (held === source && !done ? (held = copy(source, 1)) : held),
      set: (value) => (held = value),
    });
  }

  function copy(data: unknown, level: number): unknown {
    if (!isPlainContainer(data)) return copyLeaf(data);
    const result = Array.isArray(data)
      ? data.map((item) => copy(item, level))
      : copyObject(data, level);
    if (exact && !boxes) originals.set(result, data);
    return result;
  }

  function copyObject(data: Plain, level: number): Plain {
    if (CUT_KEY in data) {
      throw new LimitError('maxDepth', 'The data to migrate is nested deeper than maxDepth');
    }
    const result = {};
    for (const [key, value] of Object.entries(data)) {
      if (level >= COPIED_AT_ONCE && isPlainContainer(value)) copyOnDemand(result, key, value);
      else setKey(result, key, copy(value, level + 1));
    }
    return result;
  }

  /** `inPlace` is what the input had in the same place. */
  function restore(data: unknown, inPlace: unknown): unknown {
    if (putOff.has(data)) return data;
    const was = originals.get(data) ?? inPlace;
    const child = (value: unknown, key: string | number): unknown =>
      restore(value, (was as Plain | undefined)?.[key]);
    if (Array.isArray(data)) return data.map(child);
    if (isPlain(data)) {
      const result = {};
      for (const key of Object.keys(data)) setKey(result, key, child(data[key], key));
      return result;
    }
    if (typeof data === 'bigint') return new ExactNumber(String(data));
    const isLeftAlone =
      rounded(was) === data && !(boxes && was instanceof ExactNumber && losesDigits(was.text));
    if (isLeftAlone) return was;
    if (lossy.has(data) && texts.get(data) === data) {
      throw new RangeError('it moved one of several numbers that round alike');
    }
    return texts.get(data) ?? data;
  }

  const takeBack = (data: Plain): Plain => {
    done = true;
    return exact ? (restore(data, raw) as Plain) : data;
  };
  return [copy(raw, 1) as Plain, takeBack];
}
