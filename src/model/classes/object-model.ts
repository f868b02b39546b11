import { nameOf, optionsOf, runsConstructor } from '../../declarations/class-options';
import { type Element, ownBody } from '../../declarations/store';
import type { Constructor } from '../../declarations/type';
import { DefinitionError, UnsupportedTypeError } from '../../errors/errors';
import { quote } from '../../errors/issue';
import { check } from '../check-options';
import { type Embedding, flattenedPlace, placeOf } from '../layouts/placement';
import { leavesOf, pathsOf, refusesNestedKeys, wireModel } from '../layouts/wire-model';
import { declaredMembers } from '../members/declared-members';
import { checkMemberOptions, isMapped, keyFor, memberModel } from '../members/member-model';
import { memberType } from '../members/member-type';
import { parentTagsOf, taggedFrom } from '../tags/parent-tags';
import { levelsOf } from '../tags/tag-model';
import { type Scope, shape } from '../resolving/scope';
import {
  ID_KEY,
  type MemberModel,
  type ObjectModel,
  REF_KEY,
  type TagModel,
  VERSION_KEY,
} from '../type-model';
import { foldKey, isIndexKey, isPlain } from '../values';
import { versionOf } from './version-model';
import { contributors } from '../../declarations/mixins';

/** What only `populate` needs to know of a class. */
export interface RebuildableModel extends ObjectModel {
  /** The members that hold a value but are not read here, which a rebuilt object must keep. */
  readonly withheld: readonly MemberModel[];
}

type Draft = { -readonly [Key in keyof RebuildableModel]: RebuildableModel[Key] };

function emptyModel(scope: Scope, label: string): Draft {
  return {
    ...shape(scope, 'object', label, 'object'),
    typeArguments: scope.typeArguments,
    constructs: false,
    members: [],
    withheld: [],
    hooks: [],
    references: false,
    rejectsUnknownKeys: scope.settings.unknownKeys === 'error',
    caseInsensitive: scope.settings.caseInsensitive,
    spellings: new Map(),
    reservedKeys: new Set(),
  };
}

export function plainObjectModel(scope: Scope, fields: unknown): ObjectModel {
  const model = emptyModel(scope, 'an object');
  const types = check<object>(fields, ['an object of types', isPlain], 'The shape of t.object');
  const members = Object.entries(types).map(([name, type]) =>
    memberModel(scope, {
      name,
      key: keyFor(name, scope.settings.namingPolicy),
      type: scope.resolve(type),
      reads: true,
      writes: true,
    }),
  );
  setMembers(model, members, []);
  return model;
}

/** The model of exactly this class. Its members are filled in later, as they may refer back to it. */
export function classModel(
  scope: Scope,
  type: Constructor,
  tag?: TagModel,
  detachedTag?: TagModel,
): ObjectModel {
  const model = emptyClassModel(scope, type, tag);
  model.detachedTag = detachedTag;
  scope.deferred.later(() => {
    const hidden: string[][] = [];
    const members = membersOf(scope, model, type, { prefix: '', around: [], hidden });
    scope.deferred.at(nameOf(type), () => {
      model.parentTags = parentTagsOf(leavesOf({ ...model, members }));
      if (members.some((it) => it.path)) {
        setLayout(scope, model, members, hidden);
      } else {
        setMembers(
          model,
          members,
          hidden.map(([key]) => key),
        );
      }
    });
  });
  return model;
}

/** A flattened object has no place for an `$id`, and its undeclared keys are its parent's. */
function embeddedModel(scope: Scope, type: Constructor, embedding: Embedding): ObjectModel {
  const model = emptyClassModel(scope, type);
  model.embedded = true;
  model.references = model.rejectsUnknownKeys = model.caseInsensitive = false;
  model.members = membersOf(scope, model, type, embedding);
  const keys = [...model.members, ...leavesOf(model).map((it) => it.member)].map((it) => it.key);
  model.spellings = new Map(keys.map((key) => [key, key]));
  model.reservedKeys = new Set(keys);
  return model;
}

function setLayout(scope: Scope, model: Draft, members: MemberModel[], hidden: string[][]): void {
  model.members = members;
  // The layout copies the members, whose rules for absence are decided later too.
  scope.deferred.later(() => {
    const rejectsUnknownKeys = refusesNestedKeys(model);
    const layout = wireModel(model, hidden, (isRoot, own, hiddenKeys) => {
      const node = isRoot
        ? { ...model }
        : { ...emptyModel(scope, 'an object'), rejectsUnknownKeys };
      setMembers(node, own, hiddenKeys);
      return node;
    });
    model.layout = layout;
    model.spellings = layout.spellings;
    model.reservedKeys = layout.reservedKeys;
  });
}

function emptyClassModel(scope: Scope, type: Constructor, tag?: TagModel): Draft {
  const options = optionsOf(type);
  const name = nameOf(type);
  const creator = ownBody(type)?.creator;
  const hooks = contributors(type).flatMap((level) => ownBody(level)?.hooks ?? []);
  const model: Draft = {
    ...emptyModel(scope, `an object for ${name}`),
    name,
    description: options.description,
    class: type,
    constructs: runsConstructor(type),
    creator: creator && ((members) => method(type, creator).call(type, members)),
    hooks: hooks
      .filter(
        (hook, index) =>
          hook.access || index === hooks.findIndex((it) => !it.access && it.name === hook.name),
      )
      .map((hook) => (instance) => method(instance, hook).call(instance)),
    tag,
    version: versionOf(type),
    references: scope.settings.references,
    rejectsUnknownKeys: (options.unknownKeys ?? scope.settings.unknownKeys) === 'error',
  };
  return model;
}

