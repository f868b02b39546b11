import type { Misfit } from './misfit';
import type { Class, Infer, JsonValue, Type } from './type';

/** The values that a decorator of each sort puts into a member. */
export type Claim =
  | { readonly any: true }
  | { readonly type: unknown }
  | { readonly enum: unknown }
  | { readonly holds: unknown };

/** A wide type may fill a narrower member that the compiler cannot check: a brand, an interface. */
type Narrows<Value, Member> = [JsonValue] extends [Value]
  ? [Member] extends [Date | bigint | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>]
    ? false
    : true
  : [Value] extends [string]
    ? [string, Member] extends [Value, string]
      ? true
      : false
    : [Value] extends [number]
      ? [number, Member] extends [Value, number]
        ? true
        : false
      : [Value] extends [boolean]
        ? [boolean, Member] extends [Value, boolean]
          ? true
          : false
        : // Reading makes new bytes, as an initial value of `new Uint8Array()` is typed.
          [Value, ReturnType<Uint8Array['slice']>] extends [Uint8Array, Member]
          ? true
          : false;

type TypeFits<T, Member, Legacy> = [Infer<T>] extends [Member]
  ? true
  : Narrows<Infer<T>, NonNullable<Member>> extends true
    ? true
    : [Misfit<Infer<T>, Member>] extends [never]
      ? true
      : // Emitted metadata turns `@JsonType(Item) items: Item[]` into a list.
        [T, Legacy] extends [Class, true]
        ? [Misfit<Infer<T>[], Member>] extends [never]
          ? true
          : false
        : false;

/** Whether a member is a `Leaf`, or holds one in a collection or a plain object. */
type Holds<Member, Leaf, Depth extends unknown[] = []> = unknown extends Member
  ? true
  : Member extends Leaf
    ? true
    : Member extends string | Date | ((...args: never) => unknown)
      ? false
      : Depth['length'] extends 5
        ? false
        : Member extends Iterable<infer Item>
          ? Holds<Item, Leaf, [...Depth, 0]>
          : Member extends object
            ? Holds<Member[keyof Member], Leaf, [...Depth, 0]>
            : false;

type Fits<C, Member, Legacy> = C extends { type: infer T }
  ? TypeFits<T, Member, Legacy>
  : C extends { enum: infer Value }
    ? [Value] extends [Member]
      ? true
      : // `readonly kind = Kind.Cat` is narrower than its enum.
        [NonNullable<Member>] extends [Value]
        ? true
        : false
    : C extends { holds: infer Leaf }
      ? true extends Holds<Member, Leaf>
        ? true
        : false
      : true;

/** The type that a message shows for a claim. That of `@JsonExtra` stands for any record. */
type Declared<C> = C extends { type: infer T }
  ? [T, Type<Record<string, never>>] extends [Type<Record<string, never>>, T]
    ? Record<string, JsonValue>
    : Infer<T>
  : C[keyof C];

/** `Passed`, or a type that the compiler prints as a sentence. With a name, it would print that. */
export type Check<C, Member, Legacy, Passed = unknown> =
  Fits<C, Member, Legacy> extends true
    ? Passed
    : { 'classwire: the type': Declared<C>; 'does not fit the member': Member };

/** What a decorator returns to the compiler. The first test keeps one assignable to any other. */
type Verdict<C, Member, Legacy> = unknown extends Member ? void : Check<C, Member, Legacy, void>;

/** `void` for a verdict that stays open, as it does for a member that is a type parameter. */
type IfDecided<Open> = [Open] extends [infer Decided]
  ? unknown extends Decided
    ? void
    : Decided
  : never;

/** A `t.param` is not checked: the compiler cannot compare with a type parameter. */
export type ClaimOf<T> = [NonNullable<Infer<T>>] extends [never] ? { any: true } : { type: T };

type MemberContext<Member> = { readonly static: false } & (
  | ClassFieldDecoratorContext<never, Member>
  | ClassGetterDecoratorContext<never, Member>
  | ClassSetterDecoratorContext<never, Member>
  | ClassAccessorDecoratorContext<never, Member>
);

/** The legacy dialect hands the decorator of a static member the class itself. */
type NotStatic<Target> = Target extends Class ? never : unknown;

/** A decorator for a field or an accessor, in either dialect, that checks the member's type. */
export interface MemberDecorator<C extends Claim = { any: true }> {
  // The check is in the result: for a wrong argument, the compiler would explain every overload.
  // The legacy dialect does not show private members to the compiler, so they pass unchecked.
  <Target extends object, Key extends string>(
    target: Target & NotStatic<Target>,
    key: Key,
    descriptor?: PropertyDescriptor,
  ): Key extends keyof Target ? Verdict<C, Target[Key], true> : void;
  <Member>(value: unknown, context: MemberContext<Member>): IfDecided<Verdict<C, Member, false>>;
}

/** A decorator for a method of the given signature, in either dialect. */
// An alias, which a user's declarations can spell out where they could not name an interface.
export type MethodDecoratorFor<Method, Static extends boolean> = {
  <M extends Method>(
    target: Static extends true ? Class : object,
    key: string,
    descriptor: TypedPropertyDescriptor<M>,
  ): void;
  (method: Method, context: { readonly kind: 'method'; readonly static: Static }): void;
};
