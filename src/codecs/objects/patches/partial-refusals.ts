import { isPartial, takesOver } from '../../../declarations/mapped-classes';
import type { Constructor } from '../../../declarations/type';
import { quote } from '../../../errors/issue';
import type { RebuildableModel } from '../../../model/classes/object-model';
import { wirePath } from '../../../model/members/wire-path';
import { levelsOf } from '../../../model/tags/tag-model';
import type { MemberModel, ObjectModel } from '../../../model/type-model';
import { type Plain, isObject } from '../../../model/values';
import type { Failed } from '../../failure';
import type { Run } from '../../run';
import { peekLeaf, peekMember } from '../members/read-members';
import { showTag, tagMember } from '../tags/tags';

// What an instance of a partial may hold, but cannot bring into its target.

export function classOf(value: object): Constructor | undefined {
  return Object.getPrototypeOf(value)?.constructor;
}

export function isPartialInstance(value: unknown): value is Plain {
  const type = isObject(value) ? classOf(value) : undefined;
  return !!type && isPartial(type);
}

/** A value that the partial has read for its source must not vanish because the target lacks it. */
export function refuseStrangers(model: ObjectModel, sent: Plain, run: Run): Failed {
  if (!isPartialInstance(sent)) return undefined;
  const { members, extra, withheld } = model as RebuildableModel;
  let failed: Failed;
  for (const name of Object.keys(sent)) {
    const isIt = (member?: MemberModel): boolean => member?.name === name;
    const isRead = isIt(extra) ? extra?.reads : members.find(isIt)?.reads;
    if (isRead || sent[name] === undefined) continue;
    const hidden = withheld.find(isIt);
    if (!hidden && !takesOver(classOf(sent) as Constructor, name)) continue;
    const hint = hidden ? '; if it has views, pass the one that the partial was read with' : '';
    run.fail('unknown_key', `${model.name ?? 'the object'} does not read ${name}${hint}`);
    run.underPath(hidden ? wirePath(hidden) : [name]);
    failed = run.collect(failed);
  }
  return failed;
}

/** An object keeps its own tag, and a tag for one of its members changes only with that member. */
export function refuseOtherTags(
  model: ObjectModel,
  current: object,
  sent: Plain,
  run: Run,
  before: Failed,
): Failed {
  let failed = before;
  for (const { key, value } of levelsOf(model.tag)) {
    const member = tagMember(model, key);
    const given = member && peekMember(member, sent);
    if (!member || given == null || given === (peekMember(member, current) ?? value)) continue;
    run.fail('value', `expected the tag that this ${model.name} has, got ${showTag(given)}`);
    failed = run.collect(failed, key);
  }
  for (const user of model.parentTags?.users ?? []) {
    const key = user.member.tagFrom as string;
    const leaf = model.parentTags?.declared.get(key);
    const given = leaf && peekLeaf(leaf, sent);
    if (!leaf || given === undefined || given === peekLeaf(leaf, current)) continue;
    if (peekLeaf(user, sent) !== undefined || peekLeaf(user, current) == null) continue;
    run.fail('value', `another tag needs a new ${quote(wirePath(user.member).at(-1))} beside it`);
    failed = run.collect(failed, key);
  }
  return failed;
}
