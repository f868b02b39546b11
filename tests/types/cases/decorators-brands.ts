import { JsonProperty, JsonType, type Type, defineModel, t } from 'classwire';

declare const mark: unique symbol;
declare class Hidden {
  private mark: 'hidden';
}
type UserId = string & { readonly __brand: 'user' };
type OrderId = string & { readonly [mark]: 'order' };
type HiddenId = string & Hidden;
type Cents = number & { readonly __brand: 'cents' };
type Row = number & { readonly [mark]: true };
type Serial = bigint & { readonly [mark]: true };
type IdOf<T> = string & { readonly [mark]: T };
enum Colour {
  Red = 'red',
}
interface Line {
  id: OrderId;
  price?: Cents;
  readonly by: { users: readonly UserId[] } | null;
}
interface Tree<Id> {
  id: Id;
  kids: Tree<Id>[];
}
type Nested<Id> = Id | Nested<Id>[];
class Plain {
  id = '';
}
class Branded {
  id!: UserId;
}
const line = t.object({
  id: String,
  price: t.optional(t.int()),
  by: t.nullable(t.object({ users: [String] })),
});
declare const tree: Type<Tree<string>>;
declare const nested: Type<Nested<string>>;

export class Fitting {
  @JsonType(t.optional(String)) optional?: UserId;
  @JsonType(t.nullable(t.string({ format: 'uuid' }))) nullable!: OrderId | null;
  @JsonType(t.optional(t.nullable(t.int()))) both?: Cents | null;
  @JsonType(t.optional(String)) hidden?: HiddenId;
  @JsonType([String]) list!: UserId[];
  @JsonType(t.array([Number])) lists!: readonly (readonly Row[])[];
  @JsonType([t.bigint()]) serials!: Serial[];
  @JsonType([String]) either!: (UserId | OrderId)[];
  @JsonType(t.set(String)) set!: Set<OrderId>;
  @JsonType(t.set(Number)) readonlySet!: ReadonlySet<Cents>;
  @JsonType(t.map(String, Number)) map!: Map<UserId, Cents>;
  @JsonType(t.map(Number, [Plain])) readonlyMap!: ReadonlyMap<Row, Plain[]>;
  @JsonType(t.record(Number)) record!: Record<string, Cents>;
  @JsonType(t.record(String)) keyed!: Record<UserId, OrderId>;
  @JsonType(t.record(String)) partial!: Partial<Record<'a' | 'b', OrderId>>;
  @JsonType(t.tuple(String, Number, Date)) tuple!: readonly [UserId, Cents, Date];
  @JsonType(t.tuple(String, t.optional(Number))) short!: [UserId, Cents?];
  @JsonType(t.tuple(String, String)) pair!: UserId[];
  @JsonType(t.union(String, Number)) union!: UserId | Row;
  @JsonType(line) object!: Line;
  @JsonType(t.optional(t.map(String, [line]))) deep?: Map<UserId, Line[]>;
  @JsonProperty({ type: [String] }) option!: UserId[];
}

export class Repository<T> {
  @JsonType(t.optional(String)) last?: IdOf<T>;
  @JsonType([String]) all!: IdOf<T>[];
}

export class Mismatches {
  // @ts-expect-error: a number is no string
  @JsonType(t.optional(Number)) scalar?: UserId;
  // @ts-expect-error: the member cannot be undefined
  @JsonType(t.optional(String)) required!: UserId;
  // @ts-expect-error: the member cannot be null
  @JsonType(t.nullable(String)) notNull?: UserId;
  // @ts-expect-error: nor can an item
  @JsonType([t.nullable(String)]) items!: UserId[];
  // @ts-expect-error: literals are no brand
  @JsonType([String]) literals!: ('a' | 'b')[];
  // @ts-expect-error: not even with one
  @JsonType([String]) brandedLiteral!: ('a' & Hidden)[];
  // @ts-expect-error: an enum is no brand
  @JsonType(t.optional(String)) colour?: Colour;
  // @ts-expect-error: another brand
  @JsonType([t.string() as Type<OrderId>]) other!: UserId[];
  // @ts-expect-error: a set is no array
  @JsonType(t.set(String)) set!: UserId[];
  // @ts-expect-error: an array is no set
  @JsonType([String]) array!: Set<UserId>;
  // @ts-expect-error: a list is no id
  @JsonType([String]) one!: UserId;
  // @ts-expect-error: other keys
  @JsonType(t.map(Number, Number)) keys!: Map<UserId, Cents>;
  // @ts-expect-error: other values
  @JsonType(t.map(String, String)) values!: Map<UserId, Cents>;
  // @ts-expect-error: a record is no map
  @JsonType(t.record(Number)) map!: Map<UserId, Cents>;
  // @ts-expect-error: other values in a record
  @JsonType(t.record(String)) record!: Record<UserId, Cents>;
  // @ts-expect-error: the positions are swapped
  @JsonType(t.tuple(Number, String)) swapped!: [UserId, Cents];
  // @ts-expect-error: a list has any length
  @JsonType([String]) pair!: [UserId, UserId];
  // @ts-expect-error: one branch has no place
  @JsonType(t.union(String, Number)) union!: UserId | null;
  // @ts-expect-error: a key is lacking
  @JsonType(t.object({ id: String })) lacking!: Line;
  // @ts-expect-error: the key may be absent
  @JsonType(t.object({ id: t.optional(String) })) absent!: { id: UserId };
  // @ts-expect-error: no key is shared
  @JsonType(t.object({ ident: String })) misspelt!: { id?: UserId };
  // @ts-expect-error: no one branch has both keys
  @JsonType(t.object({ a: String, b: String })) mixed!:
    { a: UserId; b: Cents } | { a: Cents; b: UserId };
  // @ts-expect-error: another class
  @JsonType([Plain]) instances!: Branded[];
  // @ts-expect-error: a recursive type ends in an answer
  @JsonType(tree) tree!: Tree<Cents>;
  // @ts-expect-error: and so does a recursive list
  @JsonType(nested) nested!: Nested<Cents>;
}

defineModel(Fitting, {
  optional: t.optional(String),
  nullable: { type: t.nullable(String) },
  list: [String],
  set: t.set(String),
  map: t.map(String, Number),
  keyed: t.record(String),
  tuple: t.tuple(String, Number, Date),
  deep: t.optional(t.map(String, [line])),
});
// @ts-expect-error: other items
defineModel(Fitting, { list: [Number] });
// @ts-expect-error: other keys
defineModel(Fitting, { map: { type: t.map(Number, Number) } });
