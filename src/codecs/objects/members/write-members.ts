import { levelsOf } from '../../../model/tags/tag-model';
import { isRecursive, labelOf } from '../../../model/traits';
import { ID_KEY, type MemberModel, type ObjectModel, VERSION_KEY } from '../../../model/type-model';
import { type Plain, foldKey, setKey } from '../../../model/values';
import type { Linker, Step } from '../../codec';
import { FAIL, type Fail, type Failed } from '../../failure';
import type { Run } from '../../run';
import { getOrFail } from './member-access';
import { sourceOf } from '../../foreign/entities';
import { idOf } from '../references/references';
import { outerWriter, withHeadTag } from '../tags/levels/outer-members';
import { extraLevels, tagMembers, tagWriter } from '../tags/tags';
import { levelsTo } from '../../../model/members/wire-path';
import { REST } from '../../../model/layouts/placement';
import { unlessAbsent } from '../skips/absent-values';
import { isSkipped, valueWriter } from '../skips/skipped-values';

// The parts of writing an object that both engines share, and the plain loop made of them.

/** A key that comes before the members: the tag, the version or the id. */
interface Header {
  readonly key: string;
  /** Its value, or the step that gives it for an object. */
  readonly value: string | number | boolean | Step;
  /** The step may give nothing. */
  readonly optional?: boolean;
}

export function headersOf(model: ObjectModel, link: Linker): Header[] {
  const { tag, version, references } = model;
  const headers: Header[] = [];
  for (const level of levelsOf(tag)) {
    const step =
      level === tag
        ? withHeadTag(model, link, tagWriter(model, level, link))
        : outerWriter(model, level, link);
    const value = step ?? level.value;
    const optional = level.isFallback || level.value === undefined || (level !== tag && !!step);
    if (value !== undefined) headers.push({ key: level.key, value, optional });
  }
  if (version) headers.push({ key: VERSION_KEY, value: version.current });
  if (references) headers.push({ key: ID_KEY, value: (target, run) => idOf(model, target, run) });
  return headers;
}

export function writtenMembers(model: ObjectModel): MemberModel[] {
  const asTags = tagMembers(model);
  return model.members.filter((it) => it.writes && !asTags.includes(it));
}

/** Only such a class pays for the search for cycles. */
export function canHoldItself(model: ObjectModel): boolean {
  return !model.references && isRecursive(model);
}

export function undefinedMember(member: MemberModel, run: Run): Fail {
  return run.fail(
    'missing',
    `expected ${labelOf(member.type)}, got ${member.nullAsAbsent ? 'null or ' : ''}undefined; if it may be absent, declare it optional`,
  );
}

type RestWriter = (source: object, out: Plain, run: Run, depth: number, failed: Failed) => Failed;

/** Adds the keys that `@JsonExtra` holds. Undefined for a class without it. */
export function restWriter(model: ObjectModel, link: Linker): RestWriter | undefined {
  const { extra, reservedKeys, caseInsensitive } = model;
  if (!extra?.writes) return undefined;
  const write = link.step(extra.type);
  const asHeaders = extraLevels(model).map((it) => it.key);
  return (source, out, run, depth, failed) => {
    const held = getOrFail(model, extra, source, run);
    const rest = held === FAIL ? FAIL : write(held ?? {}, run, depth);
    if (rest === FAIL) return run.collect(failed);
    if (model.layout) {
      out[REST] = rest;
      return failed;
    }
    for (const [key, value] of Object.entries(rest as Plain)) {
      if (asHeaders.includes(key)) continue;
      if (reservedKeys.has(foldKey(key, caseInsensitive))) {
        run.fail('value', `${extra.name} holds a key that the class declares`);
        failed = run.collect(failed, key);
      } else {
        setKey(out, key, value);
      }
    }
    return failed;
  };
}

export function writeByLoop(model: ObjectModel, link: Linker): Step {
  const headers = headersOf(model, link);
  const members = writtenMembers(model);
  const steps = members.map((it) => valueWriter(it, it.type, link));
  const rest = restWriter(model, link);
  const watched = canHoldItself(model);
  return (given, run, depth) => {
    const source = sourceOf(model, given, run, false);
    if (source === FAIL) return FAIL;
    if (depth >= run.maxDepth) return run.tooDeep();
    if (watched && !run.enter(source, model)) return FAIL;
    const out: Plain = {};
    let failed: Failed;
    for (const { key, value } of headers) {
      const result = typeof value === 'function' ? value(source, run, depth + 1) : value;
      if (result === FAIL) failed = run.collect(failed, key);
      else if (result !== undefined) setKey(out, key, result);
    }
    for (let index = 0; index < members.length; index++) {
      const member = members[index];
      const value = unlessAbsent(member, getOrFail(model, member, source as object, run));
      if (value === undefined && member.optional) continue;
      const skipped = isSkipped(member, value, source as object);
      // A union may need the key after all, and so its value as it would be written.
      if (skipped && !run.skippedKeys) continue;
      let result: unknown = FAIL;
      if (value === undefined && !member.convertsAbsent) undefinedMember(member, run);
      else if (value !== FAIL) result = steps[index](value, run, depth + levelsTo(member));
      if (result === FAIL && link.excuse) result = link.excuse(member.type, value, run, depth + 1);
      if (result === FAIL) failed = run.collect(failed, member.key);
      else if (result === undefined) continue;
      else if (skipped) run.skippedKeys?.push({ out, key: member.key, value: result });
      else setKey(out, member.key, result);
    }
    if (rest) failed = rest(source as object, out, run, depth, failed);
    if (watched) run.leave();
    return failed ? run.failWith(failed) : out;
  };
}
