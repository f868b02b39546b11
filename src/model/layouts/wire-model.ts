import { DefinitionError } from '../../errors/errors';
import { quote } from '../../errors/issue';
import { holdsAnyNumber } from '../exact-keys';
import { wirePath } from '../members/wire-path';
import { ALWAYS_PRESENT } from '../skips/absence';
import { levelsOf } from '../tags/tag-model';
import { isNullable } from '../traits';
import type { MemberModel, ObjectModel, Origin, RecordModel } from '../type-model';
import { wrap } from '../types/containers';
import { INNER_KEY, type Placement } from './placement';

// A class with paths or flattened members has two models. Its own lists the members as memory has
// them, for the member loop. Its `layout` is the object as it is on the wire: the members of
// flattened classes stand in it, and each object on the way of a path is a `t.object`.

/** The members that hold one value on the wire, with those of flattened classes. */
export function leavesOf(holder: ObjectModel, via: readonly MemberModel[] = []): Origin[] {
  return holder.members.flatMap((member) =>
    member.flattened ? leavesOf(member.flattened.model, [...via, member]) : { member, holder, via },
  );
}

/** Every path that a member would be read from. */
export function pathsOf({ key, path = [key], aliases, flattened }: Placement): string[][] {
  if (flattened) return flattened.model.members.flatMap(pathsOf);
  return [[...path], ...aliases.map((it) => [...path.slice(0, -1), it])];
}

/** The object on the way of paths that this member of a layout stands for, if it does. */
export function nodeOf({ origin, type }: MemberModel): ObjectModel | undefined {
  return origin ? undefined : ((type.kind === 'nullable' ? type.inner : type) as ObjectModel);
}

/** Whether the `@JsonExtra` member can hold the objects on the way of a path. */
export function keepsNestedKeys({ extra }: ObjectModel): boolean {
  return !!extra && holdsAnyNumber((extra.type as RecordModel).value);
}

/** Whether the class refuses an undeclared key inside the objects of its paths. */
export function refusesNestedKeys(model: ObjectModel): boolean {
  return model.extra ? model.extra.reads && !keepsNestedKeys(model) : model.rejectsUnknownKeys;
}

export function mayHaveNoKeys({ optional, flattened }: MemberModel): boolean {
  return optional || !!flattened?.nullWithoutKeys;
}

function leafMember(origin: Origin, key: string): MemberModel {
  const { member, via } = origin;
  const chain = [...via, member];
  return {
    ...member,
    name: chain.map((it) => it.name).join('.'),
    key,
    path: undefined,
    reads: chain.every((it) => it.reads),
    writes: chain.every((it) => it.writes),
    optional: chain.some(mayHaveNoKeys),
    origin,
  };
}

function nodeMember(key: string, node: ObjectModel): MemberModel {
  const { members } = node;
  const read = members.filter((it) => it.reads);
  const takesNull = read.length > 0 && read.every((it) => it.nullAsAbsent || isNullable(it.type));
  return {
    ...ALWAYS_PRESENT,
    name: members[0]?.name ?? key,
    key,
    aliases: [],
    type: takesNull ? wrap('nullable', node) : node,
    reads: read.length > 0,
    writes: members.some((it) => it.writes),
    optional: members.every((it) => it.optional),
  };
}

/** Makes the model of one object on the wire, with one owner for each key. */
type Assemble = (isRoot: boolean, members: MemberModel[], hiddenKeys: string[]) => ObjectModel;

/** `hidden` has the paths of the members that are left out. */
export function wireModel(
  model: ObjectModel,
  hidden: readonly (readonly string[])[],
  assemble: Assemble,
): ObjectModel {
  const build = (leaves: Origin[], paths: typeof hidden, level: number): ObjectModel => {
    const keyOf = ({ member }: Origin): string => wirePath(member)[level];
    const goesOn = (path: readonly string[]): boolean => path.length > level + 1;
    const inner = leaves.filter((it) => goesOn(wirePath(it.member)));
    const node = (key: string): MemberModel =>
      nodeMember(
        key,
        build(
          inner.filter((it) => keyOf(it) === key),
          paths.filter((it) => it[level] === key && goesOn(it)),
          level + 1,
        ),
      );
    const members = leaves.flatMap((leaf) => {
      const key = keyOf(leaf);
      if (key.startsWith(INNER_KEY)) throw new DefinitionError(`${quote(key)} cannot be a key`);
      if (!inner.includes(leaf)) return leafMember(leaf, key);
      return inner.find((it) => keyOf(it) === key) === leaf ? node(key) : [];
    });
    // The neighbours of a hidden member are undeclared keys, which `@JsonExtra` must still get.
    for (const path of keepsNestedKeys(model) ? paths.filter(goesOn) : []) {
      if (!members.some((it) => it.key === path[level])) members.push(node(path[level]));
    }
    const tagKeys = level ? [] : levelsOf(model.tag).map((it) => it.key);
    const asTag = members.find((it) => tagKeys.includes(it.key) && it.origin?.holder !== model);
    if (asTag) {
      throw new DefinitionError(`the tag and ${asTag.name} both have the key ${quote(asTag.key)}`);
    }
    return assemble(
      !level,
      members,
      paths.map((it) => it[level]),
    );
  };
  return build(leavesOf(model), hidden, 0);
}
