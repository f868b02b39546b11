import { optionsOf, runsConstructor } from '../../declarations/class-options';
import {
  type MemberDeclaration,
  emittedType,
  lineage,
  ownBody,
  ownMapping,
} from '../../declarations/store';
import type { Constructor } from '../../declarations/type';
import type { NamingPolicy } from '../../naming/policies';
import { sampleOf } from '../classes/sample';
import type { Settings } from '../settings';
import { contributors } from '../../declarations/mixins';

/** A member with all that its class, the ancestors and the sources of mapped classes say of it. */
export interface DeclaredMember extends MemberDeclaration {
  /** The class whose new instance shows the member's initial value. */
  readonly owner: Constructor;
  readonly emitted?: { value: unknown };
  readonly inherited: boolean;
  /** Mapped through `fields: 'all'` rather than through a decorator. */
  readonly automatic: boolean;
  /** Automatic here or in an ancestor, so that a rename keeps the type "any JSON". */
  readonly orJson: boolean;
  /** A getter without a setter, or the other way round. */
  readonly only?: 'get' | 'set';
  /** The class whose getter computes it for a look-alike. */
  readonly computedBy?: Constructor;
  /** Left out by `PickOf` or `OmitOf`. Its key stays reserved. */
  readonly omitted?: boolean;
  /** Taken over by `DeepPartialOf`, so that the object it holds is a partial too. */
  readonly deep?: boolean;
  /** The policy of its class, or of the class that a mapped class took it from. */
  readonly policy?: NamingPolicy;
}

/** Base class first; in each class the fields, then the accessors. A redeclared member keeps its place. */
export function declaredMembers(type: Constructor, settings: Settings): DeclaredMember[] {
  const { fields: mode, namingPolicy } = optionsOf(type);
  const allFields = (mode ?? settings.fields) === 'all';
  const members: DeclaredMember[] = [];
  const indexOf = ({ name, access }: MemberDeclaration): number =>
    access ? -1 : members.findIndex((it) => it.name === name && !it.access);
  const put = (member: DeclaredMember): void => {
    const index = indexOf(member);
    members[index < 0 ? members.length : index] = member;
  };
  let policy: NamingPolicy | undefined;
  for (const level of contributors(type)) {
    // What one source of an intersection omits, the other may still have.
    for (const member of mappedMembers(level, settings)) {
      if (!member.omitted || indexOf(member) < 0) put(member);
    }
    // Members added to a mapped class are named like the ones that it came with.
    policy ??= members[0]?.policy;
    const decorated = ownBody(level)?.members ?? [];
    const fields = decorated.filter((it) => it.kind === 'field');
    const found = allFields && !ownMapping(level) ? ownFields(level, type) : [];
    const declarations: MemberDeclaration[] = [
      ...fields.filter((it) => it.access || !found.includes(it.name)),
      ...found.map(
        (name) =>
          fields.find((it) => it.name === name && !it.access) ?? { name, kind: 'field' as const },
      ),
      ...decorated.filter((it) => it.kind !== 'field'),
    ];
    for (const own of declarations) {
      const base: DeclaredMember | undefined = members[indexOf(own)];
      if (base && !decorated.includes(own)) continue;
      const live = base?.omitted ? undefined : base;
      const { name, kind, access, options, dates, ignore, extra, flatten } = live
        ? redeclare(live, own)
        : own;
      const emitted = access ? undefined : emittedType(level, name);
      const automatic = !options && found.includes(name);
      const only = accessorSide(type, own);
      // Listed in full, since a spread with more keys after it would double the time of first use.
      put({
        name,
        kind,
        access,
        options,
        dates,
        ignore,
        extra,
        flatten,
        policy: live ? live.policy : policy,
        owner: live?.owner ?? type,
        emitted: (emitted?.value ?? Object) === Object ? (live?.emitted ?? emitted) : emitted,
        inherited: level !== type,
        automatic,
        deep: live?.deep && !own.options?.type,
        orJson: live?.orJson || automatic,
        only,
        computedBy: only === 'get' && !access ? type : undefined,
      });
    }
  }
  return namingPolicy ? members.map((it) => ({ ...it, policy: namingPolicy })) : members;
}

const NOWHERE = { name: undefined, path: undefined };

/** What the subclass says wins, and the rest stands: a rename keeps the type. */
function redeclare(base: DeclaredMember, own: MemberDeclaration): MemberDeclaration {
  const retyped = own.options && 'type' in own.options;
  const moved = (own.options?.name ?? own.options?.path ?? own.flatten) !== undefined;
  // Mapping a hidden member again shows it. A one-way rule, as on a password, survives a rename.
  const shown = own.options && base.ignore?.serialize && base.ignore.deserialize;
  return {
    ...base,
    options: own.options
      ? { ...base.options, ...(moved && NOWHERE), ...own.options }
      : base.options,
    dates: own.dates ?? (retyped ? undefined : base.dates),
    ignore: own.ignore ?? (shown ? undefined : base.ignore),
    extra: own.extra ?? base.extra,
    flatten: own.flatten ?? base.flatten,
  };
}

/** The fields that `level` gives an instance of `type`, arrow functions aside. */
function ownFields(level: Constructor, type: Constructor): string[] {
  const sample = sampleOf(type);
  try {
    return Object.keys(sampleOf(level)).filter(
      (name) => Object.hasOwn(sample, name) && typeof Reflect.get(sample, name) !== 'function',
    );
  } catch {
    // An ancestor that needs arguments shows its fields through its subclass.
    return [];
  }
}

function accessorSide(
  type: Constructor,
  { name, access, kind, hasGetter }: MemberDeclaration,
): DeclaredMember['only'] {
  const sides =
    access ??
    lineage(type)
      .map((level) => Object.getOwnPropertyDescriptor(level.prototype, name))
      .reverse()
      .find(Boolean);
  const isField = kind === 'field';
  if (sides?.get) return sides.set || (isField && hasOwnField(type, name)) ? undefined : 'get';
  // An ORM tracks a member with a setter on the prototype, which gives each instance the member.
  return sides?.set && !isField && !hasGetter ? 'set' : undefined;
}

/** Such a field hides whatever the prototype has under its name. */
function hasOwnField(type: Constructor, name: string): boolean {
  try {
    return runsConstructor(type) && Object.hasOwn(sampleOf(type), name);
  } catch {
    // A class that is only written needs no constructor that works without arguments.
    return false;
  }
}

/** In a mapped class each member is a plain field, so one that a getter computed may be absent. */
function mappedMembers(level: Constructor, settings: Settings): DeclaredMember[] {
  const mapping = ownMapping(level);
  if (!mapping) return [];
  return mapping.sources.flatMap((source) =>
    declaredMembers(source, settings).map((member) => ({
      ...member,
      inherited: false,
      computedBy: mapping.partial ? undefined : member.computedBy,
      deep: member.deep || mapping.deep,
      omitted: member.omitted || Boolean(member.access) || !mapping.keeps(member.name),
      options:
        mapping.partial || member.only === 'get'
          ? { ...member.options, optional: true }
          : member.options,
    })),
  );
}
