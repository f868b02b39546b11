import { isRecursive, reachableFrom, unwrap } from '../../../model/traits';
import { ID_KEY, type MemberModel, type ObjectModel, VERSION_KEY } from '../../../model/type-model';
import { type Plain, getKey, isObject, isPlain } from '../../../model/values';
import type { Linker } from '../../codec';
import { FAIL } from '../../failure';
import type { Run } from '../../run';
import { BY_ID, BY_VERSION, byClass } from '../../unions/claims';
import {
  COERCED,
  DEFAULTED,
  EXACT,
  Fit,
  GUESSED,
  GUESSED_MEMBER,
  type Judge,
  MIGRATED,
  MISFIT,
  MISSING,
  RULED_OUT,
  SKIPPED,
  WRONG,
  judgedOnce,
  sizeOf,
} from '../../unions/fit';
import { fitReference, isReference } from '../references/references';
import { isUnexpectedReference } from '../references/unexpected-reference';
import { migrated, sentVersion } from '../versions/versions';
import { peekMember } from './read-members';
import { arranger, judgingInput } from '../layouts/fit-layout';
import { levelsTo } from '../../../model/members/wire-path';
import { isUnknownKey, undeclared } from './undeclared-keys';
import { writtenMembers } from './write-members';
import { unlessAbsent } from '../skips/absent-values';
import { isRelation, unwrapped } from '../../../model/relations';

/** Whether a literal member says that another branch is meant. It spares judging the rest. */
function literalTest(
  members: readonly MemberModel[],
  link: Linker,
  get: (member: MemberModel, source: Plain) => unknown,
): (source: Plain, run: Run) => boolean {
  const tests = members.flatMap((member) => {
    const type = unwrap(member.type);
    if (type.kind !== 'literal') return [];
    const values = new Set<unknown>(type.values);
    const judge = link.fit(type);
    return (source: Plain, run: Run): boolean => {
      const held = unlessAbsent(member, get(member, source));
      if (held === undefined || values.has(held)) return false;
      return (typeof held === 'string' && !type.coerce) || !judge(held, run, 0).fits;
    };
  });
  return (source, run) => tests.some((test) => test(source, run));
}

function flawOfAbsent(model: ObjectModel, member: MemberModel): number {
  if (member.optional) return 0;
  if (member.whenAbsent || member.skipDefault || member.omitting) return SKIPPED;
  return model.constructs ? DEFAULTED : MISSING;
}

