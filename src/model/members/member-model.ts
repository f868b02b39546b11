import type { JsonPropertyOptions } from '../../declarations/options';
import type { PrivateAccess } from '../../declarations/store';
import { DefinitionError } from '../../errors/errors';
import { neverAwaited, synchronous } from '../../errors/promises';
import type { NamingPolicy } from '../../naming/policies';
import {
  type Rule,
  aBoolean,
  aMessage,
  aString,
  anything,
  check,
  checkOptions,
  strings,
} from '../check-options';
import type { DeclaredMember } from './declared-members';
import type { Scope } from '../resolving/scope';
import { ALWAYS_PRESENT, absenceOf } from '../skips/absence';
import { SKIP_RULES } from '../skips/skip-options';
import type { Access, MemberModel, ObjectModel } from '../type-model';
import { getKey, isBuiltinKey, isPlain, setKey } from '../values';

const someViews: Rule = [
  'a list of strings, or { serialize, deserialize } of such lists',
  (it) =>
    strings[1](it) ||
    (isPlain(it) &&
      Object.entries(it).every(
        ([key, list]) => ['serialize', 'deserialize'].includes(key) && strings[1](list ?? []),
      )),
];

const PROPERTY_RULES: Record<keyof JsonPropertyOptions, Rule> = {
  ...SKIP_RULES,
  name: aString,
  path: ['a list of one or more strings', (it) => strings[1](it) && (it as string[]).length > 0],
  type: anything,
  optional: aBoolean,
  nullable: aBoolean,
  aliases: strings,
  tagFrom: aString,
  protected: aBoolean,
  views: someViews,
  message: aMessage,
  description: aString,
  example: anything,
};

export function checkMemberOptions(member: DeclaredMember): JsonPropertyOptions {
  return checkOptions(member.options, PROPERTY_RULES, '@JsonProperty');
}

export function keyFor(name: string, policy: NamingPolicy): string {
  let key: unknown;
  try {
    key = policy(name);
  } catch (cause) {
    throw new DefinitionError('The naming policy throws', { cause });
  }
  return check(synchronous(key, 'A naming policy'), aString, 'What a naming policy returns');
}

/** Whether the member crosses in this direction, under the scope's settings and views. */
export function isMapped(
  { settings, views: named }: Scope,
  member: DeclaredMember,
  direction: 'serialize' | 'deserialize',
): boolean {
  const { views, protected: hidden = member.automatic && member.name.startsWith('_') } =
    member.options ?? {};
  const allowed = views && ('length' in views ? views : views[direction]);
  return !(
    member.omitted ||
    member.ignore?.[direction] ||
    member.only === (direction === 'serialize' ? 'set' : 'get') ||
    (hidden && !settings.includeProtected) ||
    (member.inherited && settings.skipInheritedProperties) ||
    (allowed && !allowed.some((it) => named.includes(it)))
  );
}

type Basics = Pick<MemberModel, 'name' | 'key' | 'type' | 'reads' | 'writes'> &
  Partial<Pick<MemberModel, 'aliases' | 'path' | 'flattened' | 'computedBy'>> & {
    readonly holder?: ObjectModel;
  };

/** Decides the rules for absence and null. They are read off the type once that is complete. */
export function memberModel(
  scope: Scope,
  { name, key, type, reads, writes, aliases = [], path, flattened, holder, computedBy }: Basics,
  options: JsonPropertyOptions = {},
  privateAccess?: PrivateAccess,
): MemberModel {
  const member = {
    name,
    key,
    type,
    reads,
    writes,
    aliases,
    path,
    flattened,
    access: accessFor(name, privateAccess),
    tagFrom: options.tagFrom,
    computedBy,
    message: options.message,
    description: options.description,
    example: options.example,
    ...ALWAYS_PRESENT,
  };
  scope.deferred.later(() => {
    Object.assign(member, absenceOf({ member, holder, get: getMember }, options, scope.settings));
  });
  return member;
}

function accessFor(name: string, access: PrivateAccess | undefined): Access | undefined {
  if (!access && !isBuiltinKey(name)) return undefined;
  // A look-alike, or a creator's argument, holds a private member under its bare name.
  return {
    get: (target) => (access?.has(target) ? access.get?.(target) : getKey(target, name)),
    set: (target, value) =>
      access?.has(target) ? access.set?.(target, value) : setKey(target, name, value),
  };
}

export function getMember({ access, name }: MemberModel, target: object): unknown {
  return neverAwaited(access ? access.get(target) : (target as Record<string, unknown>)[name]);
}

export function setMember({ access, name }: MemberModel, target: object, value: unknown): void {
  if (access) access.set(target, value);
  else (target as Record<string, unknown>)[name] = value;
}
