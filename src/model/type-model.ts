import type { DateNotation } from '../dates/notation';
import type { TemporalForm } from '../dates/temporal';
import type { EnumFormat } from '../declarations/enum-format';
import type { Migration, Tag } from '../declarations/options';
import type { BytesEncoding, LengthOptions, RangeOptions, StringOptions } from '../declarations/t';
import type { Constructor } from '../declarations/type';
import type { IssueMessage } from '../errors/issue';
import type { JsonKind } from './values';

/**
 * A type with its declarations, inheritance and settings worked out, for one serializer and view.
 * The graph has cycles where the types do, always through a class, `lazy`, `json` or `any`.
 */
export type TypeModel =
  | StringModel
  | NumberModel
  | BooleanModel
  | LiteralModel
  | DateModel
  | EnumModel
  | BigIntModel
  | NumberTextModel
  | BytesModel
  | UrlModel
  | TemporalModel
  | TextlessModel
  | ArrayModel
  | SetModel
  | TupleModel
  | RecordModel
  | MapModel
  | ObjectModel
  | FamilyModel
  | WrapperModel<'nullable'>
  | OptionalModel
  | WrapperModel<'lazy'>
  | CustomModel
  | RefineModel
  | PreprocessModel
  | UnionModel
  | JsonModel
  | AnyModel;

/** A type that decides its own JSON kinds, unlike a wrapper or a union. */
interface Shape<Kind extends string> {
  readonly kind: Kind;
  /** The JSON kinds that it reads, `coerce` aside. */
  readonly wire: readonly JsonKind[];
  /** Completes "expected …". */
  readonly label: string;
  readonly coerce: boolean;
}

export interface StringModel extends Shape<'string'>, Omit<StringOptions, 'pattern'> {
  readonly pattern?: RegExp;
}

export interface NumberModel extends Shape<'number'>, RangeOptions {
  readonly integer: boolean;
}

export type BooleanModel = Shape<'boolean'>;

export interface LiteralModel extends Shape<'literal'> {
  readonly values: readonly (string | number | boolean | null)[];
}

export interface DateModel extends Shape<'date'> {
  readonly notation: DateNotation;
  /** In memory it is the text, not a `Date`. */
  readonly keepsText: boolean;
}

export interface EnumModel extends Shape<'enum'> {
  readonly cases: ReadonlyMap<string, string | number>;
  readonly format: EnumFormat;
  /** The keys of the full format. */
  readonly nameKey: string;
  readonly valueKey: string;
  readonly fallback?: string | number;
  readonly caseInsensitive: boolean;
}

export interface BigIntModel extends Shape<'bigint'> {
  readonly as: 'string' | 'number';
}

export type NumberTextModel = Shape<'numberText'>;

export interface BytesModel extends Shape<'bytes'> {
  readonly encoding: BytesEncoding;
}

export type UrlModel = Shape<'url'>;

export interface TemporalModel extends Shape<'temporal'> {
  readonly form: TemporalForm;
  /** The class that was declared, so that values are of the user's implementation. */
  readonly factory: { from(text: string, options: object): unknown };
}

/** Stands for the wire type of a class in `nativeTypes` that has no converter. No JSON fits it. */
export type TextlessModel = Shape<'textless'>;

export interface ArrayModel extends Shape<'array'>, LengthOptions {
  readonly item: TypeModel;
}

export interface SetModel extends Shape<'set'> {
  /** The array that it is on the wire. */
  readonly list: ArrayModel;
}

export interface TupleModel extends Shape<'tuple'> {
  readonly items: readonly TypeModel[];
}

export interface RecordModel extends Shape<'record'> {
  readonly value: TypeModel;
}

export interface MapModel extends Shape<'map'> {
  readonly key: TypeModel;
  readonly value: TypeModel;
  /** The array of `[key, value]` that it is on the wire, where its keys cannot be an object's. */
  readonly pairs?: ArrayModel;
}

