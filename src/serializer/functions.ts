import type { Infer, JsonValue, TypeLike } from '../declarations/type';
import type { JsonInput } from '../text/parse';
import type { CallOptions } from './call-options';
import { type DeserializeResult, Serializer } from './serializer';

let shared: Serializer | undefined;

/** The serializer with default settings. */
export function defaultSerializer(): Serializer {
  return (shared ??= new Serializer());
}

/**
 * Reads text or bytes as a value of the type, with default settings.
 *
 * @example
 * ```ts
 * const user = deserialize('{"name":"Ada"}', User);
 * const ids = deserialize('[1,2]', [t.int()]);
 * ```
 */
export function deserialize<T extends TypeLike>(
  input: JsonInput,
  type: T,
  call?: CallOptions,
): Infer<T> {
  return defaultSerializer().deserialize(input, type, call);
}

/**
 * Like `deserialize`, but bad input is a result. A `DefinitionError` is still thrown.
 *
 * @example
 * ```ts
 * const result = tryDeserialize(text, User);
 * console.log(result.ok ? result.value.name : result.error.message);
 * ```
 */
export function tryDeserialize<T extends TypeLike>(
  input: JsonInput,
  type: T,
  call?: CallOptions,
): DeserializeResult<Infer<T>> {
  return defaultSerializer().tryDeserialize(input, type, call);
}

/**
 * Writes a value as text, with default settings.
 *
 * @example
 * ```ts
 * serialize(user); // {"name":"Ada"}
 * serialize({ name: 'Ada', hash: 'x' }, User); // the same: only what User declares
 * ```
 */
export function serialize(value: unknown, type?: TypeLike, call?: CallOptions): string {
  return defaultSerializer().serialize(value, type, call);
}

/**
 * Writes a value as UTF-8 bytes that the caller owns, with default settings.
 *
 * @example
 * ```ts
 * const response = new Response(serializeToBytes(user));
 * ```
 */
export function serializeToBytes(
  value: unknown,
  type?: TypeLike,
  call?: CallOptions,
): Uint8Array<ArrayBuffer> {
  return defaultSerializer().serializeToBytes(value, type, call);
}

/**
 * Reads parsed data or a database row, with default settings.
 *
 * @example
 * ```ts
 * const user = fromPlain({ name: 'Ada' }, User);
 * ```
 */
export function fromPlain<T extends TypeLike>(
  data: unknown,
  type: T,
  call?: CallOptions,
): Infer<T> {
  return defaultSerializer().fromPlain(data, type, call);
}

/**
 * Writes a value as plain data, with default settings.
 *
 * @example
 * ```ts
 * toPlain(user); // { name: 'Ada' }
 * ```
 */
export function toPlain(value: unknown, type?: TypeLike, call?: CallOptions): JsonValue {
  return defaultSerializer().toPlain(value, type, call);
}