/** Judges plain data. During the search for ids it notes each one. */
export function fitInput(model: ObjectModel, link: Linker): Judge {
  const { extra, rejectsUnknownKeys, version, class: type } = model;
  const members = model.members.filter((it) => it.reads);
  const judges = members.map((it) => judgingInput(it, link.fit(it.type)));
  const arrange = arranger(model);
  const isRuledOut = literalTest(members, link, (member, raw) => getKey(raw, member.key));
  const ofInstance = type ? byClass(type) : 0;

  const claimTo = (given: Plain): number =>
    (type && given instanceof type ? ofInstance : 0) +
    (version && VERSION_KEY in given ? BY_VERSION : 0) +
    (model.references && ID_KEY in given ? BY_ID : 0);

  const fitOfMembers = (raw: Plain, given: Plain, run: Run, depth: number): Fit => {
    const fit = new Fit();
    for (let index = 0; index < members.length; index++) {
      const member = members[index];
      const sent = getKey(raw, member.key);
      if (sent === null && member.nullAsAbsent) {
        fit.flaws |= flawOfAbsent(model, member) | COERCED;
      } else if (sent !== undefined) {
        fit.add(sent, judges[index](sent, run, depth + levelsTo(member)));
      } else {
        fit.flaws |= flawOfAbsent(model, member) | (given[member.key] === '' ? COERCED : 0);
      }
    }
    if (extra?.reads) {
      const rest = link.fit(extra.type)(undeclared(model, raw), run, depth);
      fit.add(undefined, rest.with({ taken: rest.taken - 1 }));
    } else if (rejectsUnknownKeys && !extra && !model.layout) {
      const isUnknown = (key: string): boolean =>
        isUnknownKey(model, key) && raw[key] !== undefined;
      if (Object.keys(raw).some(isUnknown)) fit.flaws |= WRONG;
    }
    return fit;
  };

  /** What another version holds is known only to its migration. */
  const fitOfOtherVersion = (raw: Plain, from: unknown, run: Run, depth: number): Fit => {
    // With no migration it takes nothing. It still fits, so that newer data is not read by shape.
    if (typeof from !== 'number' || !version?.migrations[from]) return new Fit(MIGRATED, 0);
    const sent = members.map((it) => getKey(raw, it.key)).filter((it) => it !== undefined);
    const taken = sent.reduce((sum: number, it) => sum + sizeOf(it, run, depth + 1), 1);
    return new Fit(MIGRATED, taken);
  };

  const judge: Judge = (held, run, depth) => {
    const given = unwrapped(held);
    if (!isObject(given)) return MISFIT;
    if (model.references && isReference(given)) return fitReference(model, given, run);
    if (depth >= run.maxDepth) return EXACT;
    const search = run.references?.indexing ? run.references : undefined;
    if (model.references) search?.note(model, given);
    const current = search ? migrated(model, given, run) : given;
    if (current === FAIL) return EXACT;
    const arranged = arrange?.(current);
    const raw = arranged?.data ?? current;
    if (search) return fitOfMembers(raw, current, run, depth);
    const sent = version && sentVersion(model, given, run);
    let fit: Fit;
    const from = sent ?? 1;
    if (version && from !== version.current) fit = fitOfOtherVersion(raw, from, run, depth);
    else if (isRuledOut(raw, run)) return RULED_OUT;
    else fit = fitOfMembers(raw, given, run, depth);
    if (arranged?.ofPaths && from === (version?.current ?? from)) {
      fit.add(undefined, arranged.ofPaths);
    }
    if (version && sent === undefined) fit.flaws |= MIGRATED;
    if (isUnexpectedReference(model, given)) fit.flaws |= WRONG;
    const claim = claimTo(given);
    return claim ? fit.claimed(claim) : fit;
  };
  return isRecursive(model) ? judgedOnce(judge, false) : judge;
}

/** Judges an instance or a look-alike. */
export function fitValue(model: ObjectModel, link: Linker): Judge {
  const { class: type, typeArguments } = model;
  const members = writtenMembers(model);
  const isRuledOut = literalTest(members, link, peekMember);
  const withInstances = members.filter((it) => reachableFrom(it.type).some((it) => 'class' in it));
  const claim = type ? byClass(type) : 0;
  const ownFit = EXACT.with({ model, taken: 1 + members.length }).claimed(claim);

  const fitOfMembers: Judge = (given, run, depth) => {
    const value = given as Plain;
    const ruledOut = isRuledOut(value, run);
    const fit = new Fit(ruledOut ? WRONG : 0);
    fit.model = model;
    // Even a branch that is ruled out shows which instances have a class of their own here.
    for (const member of ruledOut ? withInstances : members) {
      const given = peekMember(member, value);
      const held = unlessAbsent(member, given);
      // A branch that can write the null comes first.
      if (given === null && member.nullAsAbsent) fit.flaws |= COERCED;
      if (held !== undefined) {
        fit.add(held, link.fit(member.type)(held, run, depth + levelsTo(member)));
      } else if (!member.optional && !member.convertsAbsent && !member.computedBy) {
        fit.flaws |= MISSING;
      }
    }
    if (fit.flaws & GUESSED) fit.flaws = (fit.flaws & ~GUESSED) | GUESSED_MEMBER;
    // Any object at all passes for a class whose members are all optional.
    const showsNoMember =
      fit.fits && fit.taken === 1 && (!isPlain(value) || Object.keys(value).length > 0);
    if (ruledOut || showsNoMember) fit.taken = 0;
    return fit;
  };
  const judge = isRecursive(model) ? judgedOnce(fitOfMembers, true) : fitOfMembers;

  return (held, run, depth) => {
    if (type && held instanceof type && !typeArguments.length) return ownFit;
    const value = unwrapped(held);
    const isOwn = type && value instanceof type;
    if (isOwn && !typeArguments.length) return ownFit;
    if (!isObject(value) || isRelation(value)) return MISFIT;
    const fit = depth >= run.maxDepth ? EXACT : judge(value, run, depth);
    return isOwn ? fit.claimed(claim) : fit;
  };
}
