import type { Tag } from '../../../../declarations/options';
import { quote } from '../../../../errors/issue';
import { levelsOf } from '../../../../model/tags/tag-model';
import type { FamilyModel, ObjectModel, RecordModel, TagModel } from '../../../../model/type-model';
import { type Plain, getKey } from '../../../../model/values';
import type { Linker, Step } from '../../../codec';
import { FAIL } from '../../../failure';
import { Run } from '../../../run';
import { getOrFail } from '../../members/member-access';
import { extraLevels, showTag, tagMember } from '../tags';

// A member or an extra key under the key of an outer tag may hold something else, as in release 0.1.0. The object
// is then written with that value and its own tag, which its own level reads back.

/**
 * Gives what stands under an outer key: the tag, the member's own value, or nothing. Undefined where
 * it is always the tag.
 */
export function outerWriter(model: ObjectModel, level: TagModel, link: Linker): Step | undefined {
  const { key, value: tag, values } = level;
  const declared = tagMember(model, key);
  const member = declared ?? (extraLevels(model).includes(level) ? model.extra : undefined);
  if (!member) return undefined;
  const write = link.step(declared?.type ?? (member.type as RecordModel).value);
  const takesTag = (): boolean =>
    !declared?.reads || link.reader.fit(member.type)(tag, new Run(1, 1, false, false), 0).fits;
  return (target, run, depth) => {
    let held = member.writes ? getOrFail(model, member, target as Plain, run) : undefined;
    if (!declared && held !== FAIL) held = getKey((held ?? {}) as Plain, key);
    if (held === undefined) return takesTag() ? tag : undefined;
    const written = held === FAIL ? FAIL : write(held, run, depth);
    return values.includes(written as Tag) ? tag : written;
  };
}

/** The outer levels whose key a member has, each with its writer. */
function sharedLevels(model: ObjectModel, link: Linker): [TagModel, Step][] {
  return levelsOf(model.tag?.outer).flatMap((level): [TagModel, Step][] => {
    const write = outerWriter(model, level, link);
    return write ? [[level, write]] : [];
  });
}

/** The class that starts a level needs its tag under its own key only where the outer key lacks it. */
export function withHeadTag(model: ObjectModel, link: Linker, own?: Step): Step | undefined {
  const shared = sharedLevels(model, link).find(([level]) => level === model.tag?.outer);
  if (!shared || model.tag?.value !== undefined || model.tag?.isFallback) return own;
  const [{ value: tag }, write] = shared;
  return (target, run, depth) => {
    // A fault of the member is reported at its own key.
    const isTagged = write(target, new Run(run.maxDepth, 1, true, false), depth) === tag;
    return own?.(target, run, depth) ?? (isTagged ? undefined : tag);
  };
}

/** Refuses such an object where the family reads by the outer tag, or the value is another class's tag. */
export function withOuterTags(
  family: FamilyModel,
  model: ObjectModel,
  link: Linker,
  body: Step,
): Step {
  const shared = sharedLevels(model, link);
  if (!shared.length) return body;
  const around = levelsOf(family.outer).map((it) => it.key);
  return (value, run, depth) => {
    for (const [{ key, value: tag }, write] of shared) {
      const written = write(value, run, depth + 1);
      if (written === FAIL) return run.under(key);
      if (written === tag || (around.includes(key) && !family.kindredTags?.has(written))) continue;
      const got = showTag(written);
      return run.failAt(
        key,
        'value',
        `expected the tag ${quote(tag)} of ${model.name}, got ${got}`,
      );
    }
    return body(value, run, depth);
  };
}
