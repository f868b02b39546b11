import type { Segment } from '../../../errors/issue';
import type { MemberModel, ObjectModel } from '../../../model/type-model';
import type { Step } from '../../codec';
import { type Draft, FAIL } from '../../failure';

/** Offers the member's `message` to the issues that are at `path`, and not below it. */
export function offerMessage(
  member: MemberModel,
  drafts: readonly Draft[],
  path: readonly Segment[],
): void {
  if (member.message === undefined) return;
  for (const draft of drafts) {
    const { steps, bundled } = draft;
    if (draft.skipsStep || steps.length > path.length) continue;
    if (!steps.every((step, index) => step === path[steps.length - 1 - index])) continue;
    if (bundled) offerMessage(member, bundled, path.slice(steps.length));
    else if (steps.length === path.length) (draft.wordings ??= []).push(member.message);
  }
}

/** The layer for a class in which some member has a `message`. */
export function withMessages(model: ObjectModel, body: Step): Step {
  const members = model.members.filter((it) => it.message !== undefined);
  if (!members.length) return body;
  return (value, run, depth) => {
    const result = body(value, run, depth);
    if (result !== FAIL) return result;
    for (const member of members) offerMessage(member, run.pending as Draft[], [member.key]);
    return FAIL;
  };
}
