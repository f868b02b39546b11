import type { Tag } from '../../../declarations/options';
import { registry } from '../../../declarations/registry';
import { quote, quoteAll } from '../../../errors/issue';
import { neverAwaited } from '../../../errors/promises';
import { isTag, levelsOf } from '../../../model/tags/tag-model';
import { classesOf } from '../../../model/traits';
import type { FamilyModel, MemberModel, ObjectModel, TagModel } from '../../../model/type-model';
import { type Plain, describe, getKey } from '../../../model/values';
import type { Linker, Step } from '../../codec';
import { FAIL, type Fail } from '../../failure';
import type { Run } from '../../run';
import { readings } from '../../scalars/literal';
import { getOrFail } from '../members/member-access';
import { findKey } from '../members/spellings';
import { wrapperKey, wrapperTag } from './envelopes/wrapper';

/** Completes "got …" for what stands where a tag is due. */
export function showTag(value: unknown): string {
  return isTag(value) ? quote(value) : describe(value);
}

/** What stands under a tag's key, or under an alias of the member that is declared there. */
export function sentUnder(
  raw: Plain,
  key: string,
  caseInsensitive: boolean,
  member?: MemberModel,
): unknown {
  const under = (spelling: string): unknown => getKey(raw, findKey(raw, spelling, caseInsensitive));
  const sent = under(key);
  return sent === undefined ? member?.aliases.map(under).find(isTag) : sent;
}

/** The tag in plain data. Under `coerce`, `"1"` is the tag `1`. */
export function tagOfInput(family: FamilyModel, raw: Plain, run: Run): unknown {
  const { key, variants, caseInsensitive, coerce, tagging } = family;
  if (tagging === 'wrapper') return wrapperTag(family, raw);
  const sent =
    tagging === 'parent'
      ? run.parentTags?.given(key)
      : sentUnder(raw, key, caseInsensitive, familyTagMember(family));
  if (variants.has(sent as Tag)) return sent;
  const tags = readings(sent, coerce);
  return tags.find((it) => variants.has(it as Tag)) ?? tags[0];
}

/** The member that is declared under the key of a tag in the object, if there is one. */
export function tagMember({ tag, members }: ObjectModel, key: string): MemberModel | undefined {
  return tag && members.find((it) => it.key === key);
}

export function tagMembers(model: ObjectModel): MemberModel[] {
  return levelsOf(model.tag).flatMap(({ key }) => tagMember(model, key) ?? []);
}

/** The outer levels under whose key anything but the tag belongs to `@JsonExtra`. */
export function extraLevels(model: ObjectModel): TagModel[] {
  if (!model.extra || model.layout) return [];
  return levelsOf(model.tag?.outer).filter(({ key }) => !tagMember(model, key));
}

/** A base class declares it for all, so the first class tells, however large the family is. */
export function familyTagMember(family: FamilyModel, key = family.key): MemberModel | undefined {
  const [first = family.fallback] = family.variants.values();
  return first && tagMember(first, key);
}

/** A getter that throws shows no tag, which is then reported as missing. */
export function peekKey(value: object, key: string): unknown {
  try {
    return neverAwaited(getKey(value, key));
  } catch {
    return undefined;
  }
}

/** The tag of a value that is no instance of a tagged class. */
export function tagOfLookAlike(family: FamilyModel, value: Plain, run: Run): unknown {
  const { key, tagging } = family;
  if (tagging === 'parent') return run.parentTags?.given(key);
  const tag = peekKey(value, key);
  if (tag !== undefined) return tag;
  const member = classesOf(family)
    .map((it) => tagMember(it, key))
    .find(Boolean);
  return member && peekKey(value, member.name);
}

