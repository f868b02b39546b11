import type { Tag } from '../../../declarations/options';
import { registry } from '../../../declarations/registry';
import { lineage } from '../../../declarations/store';
import type { Constructor } from '../../../declarations/type';
import { quote } from '../../../errors/issue';
import { inheritedTag, isTag } from '../../../model/tags/tag-model';
import { classesOf } from '../../../model/traits';
import type { FamilyModel, ObjectModel } from '../../../model/type-model';
import { type Plain, describe, isObject } from '../../../model/values';
import { FAIL, type Fail } from '../../failure';
import type { Run } from '../../run';
import { notAnObject } from '../members/read-members';
import { wrapperKey } from './envelopes/wrapper';
import { hasOuterTag, wrongOuterTag } from './levels/outer-tags';
import { listTags, showTag, tagOfFallback, tagOfInput, tagOfLookAlike, variantOfTag } from './tags';

type Finder = (value: Plain, run: Run) => ObjectModel | undefined;

/** Finds the class to write a value as: its nearest tagged ancestor, or what its tag key says. */
export function variantFinder(family: FamilyModel): Finder {
  const byPrototype = new Map(classesOf(family).map((it) => [it.class?.prototype, it]));
  const inLevels = new Map([...family.levels].map(([head, it]) => [head, variantFinder(it)]));
  const [root] = lineage(family.class);
  return (value, run) => {
    const prototype = Object.getPrototypeOf(value);
    for (let link = prototype; link; link = Object.getPrototypeOf(link)) {
      const variant = byPrototype.get(link);
      if (variant) return variant;
    }
    // A sibling class is not a look-alike: it has said what it is.
    const isKin = value instanceof root;
    const own = isKin ? inheritedTag(prototype.constructor as Constructor) : undefined;
    if (own ? own.outer?.value !== family.outer?.value : wrongOuterTag(family, value)) {
      return undefined;
    }
    const sibling = isKin ? (registry.tagsRead.get(value) ?? own?.values[0]) : undefined;
    if (sibling !== undefined) return family.variants.get(sibling);
    const tag = tagOfLookAlike(family, value, run);
    if (tag === undefined) return family.sole ?? family.head;
    const variant = variantOfTag(family, tag);
    const further = variant && inLevels.get(variant);
    return further ? further(value, run) : variant;
  };
}

/** The same for writing, with an issue where there is no class, or it would read back as another. */
export function variantChooser(
  family: FamilyModel,
): (value: unknown, run: Run) => ObjectModel | Fail {
  const find = variantFinder(family);
  const { key, tagging } = family;
  const hasKey = tagging === 'inside' || tagging === 'content';
  return (value, run) => {
    if (!(value instanceof family.class) && !isObject(value)) {
      return notAnObject(family, value, run);
    }
    const variant = find(value as Plain, run);
    if (!variant) {
      const whose = tagging === 'parent' ? "whose parent's" : 'whose';
      const lookAlike = `, or an object ${whose} ${quote(key)} is ${listTags([family])}`;
      const expected = `a tagged subclass of ${family.name}${tagging === 'wrapper' ? '' : lookAlike}`;
      return run.fail('type', `expected ${expected}, got ${describe(value)}`);
    }
    const level = levelWithFallback(family, variant);
    const tag = level && tagOfFallback(level, value as Plain, run);
    const owner = level && variantOfTag(level, tag);
    if (!owner || owner === variant) return variant;
    run.fail(
      'value',
      `${isTag(tag) ? 'this tag' : 'without a tag it'} would read back as ${owner.name}`,
    );
    return hasKey ? run.under(level.key) : FAIL;
  };
}

/** The family, at any level, whose fallback the class is. */
function levelWithFallback(family: FamilyModel, model: ObjectModel): FamilyModel | undefined {
  if (!(model.tag ?? model.detachedTag)?.isFallback) return undefined;
  if (family.fallback === model) return family;
  return [...family.levels.values()].map((it) => levelWithFallback(it, model)).find(Boolean);
}

/** Whether the tags in plain data name one of the family's classes, its fallback aside. */
export function namesVariant(family: FamilyModel, raw: Plain, run: Run): boolean {
  if (wrongOuterTag(family, raw)) return false;
  const tag = tagOfInput(family, raw, run);
  if (tag === undefined) return !!family.head && hasOuterTag(family, raw);
  const variant = family.variants.get(tag as Tag);
  const level = variant && family.levels.get(variant);
  return level ? namesVariant(level, raw, run) : !!variant;
}

/** The class that the current value is of, unless a patch has another tag. */
export function keptVariant(
  family: FamilyModel,
  current: Plain,
  raw: Plain,
  run: Run,
): ObjectModel | undefined {
  const variant = current instanceof family.class ? variantFinder(family)(current, run) : undefined;
  if (!variant || wrongOuterTag(family, raw)) return undefined;
  const sent = tagOfInput(family, raw, run);
  const named = family.variants.get(sent as Tag);
  const [head, level] = [...family.levels].find(([, it]) => current instanceof it.class) ?? [];
  if (level) {
    return sent === undefined || named === head ? keptVariant(level, current, raw, run) : undefined;
  }
  if (sent === undefined) return variant;
  // One fallback class stands for many tags.
  const isKept =
    variant === family.fallback ? sent === tagOfFallback(family, current, run) : named === variant;
  return isKept ? variant : undefined;
}

/** Refuses a patch that would make an instance of `model` one of another class. */
export function refuseOtherTag(
  family: FamilyModel,
  model: ObjectModel,
  raw: Plain,
  run: Run,
): Fail {
  const tag = tagOfInput(family, raw, run);
  const [head, level] = [...family.levels].find(([, it]) => classesOf(it).includes(model)) ?? [];
  if (level && (tag === undefined || family.variants.get(tag as Tag) === head)) {
    return refuseOtherTag(level, model, raw, run);
  }
  const outer = wrongOuterTag(family, raw);
  const key = outer?.key ?? (family.tagging === 'wrapper' ? wrapperKey(raw) : undefined);
  const got = showTag(outer ? raw[outer.key] : tag);
  return run.failAt(
    key ?? family.key,
    'value',
    `expected the tag that this ${model.name} has, got ${got}`,
  );
}
