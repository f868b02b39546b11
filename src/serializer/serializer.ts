import type { Infer, JsonValue, TypeLike } from '../declarations/type';
import {
  type DecodeError,
  DefinitionError,
  type LimitError,
  type TypeMismatchError,
  isDataError,
} from '../errors/errors';
import { type SerializerSettings, resolveSettings } from '../model/settings';
import type { JsonInput } from '../text/parse';
import { inContext } from './call-context';
import type { CallOptions } from './call-options';
import { Engine } from './engine';
import type { Root } from './program';

/** What `tryDeserialize` gives. */
export type DeserializeResult<T> =
  | { readonly ok: true; readonly value: T }
  | { readonly ok: false; readonly error: DecodeError | TypeMismatchError | LimitError };

/** A serializer's methods, bound to one type. They need no `this`. */
export interface TypedSerializer<T> {
  /** Reads text or bytes. */
  readonly deserialize: (input: JsonInput, call?: CallOptions) => T;
  /** Like `deserialize`, but bad input is a result. A `DefinitionError` is still thrown. */
  readonly tryDeserialize: (input: JsonInput, call?: CallOptions) => DeserializeResult<T>;
  /** Writes a value, or any object with the same members, as text. */
  readonly serialize: (value: unknown, call?: CallOptions) => string;
  /** Writes UTF-8 bytes that the caller owns. */
  readonly serializeToBytes: (value: unknown, call?: CallOptions) => Uint8Array<ArrayBuffer>;
  /** Reads parsed data or a database row. */
  readonly fromPlain: (data: unknown, call?: CallOptions) => T;
  /** Writes a value as plain data. */
  readonly toPlain: (value: unknown, call?: CallOptions) => JsonValue;
  /** Sets the keys present in the input on an instance. A mismatch changes nothing. */
  readonly populate: (instance: T & object, input: JsonInput | object, call?: CallOptions) => T;
}

/** Registered, so that an entry point of one build can use a serializer of the other. */
const ENGINE = Symbol.for('classwire.engine');

export function engineOf(serializer: Serializer): Engine {
  const engine = (serializer as { [ENGINE]?: Engine } | undefined)?.[ENGINE];
  if (!engine) throw new DefinitionError('Expected a Serializer');
  return engine;
}

/** It takes the method and its arguments, since a closure would cost every call an allocation. */
function carryOut<Value, Result>(
  engine: Engine,
  method: (root: Root, value: Value) => Result,
  root: Root,
  value: Value,
  call: CallOptions | undefined,
): Result {
  return call?.context === undefined
    ? method.call(engine, root, value)
    : inContext(call.context, method.bind(engine, root, value));
}

/**
 * Reads and writes JSON under one set of settings. It compiles each type once, so keep it.
 *
 * @example
 * ```ts
 * const api = new Serializer({ namingPolicy: camelToSnake });
 * const copy = api.deserialize(api.serialize(user), User);
 * ```
 */
export class Serializer {
  constructor(settings?: SerializerSettings) {
    Object.defineProperty(this, ENGINE, { value: new Engine(resolveSettings(settings)) });
  }

  /** Reads text or bytes as a value of the type. */
  deserialize<T extends TypeLike>(input: JsonInput, type: T, call?: CallOptions): Infer<T> {
    const engine = engineOf(this);
    const root = engine.root(type, call);
    return carryOut(engine, engine.readText, root, input, call) as Infer<T>;
  }

  /** Like `deserialize`, but bad input is a result. A `DefinitionError` is still thrown. */
  tryDeserialize<T extends TypeLike>(
    input: JsonInput,
    type: T,
    call?: CallOptions,
  ): DeserializeResult<Infer<T>> {
    try {
      return { ok: true, value: this.deserialize(input, type, call) };
    } catch (error) {
      if (!isDataError(error)) throw error;
      return { ok: false, error: error as TypeMismatchError };
    }
  }

  /** Writes a value as text. With a type, any object with its members will do; without, instances go by their class. */
  serialize(value: unknown, type?: TypeLike, call?: CallOptions): string {
    const engine = engineOf(this);
    const root = engine.rootForWriting(type, call);
    return carryOut(engine, engine.writeText, root, value, call);
  }

  /** Writes the UTF-8 of `serialize`, faster than by way of the text. The caller owns the bytes. */
  serializeToBytes(value: unknown, type?: TypeLike, call?: CallOptions): Uint8Array<ArrayBuffer> {
    const engine = engineOf(this);
    const root = engine.rootForWriting(type, call);
    return carryOut(engine, engine.writeBytes, root, value, call);
  }

  /** Reads parsed data or a database row. The result shares no container with it. */
  fromPlain<T extends TypeLike>(data: unknown, type: T, call?: CallOptions): Infer<T> {
    const engine = engineOf(this);
    const root = engine.root(type, call);
    return carryOut(engine, engine.readPlain, root, data, call) as Infer<T>;
  }

  /** Writes a value as plain data, which shares no container with it. */
  toPlain(value: unknown, type?: TypeLike, call?: CallOptions): JsonValue {
    const engine = engineOf(this);
    const root = engine.rootForWriting(type, call);
    return carryOut(engine, engine.writeWithNatives, root, value, call) as JsonValue;
  }

  /** Sets the keys present in text, bytes, a plain object or a partial on an instance. A mismatch changes nothing. */
  populate<T extends object>(instance: T, input: JsonInput | object, call?: CallOptions): T {
    return inContext(call?.context, () => engineOf(this).populate(instance, input, call));
  }

  /** The same methods, bound to one type. */
  for<T extends TypeLike>(type: T): TypedSerializer<Infer<T>> {
    const engine = engineOf(this);
    // An undefined type must not mean "follow the value" here.
    if (type === undefined) engine.root(type);
    return {
      deserialize: (input, call) => this.deserialize(input, type, call),
      tryDeserialize: (input, call) => this.tryDeserialize(input, type, call),
      serialize: (value, call) => this.serialize(value, type, call),
      serializeToBytes: (value, call) => this.serializeToBytes(value, type, call),
      fromPlain: (data, call) => this.fromPlain(data, type, call),
      toPlain: (value, call) => this.toPlain(value, type, call),
      populate: (instance, input, call) =>
        inContext(call?.context, () => engine.populate(instance, input, call, type)),
    };
  }

  /** A new serializer with some settings changed. `undefined` puts one back to its default. */
  with(settings: SerializerSettings): Serializer {
    // The spread would hide settings that are no object of options.
    resolveSettings(settings);
    return new Serializer({ ...engineOf(this).settings, ...settings });
  }
}