function method(target: object, { name, access }: Element): (...args: unknown[]) => unknown {
  return (access ? access.get?.(target) : Reflect.get(target, name)) as () => unknown;
}

function membersOf(scope: Scope, model: Draft, type: Constructor, outer: Embedding): MemberModel[] {
  const embedding = { ...outer, around: [...outer.around, type] };
  const { namingPolicy } = optionsOf(type);
  const declared = declaredMembers(type, scope.settings);
  model.isUnit = !declared.length;
  if (model.isUnit && !model.tag && !model.detachedTag) {
    throw new UnsupportedTypeError(
      `${model.name} maps no member. Decorate its members, or list the class in the converters setting`,
    );
  }
  const members: MemberModel[] = [];
  for (const member of declared) {
    scope.deferred.at(`${model.name}.${member.name}`, () => {
      const { name, access } = member;
      const options = checkMemberOptions(member);
      const policy = namingPolicy ?? member.policy ?? scope.settings.namingPolicy;
      const isTagKey = levelsOf(model.tag).some((it) => it.key === name);
      const key = options.name ?? (isTagKey ? name : keyFor(name, policy));
      // Release 0.1.0 knew no outer tag, and stored a member of that name under the policy's key.
      const stored = isTagKey && name !== model.tag?.key && (options.name ?? keyFor(name, policy));
      const spellings =
        stored && stored !== key ? { aliases: [...(options.aliases ?? []), stored] } : {};
      const place = member.flatten
        ? flattenedPlace(scope, member, embedding, embeddedModel)
        : placeOf(key, { ...options, ...spellings }, outer.prefix);
      const { path, aliases, flattened } = place;
      const reads = isMapped(scope, member, 'deserialize');
      const writes = isMapped(scope, member, 'serialize');
      if (!reads && !member.omitted && member.only !== 'get') {
        const basics = { name, key: place.key, path, reads, writes, type: scope.any };
        const held = memberModel(scope, basics, {}, access);
        model.withheld = [...model.withheld, held];
      }
      if (!reads && !writes) {
        outer.hidden.push(...pathsOf(place));
        return;
      }
      if (access && !model.constructs && !model.creator) {
        throw new DefinitionError(
          'A #private member needs the constructor to run, or a @JsonCreator',
        );
      }
      const own = place.type ?? memberType(scope, member);
      const tagFrom = options.tagFrom === undefined ? undefined : outer.prefix + options.tagFrom;
      const held = tagFrom === undefined ? own : taggedFrom(scope, own, tagFrom);
      const basics = {
        name,
        key: place.key,
        aliases,
        path,
        flattened,
        reads,
        writes,
        type: held,
        computedBy: member.computedBy && { class: member.computedBy, any: scope.any },
      };
      const mapped = memberModel(
        scope,
        { ...basics, holder: model },
        { ...options, tagFrom },
        access,
      );
      if (member.extra) setExtra(model, mapped, options.optional);
      else members.push(mapped);
    });
  }
  return members;
}

/** It has no key of its own, so `allowMissing` does not make it optional. */
function setExtra(model: Draft, member: MemberModel, optional = false): void {
  if (model.extra) throw new DefinitionError('A class takes only one @JsonExtra');
  if (member.path) throw new DefinitionError('@JsonExtra has no key, so it takes no path');
  if (member.tagFrom !== undefined) throw new DefinitionError('@JsonExtra takes no tagFrom');
  if (member.type.kind !== 'record') throw new DefinitionError('@JsonExtra needs a t.record type');
  model.extra = { ...member, optional };
}

/** Orders the members as an object orders their keys, and gives each key one owner. */
function setMembers(model: Draft, members: MemberModel[], hiddenKeys: string[]): void {
  const rank = ({ key }: MemberModel): number => (isIndexKey(key) ? Number(key) : 2 ** 32);
  const fold = (key: string): string => foldKey(key, model.caseInsensitive);
  const spellings = new Map<string, string>();
  const owners = new Map<string, string>();
  const claim = (owner: string, key: string, aliases: readonly string[] = []): void => {
    for (const spelling of new Set([key, ...aliases].map(fold))) {
      if (owners.has(spelling)) {
        throw new DefinitionError(
          `${owners.get(spelling)} and ${owner} both have the key ${quote(spelling)}`,
        );
      }
      owners.set(spelling, owner);
      spellings.set(spelling, key);
    }
  };
  const tagKeys = levelsOf(model.tag).map((it) => it.key);
  for (const key of tagKeys) if (!members.some((it) => it.key === key)) claim('the tag', key);
  for (const key of model.parentTags?.undeclared ?? []) claim('tagFrom', key);
  if (model.version) claim('the version', VERSION_KEY);
  if (model.references) for (const key of [ID_KEY, REF_KEY]) claim('the references setting', key);
  for (const { name, key, aliases } of members) claim(name, key, aliases);
  model.members = members.sort((a, b) => rank(a) - rank(b));
  model.spellings = spellings;
  model.reservedKeys = new Set([...spellings.keys(), ...hiddenKeys.map(fold)]);
}
