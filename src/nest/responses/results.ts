import { StreamableFile } from '@nestjs/common';
import { EncodeError } from '../../errors/errors';
import { wireKinds } from '../../model/traits';
import { type Plain, builtinTag } from '../../model/values';
import type { Engine } from '../../serializer/engine';
import type { Root } from '../../serializer/program';
import { isDecoratedInstance } from '../mapped';
import { holdsMappedInstance } from './result-search';
import { parseWireNumbers } from '../requests/wire-numbers';

/** Whether a handler's result is ours to write. The others go out as they would without us. */
export function isOurs(value: unknown, declared: Root | undefined, { settings }: Engine): boolean {
  if (value === undefined || isFileOrStream(value)) return false;
  if (!declared) return holdsMappedInstance(value, settings);
  if (value !== null && typeof value !== 'string') return true;
  return wireKinds(declared.model).includes(value === null ? 'null' : 'string');
}

export function isFileOrStream(value: unknown): boolean {
  if (typeof value !== 'object' || value === null || isDecoratedInstance(value)) return false;
  // Being iterable or having a `pipe` is not enough: the adapter would send a page of users as JSON.
  const { pipe, on, getReader } = value as Plain;
  return (
    value instanceof StreamableFile ||
    ArrayBuffer.isView(value) ||
    (typeof pipe === 'function' && typeof on === 'function') ||
    typeof getReader === 'function' ||
    /^(Response|Blob|File|ArrayBuffer)$/.test(builtinTag(value))
  );
}

/** The wire form as plain data, with an object for each number that a double would change. */
export function toData(
  engine: Engine,
  root: Root,
  value: unknown,
): { data: unknown; exact: boolean } {
  try {
    const data = engine.writePlainIfExact(root, value);
    if (data !== undefined) return { data, exact: false };
  } catch (error) {
    // Plain data cannot hold `19.90`. Text can, and fails as well if the fault is another.
    if (!(error instanceof EncodeError) || error.issues.every((it) => it.code !== 'value')) {
      throw error;
    }
  }
  return { data: parseWireNumbers(engine.writeText(root, value)), exact: true };
}
