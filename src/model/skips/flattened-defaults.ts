import type { MemberModel, ObjectModel } from '../type-model';
import { isSameDefault } from './defaults';

export function skipsDefaults({ members }: ObjectModel): boolean {
  return members.some((it) => (it.flattened ? skipsDefaults(it.flattened.model) : it.skipDefault));
}

/**
 * A flattened object that writes no key reads as absent, or as its parent's default. So its members
 * keep `skipDefault` only where each of these `standIns` has the same value.
 */
export function keepUnrestored(
  { members }: ObjectModel,
  standIns: readonly unknown[],
  get: (member: MemberModel, instance: object) => unknown,
): void {
  for (const member of members) {
    if (!member.flattened && !member.skipDefault) continue;
    const values = standIns.map((it) => (it == null ? undefined : get(member, it)));
    if (member.flattened) {
      keepUnrestored(member.flattened.model, values, get);
    } else {
      Object.assign(member, {
        skipDefault: values.every((it) => isSameDefault(member.initial, it)),
      });
    }
  }
}
