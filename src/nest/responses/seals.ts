import { randomUUID } from 'node:crypto';
import type { Settings } from '../../model/settings';
import { type Plain, isPlain } from '../../model/values';
import { ExactNumber } from '../../text/exact-number';
import { parseWireNumbers, stringifyWireNumbers } from '../requests/wire-numbers';
import { ENTER, replaced } from './wrappers';

// Written data passes class-transformer and a cache's store as marked JSON text, which neither changes.

/** No input can foresee it, so no other string is taken for sealed data. */
export const MARK = `classwire-${randomUUID()}:`;

/** The key of a cache entry that has sealed data. It holds the mark, which another process may read. */
const ENTRY = '$classwire';

const written = new WeakSet<object>();

/** Notes that this is the written form of a value. */
export function noteWritten<T>(data: T): T {
  if (typeof data === 'object' && data !== null) written.add(data);
  return data;
}

export function isWritten(value: unknown): boolean {
  return written.has(value as object);
}

export function seal(data: unknown): string {
  return MARK + stringifyWireNumbers(data, 0, true);
}

/** Inside an unmapped class the data stays in view, unless `everywhere`: its rules may ask for it. */
export function sealed(root: unknown, settings: Settings, everywhere: boolean): unknown {
  return replaced(root, settings, (value, _, inClass) =>
    value instanceof ExactNumber || (isWritten(value) && (everywhere || !inClass))
      ? seal(value)
      : ENTER,
  );
}

export function withSealedNumbers(root: unknown, settings: Settings): unknown {
  return replaced(root, settings, (value) => (value instanceof ExactNumber ? seal(value) : ENTER));
}

export function unsealed(root: unknown, settings: Settings, mark = MARK): unknown {
  return replaced(root, settings, (value) =>
    typeof value === 'string' && value.startsWith(mark)
      ? noteWritten(parseWireNumbers(value.slice(mark.length)))
      : ENTER,
  );
}

export function toEntry(data: unknown): Plain {
  return { [ENTRY]: MARK, data };
}

export function isEntry(value: unknown): value is Plain {
  return isPlain(value) && typeof value[ENTRY] === 'string';
}

export function fromEntry(entry: Plain, settings: Settings): unknown {
  return unsealed(entry.data, settings, entry[ENTRY] as string);
}
