import type { DateFormat } from '../dates/date-format';
import { DefinitionError } from '../errors/definition-errors';
import type { ClaimOf, MemberDecorator } from './decorator-types';
import { type Site, defineDecorator } from './dialects';
import type { EnumFormat, EnumLike, EnumValue } from './enum-format';
import type { JsonDateTimeOptions, JsonPropertyOptions } from './options';
import type { MemberDeclaration } from './store';
import { t } from './t';
import type { Type, TypeLike } from './type';

function memberAt({ name, kind, access, hasGetter, body }: Site): MemberDeclaration {
  let member = body.members.find((it) => it.name === name && !it.access === !access);
  if (!member) body.members.push((member = { name, kind, access, hasGetter }));
  return member;
}

function givenTwice(option: string, site: Site): DefinitionError {
  return new DefinitionError(`The ${option} of the member ${site.name} is given twice`);
}

/** Decorators stack in any order, so no two may say different things about one option. */
function addOptions(site: Site, options: JsonPropertyOptions): void {
  const member = memberAt(site);
  for (const [key, value] of Object.entries(member.options ?? {})) {
    if (key in options && Reflect.get(options, key) !== value) {
      throw givenTwice(key, site);
    }
  }
  member.options = { ...member.options, ...options };
}

function memberDecorator<Signature>(
  name: string,
  record: (site: Site, ...args: never[]) => void,
): Signature {
  return defineDecorator(name, 'field or accessor', record);
}

/**
 * Maps a member. A name given here is its JSON key, whatever the naming policy.
 *
 * @example
 * `class Book { @JsonProperty('page_count', { type: Number }) pages = 0 }`
 */
export const JsonProperty: MemberDecorator & {
  <T extends TypeLike = Type<never>>(
    name?: string,
    options?: JsonPropertyOptions<T>,
  ): MemberDecorator<ClaimOf<T>>;
  <T extends TypeLike = Type<never>>(options: JsonPropertyOptions<T>): MemberDecorator<ClaimOf<T>>;
} = memberDecorator(
  'JsonProperty',
  (site, first?: string | JsonPropertyOptions, options?: JsonPropertyOptions) => {
    addOptions(
      site,
      typeof first === 'object' ? first : first === undefined ? {} : { name: first },
    );
    if (options) addOptions(site, options);
  },
);

/**
 * Maps a member with the given type. One that contradicts the member's is a compile error.
 *
 * @example
 * `class Book { @JsonType(t.optional([String])) tags?: string[] }`
 */
export const JsonType: <T extends TypeLike>(type: T) => MemberDecorator<ClaimOf<T>> =
  memberDecorator('JsonType', (site, type: TypeLike) => addOptions(site, { type }));

/**
 * Maps a member whose own keys stand in its parent's object, each behind the `prefix`.
 *
 * @example
 * `class Book { @JsonFlatten(User, { prefix: 'author_' }) author!: User }`
 */
export const JsonFlatten: <T extends TypeLike>(
  type: T,
  options?: { prefix?: string },
) => MemberDecorator<ClaimOf<T>> = memberDecorator(
  'JsonFlatten',
  (site, type: TypeLike, options: object = {}) => {
    addOptions(site, { type });
    const member = memberAt(site);
    if (member.flatten) throw givenTwice('flattening', site);
    member.flatten = options;
  },
);

/**
 * Maps a date. Beside a collection type, it applies to the dates inside.
 *
 * @example
 * `class Book { @JsonDateTime('d/m/Y') printed!: Date }`
 */
export const JsonDateTime: MemberDecorator<{ holds: Date }> & {
  (
    format: DateFormat | string | undefined,
    options: JsonDateTimeOptions & { as: 'string' },
  ): MemberDecorator<{ holds: string }>;
  (format?: DateFormat | string, options?: JsonDateTimeOptions): MemberDecorator<{ holds: Date }>;
} = memberDecorator(
  'JsonDateTime',
  (site, format?: DateFormat | string, options?: JsonDateTimeOptions) => {
    addOptions(site, {});
    const member = memberAt(site);
    if (member.dates) throw givenTwice('date format', site);
    member.dates = { format, options };
  },
);

/**
 * Maps a member of an enum or of an `as const` object.
 *
 * @example
 * `class Book { @JsonEnum(Status, EnumFormat.Name) status = Status.Open }`
 */
export const JsonEnum: <const E extends EnumLike>(
  members: E,
  format?: EnumFormat,
  options?: { fallback?: EnumValue<E> },
) => MemberDecorator<{ enum: E[Exclude<keyof E, number>] }> = memberDecorator(
  'JsonEnum',
  (site, members: EnumLike, format?: EnumFormat, options?: object) =>
    addOptions(site, { type: t.enum(members, format, options) }),
);

/**
 * Leaves a member out: both ways, or in one direction while it is mapped in the other.
 *
 * @example
 * `class Login { @JsonIgnore('serialize') password = '' }`
 */
export const JsonIgnore: MemberDecorator & {
  (direction?: 'serialize' | 'deserialize'): MemberDecorator;
  (onSerialize: boolean, onDeserialize?: boolean): MemberDecorator;
} = memberDecorator(
  'JsonIgnore',
  (site, first: string | boolean = true, second: boolean = true) => {
    if (typeof first !== 'boolean' && first !== 'serialize' && first !== 'deserialize') {
      throw new DefinitionError(
        `@JsonIgnore on ${site.name} takes 'serialize', 'deserialize' or booleans`,
      );
    }
    const [serialize, deserialize] =
      typeof first === 'boolean'
        ? [first, second]
        : [first === 'serialize', first === 'deserialize'];
    // Two of them add up, so that their order does not matter.
    const member = memberAt(site);
    member.ignore = {
      serialize: member.ignore?.serialize || serialize,
      deserialize: member.ignore?.deserialize || deserialize,
    };
  },
);

/**
 * Marks the record member that keeps undeclared keys and writes them back.
 *
 * @example
 * `class Book { @JsonExtra rest: Record<string, JsonValue> = {} }`
 */
export const JsonExtra: MemberDecorator<{ type: Type<Record<string, never>> }> &
  (() => MemberDecorator<{ type: Type<Record<string, never>> }>) = memberDecorator(
  'JsonExtra',
  (site) => {
    addOptions(site, {});
    memberAt(site).extra = true;
  },
);
