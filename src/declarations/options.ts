import type { DateFormat } from '../dates/date-format';
import type { IssueMessage } from '../errors/issue';
import type { NamingPolicy } from '../naming/policies';
import type { Class, TypeLike } from './type';

/** Each is a setting, a class option and a member option. The nearest wins. */
export interface SkipOptions {
  /** Leaves out members that are `null`. */
  skipNull?: boolean;
  /** Leaves out members that are empty arrays. */
  skipEmptyArray?: boolean;
  /** Leaves out a scalar or an empty collection that equals the member's initial value. */
  skipDefault?: boolean;
  /** A `null` for a type that is not nullable counts as absent, in both directions. */
  nullAsAbsent?: boolean;
}

/** Options of `@JsonProperty`. */
export interface JsonPropertyOptions<T extends TypeLike = TypeLike> extends SkipOptions {
  /** The JSON key. It bypasses the naming policy. */
  name?: string;
  /** The keys that lead to the value through nested objects, in place of `name`. */
  path?: readonly string[];
  /** The member's type, as `@JsonType` takes it. */
  type?: T;
  /** The key may be absent, and `undefined` is not written. */
  optional?: boolean;
  /** The value may be `null`. */
  nullable?: boolean;
  /** Other keys that are accepted on reading. */
  aliases?: readonly string[];
  /** The key of this object that holds the tag of the member's class. */
  tagFrom?: string;
  /** The member is mapped only under the setting `includeProtected`. */
  protected?: boolean;
  /** The member is mapped only in a call with one of these views. A direction left out is free. */
  views?: readonly string[] | { serialize?: readonly string[]; deserialize?: readonly string[] };
  /** What an issue at the member itself says, a missing key included. */
  message?: IssueMessage;
  /** Shown in schemas. */
  description?: string;
  /** Shown in schemas. */
  example?: unknown;
}

/** Options of `@JsonDateTime`. */
export interface JsonDateTimeOptions {
  /** The zone of text without an offset, and the zone that is written. */
  timeZone?: string;
  /** `'string'` checks the format and keeps the text. */
  as?: 'date' | 'string';
}

export interface DateDeclaration {
  readonly format?: DateFormat | string;
  readonly options?: JsonDateTimeOptions;
}

/** The value that tells a subclass from its siblings. */
export type Tag = string | number | boolean;

/** Turns a copy of one version's plain data into the next version's. */
// Written as a method, so that a migration may declare a narrower type for its data.
export type Migration = { migrate(data: Record<string, unknown>): object }['migrate'];

/** Options of `@JsonObject`. Subclasses inherit all but `tag`, `name` and `description`. */
export interface JsonObjectOptions extends SkipOptions {
  /** Replaces the serializer's policy for this class. */
  namingPolicy?: NamingPolicy;
  /** `'all'` maps undecorated fields too. */
  fields?: 'decorated' | 'all';
  /** What reading does with a key that the class does not declare. */
  unknownKeys?: 'ignore' | 'error';
  /** `false` makes instances without running the constructor. */
  construct?: boolean;
  /** The JSON key that holds the tag. `@type` by default. */
  discriminator?: string;
  /** The key beside the tag that holds the class's object: `{"kind": "card", "data": {...}}`. */
  content?: string;
  /** Makes the tag the key that holds the class's object: `{"card": {...}}`. */
  tagging?: 'wrapper';
  /** Marks this class in JSON, and registers it with its base classes. Of several, the first is written. */
  tag?: Tag | readonly Tag[];
  /** The subclass that an object with an unknown tag, or with none, reads as. */
  fallback?: () => Class;
  /** Written as `$version`. Data without one is version 1. */
  version?: number;
  /** By the version that each one starts from. */
  migrations?: Readonly<Record<number, Migration>>;
  /** The class's name in schemas and messages. */
  name?: string;
  /** Shown in schemas. */
  description?: string;
}
