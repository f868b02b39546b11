import type { DateFormat } from '../dates/date-format';
import type { IssueMessage } from '../errors/issue';
import { DESCRIPTOR_KINDS, type DescriptorKind, recorder } from './descriptor';
import type { EnumFormat, EnumLike, EnumValue } from './enum-format';
import type { Class, Infer, JsonValue, Type, TypeLike } from './type';

export interface ConstraintOptions {
  /** What an issue says when one of these constraints is not met. */
  message?: IssueMessage;
}

export type FormatName =
  | 'email'
  | 'uuid'
  | 'uri'
  | 'http-url'
  | 'hostname'
  | 'ipv4'
  | 'ipv6'
  | 'idn-email'
  | 'date'
  | 'time'
  | 'date-time'
  | 'duration';

/** A format of your own, such as `{ name: 'objectId', test: isMongoId }`. */
export interface OwnFormat {
  /** The `format` in schemas, and the name in issues. */
  name: string;
  /** Gets the text and nothing else. It cannot be async. */
  test: (text: string) => boolean;
}

export interface StringOptions extends ConstraintOptions {
  /** Removes white space from both ends on reading, before the constraints. */
  trim?: boolean;
  /** Changes the case on reading, before the constraints. */
  case?: 'lower' | 'upper';
  /** In code points, as JSON Schema counts. */
  minLength?: number;
  maxLength?: number;
  pattern?: RegExp | string;
  format?: FormatName | OwnFormat;
}

export interface RangeOptions extends ConstraintOptions {
  min?: number;
  max?: number;
  exclusiveMin?: number;
  exclusiveMax?: number;
  /** By decimal digits: `19.99` is a multiple of `0.01`. */
  multipleOf?: number;
}

export interface LengthOptions extends ConstraintOptions {
  minItems?: number;
  maxItems?: number;
  /** No two items may be equal, as JSON or once they are read. */
  unique?: boolean;
}

export type BytesEncoding = 'base64' | 'base64url' | 'hex' | 'latin1';

type Flat<T> = { [K in keyof T]: T[K] } & {};

type InferShape<S> = Flat<
  { -readonly [K in keyof S as undefined extends Infer<S[K]> ? never : K]: Infer<S[K]> } & {
    -readonly [K in keyof S as undefined extends Infer<S[K]> ? K : never]?: Infer<S[K]>;
  }
>;

/** The functions of {@link t}. Constraints are checked on reading, types in both directions. */
export interface TypeBuilders {
  /** A string. */
  string(options?: StringOptions): Type<string>;
  /** A finite number. */
  number(options?: RangeOptions): Type<number>;
  /** A safe integer. `12.0` is one. */
  int(options?: RangeOptions): Type<number>;
  /** `true` or `false`. */
  boolean(): Type<boolean>;
  /** `null` and nothing else. */
  null(): Type<null>;
  /** One of the given values. */
  literal<const V extends readonly (string | number | boolean | null)[]>(
    ...values: V
  ): Type<V[number]>;
  /** A `Date`. The format and the time zone default to the serializer's. */
  date(format?: DateFormat | string, options?: { timeZone?: string }): Type<Date>;
  /** A member of an enum. An unknown one reads as `fallback`, if that is given. */
  enum<const E extends EnumLike>(
    members: E,
    format?: EnumFormat,
    options?: { fallback?: EnumValue<E> },
  ): Type<E[Exclude<keyof E, number>]>;
  /** A bigint. Reads a string or a bare number exactly, and writes a string unless told otherwise. */
  bigint(options?: { as?: 'string' | 'number' }): Type<bigint>;
  /** A JSON number, held as its exact text, such as `'19.90'`. */
  numberText(): Type<string>;
  /** A `Uint8Array`, written as text: base64 by default. */
  bytes(encoding?: BytesEncoding): Type<Uint8Array>;
  /** An absolute `URL`. */
  url(): Type<URL>;
  /** An array. `[item]` is short for it. */
  array<T extends TypeLike>(item: T, options?: LengthOptions): Type<Infer<T>[]>;
  /** A `Set`, written as an array. */
  set<T extends TypeLike>(item: T): Type<Set<Infer<T>>>;
  /** An array with a type for each position. Optional items at its end may be left out. */
  tuple<T extends readonly TypeLike[]>(
    ...items: T
  ): Type<{ -readonly [I in keyof T]: Infer<T[I]> }>;
  /** A plain object with any keys, which are never renamed. */
  record<T extends TypeLike>(value: T): Type<Record<string, Infer<T>>>;
  /** A `Map`: an object if its keys are strings, numbers or enums, else `[key, value]` pairs. */
  map<K extends TypeLike, V extends TypeLike>(key: K, value: V): Type<Map<Infer<K>, Infer<V>>>;
  /** A plain object with these members, mapped like a class. */
  object<S extends Readonly<Record<string, TypeLike>>>(shape: S): Type<InferShape<S>>;
  /** The type, or `null`. */
  nullable<T extends TypeLike>(type: T): Type<Infer<T> | null>;
  /** The type, or an absent key. */
  optional<T extends TypeLike>(type: T): Type<Infer<T> | undefined>;
  /** One of the types, chosen by class or tag, and else as the first that fits best. */
  union<T extends readonly TypeLike[]>(...branches: T): Type<Infer<T[number]>>;
  /** Any JSON value, unchanged. */
  json(): Type<JsonValue>;
  /** Reads any JSON. Writes as `JSON.stringify` would, but mapped instances by their class. */
  unknown(): Type<unknown>;
  /** Your own mapping between a wire type and a value. Each function runs once for a value. */
  custom<W extends TypeLike, T>(
    wire: W,
    converter: { read: (wire: Infer<W>) => T; write: (value: T) => Infer<W> },
  ): Type<T>;
  /** The type with one more check on reading. `message` is what a failed check reports. */
  refine<T extends TypeLike>(
    type: T,
    test: (value: Infer<T>) => boolean,
    message: IssueMessage,
  ): Type<Infer<T>>;
  /** The type, reading what `fn` makes of a copy of the plain value. `fn` must accept what the type writes. */
  preprocess<T extends TypeLike>(fn: (value: unknown) => unknown, type: T): Type<Infer<T>>;
  /** A type that is looked up on first use, for recursion and for classes defined later. */
  lazy<T extends TypeLike>(type: () => T): Type<Infer<T>>;
  /** The type parameter of a generic class that `t.generic` fills, counted from 0. */
  param(index: number): Type<never>;
  /** A generic class with its type parameters filled: `t.generic(Page<Book>, Book)`. */
  generic<C extends Class>(type: C, ...args: TypeLike[]): Type<Infer<C>>;
}

/**
 * Builds the types that a class or a constructor such as `String` cannot express.
 *
 * @example
 * ```ts
 * const Point = t.object({ x: t.int({ min: 0 }), label: t.optional(String) });
 * const point = deserialize('{"x":1}', Point);
 * ```
 */
export const t: TypeBuilders = Object.freeze(
  Object.fromEntries(DESCRIPTOR_KINDS.map((kind) => [kind, recorder(kind)])) as Record<
    DescriptorKind,
    ReturnType<typeof recorder>
  >,
);