export interface WrapperModel<Kind extends string> {
  readonly kind: Kind;
  readonly inner: TypeModel;
}

export interface OptionalModel extends WrapperModel<'optional'> {
  /** It is the wire type of a member's converter, so writing `undefined` leaves the key out. */
  readonly omits?: boolean;
}

/** `inner` is the wire type. */
export interface CustomModel extends WrapperModel<'custom'> {
  readonly read: (wire: unknown) => unknown;
  readonly write: (value: unknown) => unknown;
  /** The class that the `converters` setting lists it for. */
  readonly class?: Constructor;
  /** The class is one of class-validator or class-transformer, and the converter that of classwire/compat. */
  readonly isLent?: boolean;
}

export interface RefineModel extends WrapperModel<'refine'> {
  readonly test: (value: unknown) => unknown;
  readonly message: IssueMessage;
}

export interface PreprocessModel extends WrapperModel<'preprocess'> {
  readonly prepare: (plain: unknown) => unknown;
}

export interface UnionModel {
  readonly kind: 'union';
  readonly branches: readonly TypeModel[];
  readonly coerce: boolean;
}

export interface JsonModel extends Shape<'json'> {
  readonly list: ArrayModel;
  readonly record: RecordModel;
  /** Makes it a `t.unknown()`, which also writes what is no JSON, and mapped values as this does. */
  readonly any?: AnyModel;
}

/** No type at all: writing follows the value, and reading is not possible. */
export interface AnyModel extends Shape<'any'> {
  /** The type to write this value as, if it has one. */
  readonly typeOf: (value: unknown) => TypeModel | undefined;
  /** The converter that classwire/compat has for an instance of the old libraries' classes. */
  readonly lentTo: (value: object) => CustomModel | undefined;
  /** What `typeOf` gives for a relation, and for an unmapped value with a `toJSON`. */
  readonly wrapper: TypeModel;
}

/** A class, or with no `class` a `t.object`. */
export interface ObjectModel extends Shape<'object'> {
  readonly name?: string;
  readonly description?: string;
  readonly class?: Constructor;
  readonly typeArguments: readonly TypeModel[];
  /** Reading calls the constructor, so members may have defaults. */
  readonly constructs: boolean;
  readonly creator?: (members: object) => unknown;
  /** Those mapped in at least one direction, in the order of their keys. */
  readonly members: readonly MemberModel[];
  /** The `@JsonExtra` member. Its type is a record. */
  readonly extra?: MemberModel;
  readonly hooks: readonly ((instance: object) => void)[];
  /** The tag that stands in the object. */
  readonly tag?: TagModel;
  /** The tag that its family writes outside the object. */
  readonly detachedTag?: TagModel;
  /** Set where a member has `tagFrom`, also one of a flattened class. */
  readonly parentTags?: ParentTagsModel;
  /** It declares no member, so its tag says all. */
  readonly isUnit?: boolean;
  readonly version?: VersionModel;
  /** Instances carry an `$id`, and may be replaced by a `$ref`. */
  readonly references: boolean;
  readonly rejectsUnknownKeys: boolean;
  readonly caseInsensitive: boolean;
  /** Each accepted spelling of a key, as `foldKey` gives it, with the key that it stands for. */
  readonly spellings: ReadonlyMap<string, string>;
  /** The spellings, and the keys of members that are left out: all that `extra` must not hold. */
  readonly reservedKeys: ReadonlySet<string>;
  /** For a class with paths or flattened members: the object as it is on the wire. */
  readonly layout?: ObjectModel;
  /** It is one flattened use of its class, whose keys the outermost class finds and places. */
  readonly embedded?: boolean;
}

/** When a member's key may be absent, and what that means. */
export interface Absence {
  readonly optional: boolean;
  /** What an absent key without a default reads as, under a skip setting. */
  readonly whenAbsent?: () => unknown;
  readonly skipNull: boolean;
  readonly skipEmptyArray: boolean;
  readonly skipDefault: boolean;
  readonly nullAsAbsent: boolean;
  /** The default, where `skipDefault` or `omitting` needs it. */
  readonly initial?: unknown;
  /** The type to write with, where a converter may leave the key out. */
  readonly omitting?: TypeModel;
  /** That converter is also given `undefined`: in memory, and for an absent key without a default. */
  readonly convertsAbsent: boolean;
}

