import type { JsonValue } from '../declarations/type';
import type { Segment } from '../errors/issue';
import { keepSparse, setKey } from '../model/values';

export type JsonRecord = { [key: string]: JsonValue };

export type Container = JsonValue[] | JsonRecord;

/** A value of a document. A number that a double may not give back as written has its text too. */
export interface Held {
  value: JsonValue;
  text?: string;
}

/**
 * A document is plain data, so that a lookup and the user both see it without a copy. The
 * texts of its numbers are kept beside them, under this hidden key of their array or object.
 */
const TEXTS = Symbol.for('classwire.numberTexts');

/** Laid out like their container. */
type Texts = Record<Segment, string | undefined>;

function textsOf(holder: object): Texts | undefined {
  return (holder as { [TEXTS]?: Texts })[TEXTS];
}

export function isContainer(value: unknown): value is Container {
  return typeof value === 'object' && value !== null;
}

export function isRecord(value: unknown): value is JsonRecord {
  return isContainer(value) && !Array.isArray(value);
}

/** What is at a key that the holder is known to have. */
export function take(holder: object, key: Segment): Held {
  const value = (holder as JsonRecord)[key];
  const text = typeof value === 'number' ? textsOf(holder)?.[key] : undefined;
  // The user may have assigned another number through `value`.
  return { value, text: text !== undefined && Number(text) === value ? text : undefined };
}

export function put(holder: object, key: Segment, { value, text }: Held): void {
  if (typeof key === 'number') {
    (holder as JsonValue[])[key] = value;
  } else {
    setKey(holder, key, value);
  }
  if (text !== undefined && !textsOf(holder)) {
    const texts: unknown = Array.isArray(holder) ? [] : Object.create(null);
    Object.defineProperty(holder, TEXTS, { value: texts });
  }
  const texts = textsOf(holder);
  if (!texts || (text === undefined && !(key in texts))) return;
  if (typeof key === 'string') keepSparse(texts, key);
  texts[key] = text;
}

/** Puts an item before the one at `index`. */
export function insert(list: JsonValue[], index: number, item: Held): void {
  list.splice(index, 0, null);
  (textsOf(list) as unknown[] | undefined)?.splice(index, 0, undefined);
  put(list, index, item);
}

/** Removes a key, or an item, whose successors move up. */
export function drop(holder: Container, key: Segment): void {
  for (const each of [holder, textsOf(holder)]) {
    if (Array.isArray(each)) each.splice(key as number, 1);
    else if (each) delete each[key];
  }
}

export function truncate(list: JsonValue[], length: number): void {
  list.length = length;
  (textsOf(list) as unknown[] | undefined)?.splice(length);
}
