import { isCollection, isHandle, isUnloaded } from '../../model/relations';
import { layersOf } from '../../model/traits';
import type { MemberModel } from '../../model/type-model';
import { describe, isObject } from '../../model/values';

/** Why a patch may not give `sent` to a member that holds a relation, if it may not. */
export function relationAtRisk(
  member: MemberModel,
  target: object,
  held: unknown,
  sent: unknown,
): string | undefined {
  if (!isCollection(held) && !isHandle(held)) return undefined;
  // A converter makes a new relation, and a setter decides for itself what becomes of the old one.
  if (layersOf(member.type, false).some((it) => it.kind === 'custom')) return undefined;
  if (isHandle(held)) {
    return isObject(sent) && isUnloaded(held)
      ? `${member.name} is not loaded; load it before it is patched`
      : undefined;
  }
  const isField = Object.getOwnPropertyDescriptor(target, member.name)?.writable;
  return isField && !isObject(sent)
    ? `a patch would replace ${describe(held)} with plain data; change ${member.name} through its own methods, or map a setter that does`
    : undefined;
}
