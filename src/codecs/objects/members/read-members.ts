import { quote } from '../../../errors/issue';
import { looseKey } from '../../../errors/nearest-key';
import { getMember } from '../../../model/members/member-model';
import { labelOf } from '../../../model/traits';
import {
  type FamilyModel,
  type MemberModel,
  type ObjectModel,
  type Origin,
  REF_KEY,
} from '../../../model/type-model';
import { type Plain, getKey, isBuiltinKey, isObject, isObjectId } from '../../../model/values';
import type { Linker, Step } from '../../codec';
import { FAIL, type Fail, type Failed } from '../../failure';
import type { Run } from '../../run';
import { begin, finish } from './construction';
import { store } from './member-access';
import { restReader } from './undeclared-keys';
import { isUnexpectedReference, unexpectedReference } from '../references/unexpected-reference';
import { levelsTo } from '../../../model/members/wire-path';
import { unlessAbsent } from '../skips/absent-values';
import { sourceOf } from '../../foreign/entities';

// The plain loop that reads an object's members, and the slow paths that generated code shares.

export function notAnObject(model: ObjectModel | FamilyModel, value: unknown, run: Run): Fail {
  if (isObjectId(value)) return run.mismatch(model.label, value, '; the reference is not loaded');
  const hint = Array.isArray(value) && model.name ? `; the type of a list is [${model.name}]` : '';
  return run.mismatch(model.label, value, hint);
}

export function peekMember(member: MemberModel, target: object): unknown {
  try {
    return getMember(member, target);
  } catch {
    // A getter may fail until its setter has run. Then it has no value yet.
    return undefined;
  }
}

/** The member's value, through the flattened objects on the way to it. */
export function peekLeaf(
  { member, via }: Pick<Origin, 'member' | 'via'>,
  holder: unknown,
): unknown {
  return [...via, member].reduce((it, step) => (it ? peekMember(step, it) : undefined), holder);
}

/** The undeclared keys by their loose form. Listed once, however many members are missing. */
function strayKeys(model: ObjectModel, raw: Plain, run: Run): Map<string, string> {
  return run.once(model.spellings, raw, () => {
    const keys = Object.keys(raw).filter((key) => !model.spellings.has(key));
    return new Map(keys.reverse().map((key) => [looseKey(key), key]));
  });
}

/** A required member's key is not there: the default stands, a skipped value returns, or it is an issue. */
export function absent(
  model: ObjectModel,
  member: MemberModel,
  raw: Plain,
  target: object,
  run: Run,
  failed: Failed,
): Failed {
  if (peekMember(member, target) !== undefined) return failed;
  if (member.whenAbsent) return store(model, member, target, member.whenAbsent(), run, failed);
  if (member.optional) return failed;
  const similar = run.halted ? undefined : strayKeys(model, raw, run).get(looseKey(member.key));
  const hint = similar === undefined ? '' : `, but there is ${quote(similar)}`;
  const cause =
    getKey(raw, member.key) === null ? 'null counts as an absent key' : `the key is missing${hint}`;
  run.fail('missing', `expected ${labelOf(member.type)}; ${cause}`);
  return run.collect(failed, member.key);
}

export function readByLoop(model: ObjectModel, link: Linker): Step {
  const members = model.members.filter((it) => it.reads);
  const steps = members.map((it) => link.step(it.type));
  const builtin = members.map((it) => isBuiltinKey(it.key));
  const rest = restReader(model, link);
  return (given, run, depth) => {
    const raw = sourceOf(model, given, run, true);
    if (!isObject(raw)) return FAIL;
    if (depth >= run.maxDepth) return run.tooDeep();
    if (raw[REF_KEY] !== undefined && isUnexpectedReference(model, raw)) {
      return unexpectedReference(run);
    }
    const target = begin(model, run);
    let failed: Failed;
    for (let index = 0; index < members.length; index++) {
      const member = members[index];
      const sent = unlessAbsent(member, builtin[index] ? getKey(raw, member.key) : raw[member.key]);
      if (
        sent === undefined &&
        !(member.convertsAbsent && peekMember(member, target) === undefined)
      ) {
        if (needsKey(member)) failed = absent(model, member, raw, target, run, failed);
        continue;
      }
      const value = steps[index](sent, run, depth + levelsTo(member));
      failed =
        value === FAIL
          ? run.collect(failed, member.key)
          : store(model, member, target, value, run, failed);
    }
    if (rest) failed = rest(raw, target, run, depth, failed);
    return failed ? run.failWith(failed) : finish(model, target, run);
  };
}

/** Whether anything is to be done when the member's key is absent. */
export function needsKey(member: MemberModel): boolean {
  return !member.optional || member.whenAbsent !== undefined;
}
