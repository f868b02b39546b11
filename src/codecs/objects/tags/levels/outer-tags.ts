import type { Tag } from '../../../../declarations/options';
import { quote } from '../../../../errors/issue';
import { levelsOf } from '../../../../model/tags/tag-model';
import type { FamilyModel, ObjectModel, TagModel } from '../../../../model/type-model';
import { type Plain, getKey, setKey } from '../../../../model/values';
import { rounded } from '../../../../text/exact-number';
import type { Fail } from '../../../failure';
import type { Run } from '../../../run';
import { readings } from '../../../scalars/literal';
import { findKey } from '../../members/spellings';
import {
  extraLevels,
  familyTagMember,
  peekKey,
  sentUnder,
  showTag,
  tagMember,
  variantOfTag,
} from '../tags';

// Where a class of a second level is the declared type, the tags around its own may be absent.

function sentFor(family: FamilyModel, { key }: TagModel, raw: Plain): unknown {
  return sentUnder(raw, key, family.caseInsensitive, familyTagMember(family, key));
}

export function hasOuterTag(family: FamilyModel, raw: Plain): boolean {
  return !!family.outer && sentFor(family, family.outer, raw) !== undefined;
}

/** Release 0.1.0 wrote no outer tag, and a member under its key as any other. */
function isOfMember(family: FamilyModel, { key }: TagModel, raw: Plain): boolean {
  const tag = peekKey(raw, family.key);
  const variant = tag !== undefined && variantOfTag(family, tag);
  if (!variant) return false;
  return !!tagMember(variant, key) || extraLevels(variant).some((it) => it.key === key);
}

/** The level around the family at which the data names another class. */
export function wrongOuterTag(family: FamilyModel, raw: Plain): TagModel | undefined {
  if (!family.outer) return undefined;
  return levelsOf(family.outer).find((level) => {
    const sent = sentFor(family, level, raw);
    const isOwn = (tag: unknown): boolean => level.values.includes(tag as Tag);
    const tags = readings(sent, family.coerce);
    if (sent === undefined || tags.some(isOwn)) return false;
    return tags.some((it) => family.kindredTags?.has(it)) || !isOfMember(family, level, raw);
  });
}

export function refuseOuterTag(family: FamilyModel, raw: Plain, run: Run): Fail | undefined {
  const level = wrongOuterTag(family, raw);
  if (!level || isOfMember(family, level, raw)) return undefined;
  const got = showTag(rounded(sentFor(family, level, raw)));
  return run.failAt(level.key, 'value', `expected ${quote(level.value)}, got ${got}`);
}

/** Gives migrated data the tags of the other levels, where the migration has not passed them on. */
export function keepLevels(model: FamilyModel | ObjectModel, before: Plain, after: Plain): void {
  const under = (data: Plain, key: string): unknown =>
    rounded(getKey(data, findKey(data, key, model.caseInsensitive)));
  const keep = (key: string): unknown => {
    if (under(after, key) === undefined) setKey(after, key, under(before, key));
    return under(after, key);
  };
  for (const { key } of levelsOf(model.kind === 'family' ? model.outer : model.tag?.outer)) {
    keep(key);
  }
  if (model.kind !== 'family' || !model.levels.size) return;
  for (let level: FamilyModel | undefined = model; level;) {
    const { variants, levels, key }: FamilyModel = level;
    const tag = readings(keep(key), model.coerce).find((it) => variants.has(it as Tag));
    level = levels.get(variants.get(tag as Tag) as ObjectModel);
  }
}