export interface MemberModel extends Absence {
  readonly name: string;
  /** Its key on the wire. With a `path`, a key that only the member loop sees. */
  readonly key: string;
  readonly aliases: readonly string[];
  /** Its place on the wire, where that is not one key. A flattened member's is empty. */
  readonly path?: readonly string[];
  readonly flattened?: { readonly model: ObjectModel; readonly nullWithoutKeys: boolean };
  /** In a `layout`: the member that it stands for. */
  readonly origin?: Origin;
  readonly type: TypeModel;
  readonly reads: boolean;
  readonly writes: boolean;
  /** The parent's key that holds the tag of its class. */
  readonly tagFrom?: string;
  /** Present where `object[name]` will not do. */
  readonly access?: Access;
  /** The class whose getter gives the value where a look-alike lacks the member. */
  readonly computedBy?: { readonly class: Constructor; readonly any: AnyModel };
  readonly message?: IssueMessage;
  readonly description?: string;
  readonly example?: unknown;
}

/** A member of a class, or of one that is flattened into it. */
export interface Origin {
  readonly member: MemberModel;
  readonly holder: ObjectModel;
  /** The flattened members that lead to the holder. */
  readonly via: readonly MemberModel[];
}

export interface Access {
  readonly get: (target: object) => unknown;
  readonly set: (target: object, value: unknown) => void;
}

export interface TagModel {
  readonly key: string;
  /** Absent for a fallback class without a tag of its own, and for the class that starts this level. */
  readonly value?: Tag;
  /** All that are read. */
  readonly values: readonly Tag[];
  /** The level around this one. */
  readonly outer?: TagModel;
  /** A fallback class writes back the tag that it was read with. */
  readonly isFallback: boolean;
}

export interface ParentTagsModel {
  /** The members whose class a key of the object chooses. */
  readonly users: readonly Origin[];
  /** Those keys: the ones that a member declares, and the others. */
  readonly declared: ReadonlyMap<string, Origin>;
  readonly undeclared: readonly string[];
}

export interface VersionModel {
  readonly current: number;
  readonly migrations: Readonly<Record<number, Migration | undefined>>;
}

/** A slot whose class is chosen by a tag. */
export interface FamilyModel extends Shape<'family'> {
  readonly name: string;
  readonly description?: string;
  readonly class: Constructor;
  readonly typeArguments: readonly TypeModel[];
  readonly key: string;
  /** Where the tag is: in the object, as the key around it, beside its `content`, or in its parent. */
  readonly tagging: 'inside' | 'wrapper' | 'content' | 'parent';
  readonly content?: string;
  /** Keys beside the tag and the content are no issue, whatever the class says. */
  readonly toleratesKeys?: boolean;
  readonly variants: ReadonlyMap<Tag, ObjectModel>;
  /** The variants that start a level of tags, each with the family that chooses further. */
  readonly levels: ReadonlyMap<ObjectModel, FamilyModel>;
  /** In such a level: the tag around it, and the class that has no tag here. */
  readonly outer?: TagModel;
  readonly head?: ObjectModel;
  /** The tags of all classes with the same root. Under an outer key, any other value is a member's own. */
  readonly kindredTags?: ReadonlySet<unknown>;
  readonly fallback?: ObjectModel;
  /** The only class that the slot can hold, if there is just one: then the tag may be absent. */
  readonly sole?: ObjectModel;
  /** Set where all variants share it, so that a migration may change the tag. */
  readonly version?: VersionModel;
  readonly references: boolean;
  readonly caseInsensitive: boolean;
}

export const VERSION_KEY = '$version';
export const ID_KEY = '$id';
export const REF_KEY = '$ref';
