/**
 * The part of `Value` that a member cannot hold, or `never`. It is the compiler's own rule with two
 * allowances at every depth: a scalar fills its brands, and an absent key fills an optional
 * property under `exactOptionalPropertyTypes`. The depth is limited for the sake of recursive types.
 */
export type Misfit<Value, Member, Depth extends unknown[] = []> = Value extends Member
  ? never
  : Depth['length'] extends 10
    ? Value
    : true extends Fills<Value, Member, [...Depth, 0]>
      ? never
      : Value;

/** The answer for each branch of `Member`. A literal or an enum is narrower, but has no brand. */
type Fills<Value, Member, Depth extends unknown[]> = Member extends unknown
  ? Value extends string | number | bigint
    ? Member extends Value & infer Brand
      ? Brand extends Value
        ? false
        : true
      : false
    : [MisfitContents<Value, Member, Depth>] extends [Member]
      ? true
      : false
  : never;

/**
 * A collection or a plain object with `never` for all that fits, which leaves its keys and its kind
 * for the compiler to compare. An instance stays as it is: its class has declared its own members.
 */
type MisfitContents<Value, Member, Depth extends unknown[]> = [Value, Member] extends [
  Map<infer Key, infer Item>,
  ReadonlyMap<infer MemberKey, infer MemberItem>,
]
  ? Map<Misfit<Key, MemberKey, Depth>, Misfit<Item, MemberItem, Depth>>
  : [Value, Member] extends [Set<infer Item>, ReadonlySet<infer MemberItem>]
    ? Set<Misfit<Item, MemberItem, Depth>>
    : Value extends readonly unknown[] | Record<string, unknown>
      ? KeysAsKnown<{ [K in keyof Value]: Misfit<Value[K], HeldAt<Member, K>, Depth> }>
      : Value;

/** Without `strictNullChecks`, every key of a `t.object` looks optional. */
type KeysAsKnown<Value> = undefined extends string ? Required<Value> : Value;

type HeldAt<Member, Key> = Key extends keyof Member
  ? Member[Key]
  : Member extends Iterable<infer Item>
    ? Item
    : Member[keyof Member];
