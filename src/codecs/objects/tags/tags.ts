import type { Tag } from '../../../declarations/options';
import { registry } from '../../../declarations/registry';
import { quote, quoteAll } from '../../../errors/issue';
import { neverAwaited } from '../../../errors/promises';
import { classesOf } from '../../../model/traits';
import type { FamilyModel, MemberModel, ObjectModel, TagModel } from '../../../model/type-model';
import { type Plain, describe, getKey } from '../../../model/values';
import type { Linker, Step } from '../../codec';
import { FAIL, type Fail } from '../../failure';
import type { Run } from '../../run';
import { readings } from '../../scalars/literal';
import { getOrFail } from '../members/member-access';
import { findKey } from '../members/spellings';

export function isTag(value: unknown): value is Tag {
  return typeof value === 'string' || Number.isFinite(value);
}

/** Completes "got …" for what stands where a tag is due. */
export function showTag(value: unknown): string {
  return isTag(value) ? quote(value) : describe(value);
}

/** The tag in plain data. Under `coerce`, `"1"` is the tag `1`. */
export function tagOfInput(family: FamilyModel, raw: Plain): unknown {
  const { key, variants, caseInsensitive, coerce } = family;
  const under = (spelling: string): unknown => getKey(raw, findKey(raw, spelling, caseInsensitive));
  let sent = under(key);
  if (sent === undefined) sent = familyTagMember(family)?.aliases.map(under).find(isTag);
  if (variants.has(sent as Tag)) return sent;
  const tags = readings(sent, coerce);
  return tags.find((it) => variants.has(it as Tag)) ?? tags[0];
}

/** The member that is declared under the tag's own key, if there is one. */
export function tagMember({ tag, members }: ObjectModel): MemberModel | undefined {
  return tag && members.find((it) => it.key === tag.key);
}

/** A base class declares it for all, so the first class tells, however large the family is. */
function familyTagMember({ variants, fallback }: FamilyModel): MemberModel | undefined {
  const [first = fallback] = variants.values();
  return first && tagMember(first);
}

/** A getter that throws shows no tag, which is then reported as missing. */
function peekKey(value: object, key: string): unknown {
  try {
    return neverAwaited(getKey(value, key));
  } catch {
    return undefined;
  }
}

/** The tag of a value that is no instance of a tagged class. */
export function tagOfLookAlike(family: FamilyModel, value: Plain): unknown {
  const tag = peekKey(value, family.key);
  const member = tag === undefined ? classesOf(family).map(tagMember).find(Boolean) : undefined;
  return member ? peekKey(value, member.name) : tag;
}

/** The tag that an instance of the fallback class stands for. */
export function tagOfFallback(family: FamilyModel, value: Plain): unknown {
  return registry.tagsRead.get(value) ?? tagOfLookAlike(family, value);
}

export function listTags(families: readonly FamilyModel[]): string {
  const tags = families.flatMap((it) => [...it.variants.keys()]);
  return tags.length
    ? `one of ${quoteAll(new Set(tags))}`
    : `the tag of a subclass of ${families[0].name}, but none is loaded`;
}

/** Refuses input whose tag none of the families knows. */
export function unknownTag(families: readonly FamilyModel[], raw: Plain, run: Run): Fail {
  const { key } = families[0];
  const tag = tagOfInput(families[0], raw);
  if (tag === undefined) {
    return run.failAt(key, 'missing', `the tag is missing; expected ${listTags(families)}`);
  }
  const code = isTag(tag) ? 'value' : 'type';
  return run.failAt(key, code, `expected ${listTags(families)}, got ${showTag(tag)}`);
}

/** Gives the tag to write for an object, where it is not simply the class's own. */
export function tagWriter(model: ObjectModel, link: Linker): Step | undefined {
  const { key, value: own, isFallback } = model.tag as TagModel;
  const member = tagMember(model);
  if (!member && !isFallback) return undefined;
  const write = member && link.step(member.type);
  return (target, run, depth) => {
    const held = member && getOrFail(model, member, target as Plain, run);
    if (held === FAIL) return FAIL;
    const declared = write && held !== undefined ? write(held, run, depth) : undefined;
    if (declared === FAIL) return FAIL;
    if (!isFallback) {
      return declared === undefined || declared === own
        ? own
        : run.fail(
            'value',
            `expected the tag ${quote(own)} of ${model.name}, got ${showTag(declared)}`,
          );
    }
    const tag =
      registry.tagsRead.get(target as Plain) ?? declared ?? peekKey(target as Plain, key) ?? own;
    return isTag(tag) ? tag : run.fail('missing', `this ${model.name} has no tag to write`);
  };
}
