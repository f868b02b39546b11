/** Any value that JSON can hold. */
export type JsonValue =
  string | number | boolean | null | JsonValue[] | { [key: string]: JsonValue };

/** A type made by `t`, whose values in memory are `T`. */
export interface Type<T = unknown> {
  /** Carries `T` for the compiler. It does not exist at run time. */
  readonly '~classwire': { readonly value: T };
}

/** A class whose instances are `T`. It may be abstract, or have a private constructor. */
// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- a private constructor matches no signature
export type Class<T = unknown> = Function & { readonly prototype: T };

/** All that may stand for a type: `t.*`, a class, `String` and its kin, `() => Class` or `[type]`. */
export type TypeLike = Type | Class | readonly [TypeLike];

/** The static type of the values that a type reads. */
export type Infer<T> =
  T extends Type<infer Value>
    ? Value
    : T extends StringConstructor
      ? string
      : T extends NumberConstructor
        ? number
        : T extends BooleanConstructor
          ? boolean
          : T extends BigIntConstructor
            ? bigint
            : T extends readonly (infer Item)[]
              ? TypeLike extends Item
                ? unknown[]
                : Infer<Item>[]
              : T extends abstract new (...args: never) => infer Instance
                ? Instance
                : T extends () => infer Target
                  ? Infer<Target>
                  : T extends { readonly prototype: infer Instance }
                    ? 0 extends 1 & Instance
                      ? unknown
                      : Instance
                    : never;

/**
 * Declare a member as `Ref<Other>` where two classes name each other under `emitDecoratorMetadata`.
 * The alias keeps the compiler from emitting a use of a class that is not defined yet.
 */
export type Ref<T> = T;

/** A class as the library uses it. */
export interface Constructor {
  new (): object;
  readonly prototype: object;
  readonly name: string;
}