/** The tag that an instance of the fallback class stands for, if any. */
export function tagOfFallback(family: FamilyModel, value: Plain, run: Run): unknown {
  const read = registry.tagsRead.get(value);
  const { tag, detachedTag } = family.fallback as ObjectModel;
  // One that was read without a tag may have been given one since, where that stands among its members.
  if (read === null) return tag && tagOfLookAlike(family, value, run);
  return read ?? tagOfLookAlike(family, value, run) ?? (tag ?? detachedTag)?.value;
}

/** The class that a tag stands for. */
export function variantOfTag(family: FamilyModel, tag: unknown): ObjectModel | undefined {
  if (tag === undefined) return family.sole ?? family.head ?? family.fallback;
  return family.variants.get(tag as Tag) ?? (isTag(tag) ? family.fallback : undefined);
}

/** Has an instance of the fallback class keep the tag that it was read with, or that it had none. */
export function rememberTag(family: FamilyModel, instance: unknown, tag: unknown): void {
  if (instance === FAIL || (tag === undefined && family.sole)) return;
  registry.tagsRead.set(instance as object, (tag as Tag | undefined) ?? null);
}

export function listTags(families: readonly FamilyModel[]): string {
  const tags = families.flatMap((it) => [...it.variants.keys()]);
  return tags.length
    ? `one of ${quoteAll(new Set(tags))}`
    : `the tag of a subclass of ${families[0].name}, but none is loaded`;
}

/** Says why `tag` is none of the families'. The caller adds the place. */
function refuseTag(families: readonly FamilyModel[], tag: unknown, run: Run): Fail {
  const known = listTags(families);
  if (tag === undefined) return run.fail('missing', `the tag is missing; expected ${known}`);
  const isOfKind =
    typeof tag === 'boolean' ? families.some((it) => it.variants.has(!tag)) : isTag(tag);
  return isOfKind
    ? run.fail('value', `expected ${known}, got ${quote(tag)}`)
    : run.fail('type', `expected ${known}, got ${describe(tag)}`);
}

/** Refuses input whose tag none of the families knows. */
export function unknownTag(families: readonly FamilyModel[], raw: Plain, run: Run): Fail {
  const [{ key, tagging }] = families;
  const tag = tagOfInput(families[0], raw, run);
  if (tagging === 'parent') {
    run.parentTags?.refusals.set(key, () => refuseTag(families, tag, run));
    return run.failWith([]);
  }
  if (tagging === 'wrapper' && tag === undefined) {
    const got = `${Object.keys(raw).length} keys`;
    return run.fail('type', `expected a single key, which is ${listTags(families)}, got ${got}`);
  }
  refuseTag(families, tag, run);
  const step = tagging === 'wrapper' ? wrapperKey(raw) : key;
  return step === undefined ? FAIL : run.under(step);
}

/** Gives the tag to write for an object, or none, where it is not simply the class's own. */
export function tagWriter(model: ObjectModel, level: TagModel, link: Linker): Step | undefined {
  const { key, value: own, values, isFallback } = level;
  const member = tagMember(model, key);
  if (!member && !isFallback) return undefined;
  const write = member && link.step(member.type);
  const isNeeded = member?.reads && !member.optional;
  return (target, run, depth) => {
    const held = member && getOrFail(model, member, target as Plain, run);
    if (held === FAIL) return FAIL;
    const declared = write && held !== undefined ? write(held, run, depth) : undefined;
    if (declared === FAIL) return FAIL;
    if (!isFallback && declared !== undefined && !values.includes(declared as Tag)) {
      const due = own === undefined ? 'no tag for' : `the tag ${quote(own)} of`;
      return run.fail('value', `expected ${due} ${model.name}, got ${showTag(declared)}`);
    }
    let tag: unknown = own ?? declared;
    if (isFallback) {
      const read = registry.tagsRead.get(target as Plain);
      const shown = read ?? declared ?? peekKey(target as Plain, key);
      tag = shown ?? (read === null ? undefined : own);
    }
    return isTag(tag) || (tag === undefined && !isNeeded)
      ? tag
      : run.fail('missing', `this ${model.name} has no tag to write`);
  };
}
