import { DefinitionError } from '../../../errors/errors';
import { getMember, setMember } from '../../../model/members/member-model';
import type { MemberModel, ObjectModel } from '../../../model/type-model';
import type { Fail, Failed } from '../../failure';
import type { Run } from '../../run';
import { computedFor } from '../../../model/members/row-getters';

// Getting and setting a member may run the user's accessor, whose exception becomes an issue.

export function getterFailed(model: ObjectModel, error: unknown, source: object, run: Run): Fail {
  return run.threw('the getter', error, undefined, model, source);
}

export function getOrFail(
  model: ObjectModel,
  member: MemberModel,
  source: object,
  run: Run,
): unknown {
  try {
    const value = getMember(member, source);
    return value === undefined ? computedFor(model, member, source) : value;
  } catch (error) {
    return getterFailed(model, error, source, run);
  }
}

export function store(
  model: ObjectModel,
  member: MemberModel,
  target: object,
  value: unknown,
  run: Run,
  failed: Failed,
): Failed {
  try {
    setMember(member, target, value);
    return failed;
  } catch (error) {
    return storeFailed(model, member, target, value, error, run, failed);
  }
}

export function storeFailed(
  model: ObjectModel,
  member: MemberModel,
  target: object,
  value: unknown,
  error: unknown,
  run: Run,
  failed: Failed,
): Failed {
  const fault = error instanceof TypeError && faultOfClass(model, member, target, error);
  if (fault) {
    throw new DefinitionError(`${model.name} ${fault}. Mark a static method with @JsonCreator`, {
      cause: error,
    });
  }
  run.threw('the setter', error, value, model, target);
  return run.collect(failed, member.key);
}

/** Why no value at all could have been stored, if that is so. */
function faultOfClass(
  { constructs }: ObjectModel,
  { name }: MemberModel,
  target: object,
  { message }: TypeError,
): string | undefined {
  const isReadOnly = Object.getOwnPropertyDescriptor(target, name)?.writable === false;
  if (isReadOnly || !Object.isExtensible(target)) return `is frozen before ${name} can be set`;
  // Nothing else shows the private field behind an `accessor`. Engines and compilers all name it so.
  return !constructs && message.includes('private')
    ? `keeps ${name} in a private field, which construct: false leaves out`
    : undefined;
}
