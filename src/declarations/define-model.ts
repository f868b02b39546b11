import { DefinitionError, undefinedClass } from '../errors/definition-errors';
import { JsonObject } from './class-decorators';
import { nameOf } from './class-options';
import type { Check, ClaimOf } from './decorator-types';
import { isDescriptor } from './descriptor';
import type { JsonObjectOptions, JsonPropertyOptions } from './options';
import { registry } from './registry';
import {
  type Element,
  type MemberDeclaration,
  isClass,
  isDeclared,
  lineage,
  openBody,
} from './store';
import type { Class, Constructor, Infer, Type, TypeLike } from './type';

/** The options of `@JsonProperty`, and what the other decorators of a member say. */
interface MemberOptions extends JsonPropertyOptions {
  /** As `@JsonIgnore`: both ways, or in one direction. */
  ignore?: boolean | 'serialize' | 'deserialize';
  /** As `@JsonExtra`. */
  extra?: boolean;
  /** As `@JsonFlatten`, for the class that `type` gives. */
  flatten?: boolean | { prefix?: string };
}

/** The options of `@JsonObject`, and functions in place of decorated methods. */
interface ClassOptions<T> extends JsonObjectOptions {
  /** As `@JsonCreator`: builds an instance from one object of decoded members. */
  creator?(members: T): T;
  /** As `@JsonComplete`: called once the instance and all its children are read. */
  complete?(instance: T): unknown;
}

/** What an entry must be when its name is wrong. The compiler's message shows this. */
interface NoSuchName<Name> {
  readonly 'classwire: there is no such member or option': Name;
}

type CheckedEntry<Entry, Member> = Entry extends TypeLike
  ? Check<ClaimOf<Entry>, Member, false>
  : {
      [K in keyof Entry]: K extends 'type'
        ? Check<ClaimOf<Entry[K]>, Member, false>
        : [K, Entry[K]] extends ['extra', true]
          ? Check<{ type: Type<Record<string, never>> }, Member, false>
          : K extends keyof MemberOptions
            ? unknown
            : NoSuchName<K>;
    };

type CheckedEntries<Members, T> = {
  [K in keyof Members]: K extends keyof T ? CheckedEntry<Members[K], T[K]> : NoSuchName<K>;
};

/**
 * `Members`, or what its wrong entries fail to be. An intersection would be printed twice.
 * The compiler first tries the call without its callbacks, and then knows no names yet.
 */
type Checked<Members, T> = string extends keyof Members
  ? Members
  : [Members] extends [CheckedEntries<Members, T>]
    ? Members
    : NoInfer<CheckedEntries<Members, T>>;

/**
 * Declares a class without decorator syntax, before its first use. Each member has a type, or options.
 *
 * @example
 * ```ts
 * class Book {
 *   title = '';
 *   pages = 0;
 * }
 * defineModel(Book, { title: String, pages: { type: t.int(), name: 'page_count' } });
 * ```
 */
export function defineModel<
  C extends Class,
  const Members extends Record<string, TypeLike | MemberOptions>,
>(type: C, members: Checked<Members, Infer<C>>, options?: ClassOptions<Infer<C>>): C;
export function defineModel(type: Class, members: object, given: object = {}): Class {
  const options = given as ClassOptions<object>;
  if (type === undefined) throw undefinedClass('The class given to defineModel');
  if (!isClass(type) || !isOptions(members) || !isOptions(options)) {
    throw new DefinitionError(
      'defineModel takes a class, an object of members and an object of options',
    );
  }
  const name = nameOf(type);
  if (isDeclared(type)) {
    throw new DefinitionError(
      `${name} is already declared. Declare a class once, with decorators or with defineModel, and extend it to add members`,
    );
  }
  if (registry.modelled?.has(type)) {
    throw new DefinitionError(
      `${name} was already used, so its declarations would come too late. Call defineModel right after the class`,
    );
  }
  // All is checked before anything is recorded, so that a refused call leaves the class as it was.
  const { creator, complete, ...classOptions } = options;
  const declared = Object.entries(members).map(([key, entry]) => memberOf(type, key, entry));
  const hook = methodFor(`complete of ${name}`, complete, function (this: object) {
    return complete?.(this);
  });
  const create = methodFor(`creator of ${name}`, creator, (sent: object) => creator?.(sent));
  const body = openBody(type);
  body.members.push(...declared);
  if (hook) body.hooks.push(hook);
  body.creator = create;
  JsonObject(classOptions)(type);
  return type;
}

function isOptions(value: unknown): boolean {
  return (
    typeof value === 'object' && value !== null && !Array.isArray(value) && !isDescriptor(value)
  );
}

/** An element that stands for `method`, which the class itself does not get. */
function methodFor(option: string, given: unknown, method: unknown): Element | undefined {
  if (given === undefined) return undefined;
  if (typeof given !== 'function') {
    throw new DefinitionError(`The option ${option} must be a function`);
  }
  return { name: option, kind: 'method', access: { has: () => true, get: () => method } };
}

function memberOf(type: Constructor, name: string, entry: unknown): MemberDeclaration {
  const refuse = (cause: string): never => {
    throw new DefinitionError(`${nameOf(type)}.${name}: ${cause}`);
  };
  const {
    ignore = false,
    extra = false,
    flatten,
    ...options
  } = (isOptions(entry) ? entry : { type: entry }) as MemberOptions;
  if (![true, false, 'serialize', 'deserialize'].includes(ignore)) {
    refuse("The option ignore must be true, false, 'serialize' or 'deserialize'");
  }
  if (typeof extra !== 'boolean') refuse('The option extra must be true or false');
  const { get, set, value } =
    lineage(type)
      .map((level) => Object.getOwnPropertyDescriptor(level.prototype, name))
      .reverse()
      .find(Boolean) ?? {};
  if (typeof value === 'function') {
    refuse('defineModel maps fields and accessors, and this is a method');
  }
  return {
    name,
    kind: get || set ? 'accessor' : 'field',
    options,
    extra: extra || undefined,
    flatten: flatten === true ? {} : flatten || undefined,
    ignore: ignore
      ? { serialize: ignore !== 'deserialize', deserialize: ignore !== 'serialize' }
      : undefined,
  };
}
