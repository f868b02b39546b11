import { type MemberModel, type ObjectModel, VERSION_KEY } from '../../../model/type-model';
import { type Plain, getKey, isObject } from '../../../model/values';
import { type Fit, type Judge, type Linker, MAYBE, NO, YES, worstFit } from '../../codec';
import { FAIL } from '../../failure';
import { peekMember } from './read-members';
import { fitReference, isReference } from '../references/references';
import { respeller } from './spellings';
import { isUnknownKey, undeclared } from './undeclared-keys';
import { migrated } from '../versions/versions';
import { writtenMembers } from './write-members';

/** Judges plain data. During the search for ids it notes each one, and never stops early. */
export function fitInput(model: ObjectModel, link: Linker): Judge {
  const { extra, constructs, rejectsUnknownKeys } = model;
  const members = model.members.filter((it) => it.reads);
  const respell = respeller(model);
  const whenAbsent = (member: MemberModel): Fit => {
    if (member.optional || member.whenAbsent) return YES;
    return constructs ? MAYBE : NO;
  };
  return (given, run, depth) => {
    if (!isObject(given)) return NO;
    if (model.references && isReference(given)) return fitReference(model, given, run);
    if (depth >= run.maxDepth) return YES;
    const references = run.references?.indexing ? run.references : undefined;
    if (model.references) references?.note(model, given);
    const current = references ? migrated(model, given, run) : given;
    if (current === FAIL) return YES;
    // What an older version holds is known only to its migration.
    if (!references && model.version && given[VERSION_KEY] !== model.version.current) return MAYBE;
    const raw: Plain = respell?.(current).data ?? current;
    const fit = worstFit(members, (member) => {
      const sent = getKey(raw, member.key);
      const own =
        sent === undefined ? whenAbsent(member) : link.fit(member.type)(sent, run, depth + 1);
      return references ? YES : own;
    });
    if (fit && extra?.reads) {
      return Math.min(fit, link.fit(extra.type)(undeclared(model, raw), run, depth)) as Fit;
    }
    const isStrict = rejectsUnknownKeys && !extra && !references;
    return isStrict && Object.keys(raw).some((key) => isUnknownKey(model, key)) ? NO : fit;
  };
}

/** Judges an instance or a look-alike. */
export function fitValue(model: ObjectModel, link: Linker): Judge {
  const members = writtenMembers(model);
  return (value, run, depth) => {
    if (model.class && value instanceof model.class && !model.typeArguments.length) return YES;
    if (!isObject(value)) return NO;
    // A cycle is for writing to report.
    const seen = run.once(model, value, () => ({ fit: undefined as Fit | undefined }));
    if (seen.fit !== undefined || depth >= run.maxDepth) return seen.fit ?? YES;
    seen.fit = YES;
    return (seen.fit = worstFit(members, (member) => {
      const held = peekMember(member, value);
      if (held === undefined) return member.optional ? YES : NO;
      // Only a converter is in doubt here, and the rest of the shape speaks for it.
      return link.fit(member.type)(held, run, depth + 1) && YES;
    }));
  };
}
