import type { Class, Infer, JsonValue } from './type';

/** What a decorator's target must be when the check fails. The compiler's message shows its name. */
interface DoesNotFitTheMember<Given> {
  readonly '~classwire: the decorator does not fit the type of this member': Given;
}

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
    : // Emitted metadata turns `@JsonType(Item) items: Item[]` into a list.
      [T, Infer<T>[], Legacy] extends [Class, Member, true]
      ? true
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

export type Check<C, Member, Legacy> =
  Fits<C, Member, Legacy> extends true ? unknown : DoesNotFitTheMember<C>;

/** A generic class's slot is not checked: the compiler cannot compare with a type parameter. */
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
  // The legacy dialect does not show private members to the compiler, so they pass unchecked.
  <Target extends object, Key extends string>(
    target: Target &
      NotStatic<Target> &
      (Key extends keyof Target ? Check<C, Target[Key], true> : unknown),
    key: Key,
    descriptor?: PropertyDescriptor,
  ): void;
  <Member>(value: unknown, context: MemberContext<Member> & Check<C, Member, false>): void;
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
