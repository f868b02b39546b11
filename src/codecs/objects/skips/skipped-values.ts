import { isSameDefault } from '../../../model/skips/defaults';
import type { MemberModel, TypeModel } from '../../../model/type-model';
import type { Linker, Step } from '../../codec';
import { digitsOf } from '../../digits/kept-digits';
import { FAIL } from '../../failure';

export function canSkip(member: MemberModel): boolean {
  return member.skipNull || member.skipEmptyArray || member.skipDefault;
}

/** Whether writing may leave the key out. */
export function mayBeLeftOut(member: MemberModel): boolean {
  return member.optional || canSkip(member) || !!member.omitting;
}

export function isSkipped(member: MemberModel, value: unknown, source: object): boolean {
  if (member.skipDefault && isSameDefault(member.initial, value)) {
    // A number with more digits than it shows only looks like the default.
    return !digitsOf(source)?.has(member.name);
  }
  return value === null
    ? member.skipNull
    : member.skipEmptyArray && Array.isArray(value) && !value.length;
}

/** Writes a member's value as `type`. It gives `undefined` where a converter leaves the key out. */
export function valueWriter(member: MemberModel, type: TypeModel, link: Linker): Step {
  const { omitting, initial } = member;
  const write = link.step(omitting ?? type);
  if (!omitting || initial === undefined) return write;
  return (value, run, depth) => {
    const result = write(value, run, depth);
    if (result !== undefined || Object.is(value, initial)) return result;
    // The key would read as the default, so the converter must take the two for the same.
    const usual = write(initial, run, depth);
    if (usual === undefined || usual === FAIL) return usual;
    return run.fail(
      'value',
      'the converter leaves the key out, but an absent key reads as another value, the default',
    );
  };
}
