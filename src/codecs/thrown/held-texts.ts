import { lineage, ownBody } from '../../declarations/store';
import type { Constructor } from '../../declarations/type';
import { neverAwaited } from '../../errors/promises';
import { type Plain, builtinTag, isPlain } from '../../model/values';

/** A getter may make a new object each time, so a chain of them must end somewhere. */
const MOST_GETTERS = 5;

/**
 * The strings and numbers in some values, at any depth, as a message could spell them. It looks
 * inside an object only if `enters` says so, and spells out no run of more than `mostBytes` bytes.
 */
export function textsIn(
  values: readonly unknown[],
  mostBytes: number,
  enters: (value: object) => boolean,
): string[] {
  const texts: string[] = [];
  let level = [...values];
  for (let getters = 0; level.length; getters++) {
    const next: unknown[] = [];
    for (const value of level) {
      if (typeof value === 'string') {
        texts.push(value);
        const escaped = JSON.stringify(value);
        if (escaped.length > value.length + 2) texts.push(escaped.slice(1, -1));
      } else if (typeof value === 'number' || typeof value === 'bigint') {
        texts.push(String(value));
      } else if (typeof value === 'object' && value !== null && enters(value)) {
        for (const part of attempt(() => partsOf(value, mostBytes)) ?? []) level.push(part);
        if (getters < MOST_GETTERS && !isPlain(value)) next.push(...behindCalls(value));
      }
    }
    level = next;
  }
  return texts;
}

/** What an object shows without running code of the user's. */
function partsOf(value: object, mostBytes: number): unknown[] {
  if (Array.isArray(value)) return value;
  const tag = builtinTag(value);
  if (tag === 'Set') return [...(value as Set<unknown>)];
  if (tag === 'Map') return [...(value as Map<unknown, unknown>)].flat();
  if (tag === 'URL') return partsOfUrl(value as URL);
  if (tag === 'Date') return [(value as Date).toJSON()];
  if (tag.startsWith('Temporal.')) return [String(value)];
  if (ArrayBuffer.isView(value)) return value.byteLength > mostBytes ? [] : spellingsOfBytes(value);
  return Reflect.ownKeys(value).map((key) => Object.getOwnPropertyDescriptor(value, key)?.value);
}

function partsOfUrl(url: URL): unknown[] {
  const { href, username, password, hostname, pathname, search, hash } = url;
  const parts = [href, username, password, hostname, pathname, search, hash.slice(1)];
  const decoded = parts.map((part) => attempt(() => decodeURIComponent(part)));
  url.searchParams.forEach((value) => decoded.push(value));
  return [...parts, ...decoded];
}

function spellingsOfBytes({ buffer, byteOffset, byteLength }: ArrayBufferView): unknown[] {
  const bytes = new Uint8Array(buffer, byteOffset, byteLength);
  const hex = Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
  const latin1 = Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
  // An error must not be lost to a runtime that lacks `TextDecoder` or `btoa`.
  const text =
    attempt(() => new TextDecoder().decode(bytes)) ??
    attempt(() => decodeURIComponent(hex.replace(/../g, '%$&')));
  return [text ?? latin1, hex, attempt(() => btoa(latin1)), bytes.join()];
}

/**
 * What an instance may keep in private fields: its declared members, or the text of a value such as
 * a `Decimal`. No other getter is called, since one may start a query.
 */
function behindCalls(value: object): unknown[] {
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return [];
  const members = lineage(value.constructor as Constructor).flatMap(
    (level) => ownBody(level)?.members ?? [],
  );
  if (!members.length) {
    const text = attempt(() => String(value));
    return text?.startsWith('[object ') ? [] : [text];
  }
  return members.map(({ name, access }) =>
    attempt(() => (access ? access.get?.(value) : (value as Plain)[name])),
  );
}

/** The object may be half built, and a fault here must not hide the one being reported. */
function attempt<T>(look: () => T): T | undefined {
  try {
    return neverAwaited(look());
  } catch {
    return undefined;
  }
}
