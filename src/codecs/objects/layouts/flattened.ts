import { sampleOf } from '../../../model/classes/sample';
import { leavesOf } from '../../../model/layouts/wire-model';
import type { MemberModel, ObjectModel } from '../../../model/type-model';
import type { Plain } from '../../../model/values';
import type { Step } from '../../codec';
import { type Draft, FAIL } from '../../failure';
import { peekMember } from '../members/read-members';
import { unlessAbsent } from '../skips/absent-values';

export function hasDefault({ class: type, constructs }: ObjectModel, member: MemberModel): boolean {
  return !!type && constructs && peekMember(member, sampleOf(type)) !== undefined;
}

/** What the member loop gets for a flattened member none of whose keys was sent. */
function withoutKeys(model: ObjectModel, member: MemberModel): unknown {
  if (member.flattened?.nullWithoutKeys) return null;
  return member.optional || hasDefault(model, member) ? undefined : Object.create(null);
}

/** Gives the function that adds to gathered data an object for each flattened member. */
export function grouper(model: ObjectModel, isPatch = false): (data: Plain) => Plain {
  const groups = model.members.flatMap((member) => {
    if (!member.flattened || !member.reads) return [];
    return { member, leaves: leavesOf(member.flattened.model).map((it) => it.member) };
  });
  return (data) => {
    for (const { member, leaves } of groups) {
      let own: Plain | undefined;
      for (const leaf of leaves) {
        const value = unlessAbsent(leaf, data[leaf.key]);
        if (value !== undefined) (own ??= Object.create(null))[leaf.key] = value;
      }
      data[member.key] = own ?? (isPatch ? undefined : withoutKeys(model, member));
    }
    return data;
  };
}

/** A flattened member is no step of a path, so the issues inside it become its parent's own. */
export function liftingIssues(model: ObjectModel, body: Step): Step {
  const keys = new Set<unknown>(model.members.filter((it) => it.flattened).map((it) => it.key));
  if (!keys.size) return body;
  const lift = (draft: Draft): Draft | readonly Draft[] => {
    if (!keys.has(draft.steps.at(-1))) return draft;
    draft.steps.pop();
    return draft.bundled && !draft.steps.length ? draft.bundled : draft;
  };
  return (value, run, depth) => {
    const result = body(value, run, depth);
    return result === FAIL ? run.failWith((run.pending as Draft[]).flatMap(lift)) : result;
  };
}
