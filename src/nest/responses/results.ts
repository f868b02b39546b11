import { StreamableFile } from '@nestjs/common';
import { EncodeError } from '../../errors/errors';
import { wireKinds } from '../../model/traits';
import { type Plain, builtinTag } from '../../model/values';
import type { Engine } from '../../serializer/engine';
import type { Root } from '../../serializer/program';
import { isDecoratedInstance } from '../mapped';
import {
  type HttpResponse,
  isKnownResponse,
  replyWithBytes,
  sendScalarAsJson,
  writeWith,
} from './reply';
import { holdsMappedInstance } from './result-search';
import { parseWireNumbers, stringifyWireNumbers } from '../requests/wire-numbers';

/** Whether a handler's result is ours to write. The others go out as they would without us. */
export function isOurs(value: unknown, declared: Root | undefined, { settings }: Engine): boolean {
  if (value === undefined || isFileOrStream(value)) return false;
  if (!declared) return holdsMappedInstance(value, settings);
  if (value !== null && typeof value !== 'string') return true;
  return wireKinds(declared.model).includes(value === null ? 'null' : 'string');
}

function isFileOrStream(value: unknown): boolean {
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

/** For a result that goes straight to the adapter. */
export function toBody(
  engine: Engine,
  root: Root,
  value: unknown,
  response: HttpResponse,
): unknown {
  return isKnownResponse(response)
    ? replyWithBytes(response, engine.writeBytes(root, value))
    : engine.writePlain(root, value);
}

/**
 * For a result that other interceptors will see. They get the wire form as plain data, which they
 * can wrap, spread or cache with no hidden member to leak.
 */
export function toData(
  engine: Engine,
  root: Root,
  value: unknown,
  response: HttpResponse,
): unknown {
  if (!isKnownResponse(response)) return engine.writePlain(root, value);
  const { indent } = engine;
  let data: unknown;
  try {
    data = engine.writePlainIfExact(root, value);
  } catch (error) {
    // Plain data cannot hold `19.90`. Text can, and fails as well if the fault is another.
    if (!(error instanceof EncodeError) || error.issues.some((it) => it.code !== 'value')) {
      throw error;
    }
  }
  const exact = data === undefined;
  if (exact) data = parseWireNumbers(engine.writeText(root, value));
  if (exact || indent) writeWith(response, (body) => stringifyWireNumbers(body, indent, exact));
  if (typeof data !== 'object' || data === null) sendScalarAsJson(response, data);
  return data;
}
