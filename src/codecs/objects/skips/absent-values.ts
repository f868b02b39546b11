import type { MemberModel } from '../../../model/type-model';

/** A member's value, in the input or in memory, with `undefined` for a `null` that counts as absent. */
export function unlessAbsent(member: MemberModel, value: unknown): unknown {
  return value === null && member.nullAsAbsent ? undefined : value;
}
