import type { Tag } from '../../../declarations/options';
import { registry } from '../../../declarations/registry';
import { lineage } from '../../../declarations/store';
import type { Constructor } from '../../../declarations/type';
import { quote } from '../../../errors/issue';
import { nearestTag } from '../../../model/classes/slot-model';
import { classesOf } from '../../../model/traits';
import { type FamilyModel, type ObjectModel, REF_KEY } from '../../../model/type-model';
import { type Plain, describe, isObject } from '../../../model/values';
import type { Codec, Linker, Step } from '../../codec';
import { FAIL } from '../../failure';
import { notAnObject } from '../members/read-members';
import { fitReference, isReference, readReference } from '../references/references';
import {
  isTag,
  listTags,
  tagMember,
  tagOfFallback,
  tagOfInput,
  tagOfLookAlike,
  unknownTag,
} from './tags';
import { migrated, withVersion } from '../versions/versions';
import { BY_TAG } from '../../unions/claims';
import { EXACT, type Judge, MISFIT } from '../../unions/fit';

function variantOfInput(family: FamilyModel, raw: Plain): ObjectModel | undefined {
  const tag = tagOfInput(family, raw);
  if (tag === undefined) return family.sole;
  return family.variants.get(tag as Tag) ?? (isTag(tag) ? family.fallback : undefined);
}

/** Finds the class to write a value as: its nearest tagged ancestor, or what its tag key says. */
export function variantFinder(family: FamilyModel): (value: Plain) => ObjectModel | undefined {
  const byPrototype = new Map(classesOf(family).map((it) => [it.class?.prototype, it]));
  const [root] = lineage(family.class);
  return (value) => {
    const prototype = Object.getPrototypeOf(value);
    for (let link = prototype; link; link = Object.getPrototypeOf(link)) {
      const variant = byPrototype.get(link);
      if (variant) return variant;
    }
    // A sibling class is not a look-alike: it has said what it is.
    const sibling =
      value instanceof root
        ? (registry.tagsRead.get(value) ?? nearestTag(prototype.constructor as Constructor))
        : undefined;
    const tag = sibling ?? tagOfLookAlike(family, value);
    if (tag === undefined) return family.sole;
    return (
      family.variants.get(tag as Tag) ??
      (isTag(tag) && sibling === undefined ? family.fallback : undefined)
    );
  };
}

// Each class is compiled when it first turns up, so that a large family costs no more to start.
// From then on its tag, or its prototype, leads to its step in one lookup.

function read(family: FamilyModel, link: Linker): Step {
  const { key, variants, fallback, references } = family;
  const known = new Map<unknown, Step>();
  const remembers = fallback && !tagMember(fallback)?.reads;
  const byTag = withVersion(family, (raw, run, depth) => {
    if (!isObject(raw)) return notAnObject(family, raw, run);
    const step = known.get(raw[key]);
    if (step) return step(raw, run, depth);
    const variant = variantOfInput(family, raw);
    if (!variant) return unknownTag([family], raw, run);
    if (variant !== fallback && variants.has(raw[key] as Tag)) {
      known.set(raw[key], link.step(variant));
    }
    const instance = link.step(variant)(raw, run, depth);
    if (remembers && variant === fallback && instance !== FAIL) {
      const tag = tagOfInput(family, raw);
      if (isTag(tag)) registry.tagsRead.set(instance as object, tag);
    }
    return instance;
  });
  if (!references) return byTag;
  return (raw, run, depth) =>
    isReference(raw) ? readReference(family, raw, run, depth, link) : byTag(raw, run, depth);
}

function dispatch(family: FamilyModel, compile: (model: ObjectModel) => Step): Step {
  const { fallback, variants, key } = family;
  const find = variantFinder(family);
  const known = new Map<unknown, Step>();
  return (value, run, depth) => {
    const step = value != null && known.get(Object.getPrototypeOf(value));
    if (step) return step(value, run, depth);
    if (!(value instanceof family.class) && !isObject(value)) {
      return notAnObject(family, value, run);
    }
    const variant = find(value as Plain);
    if (!variant) {
      return run.fail(
        'type',
        `expected a tagged subclass of ${family.name}, or an object whose ${quote(key)} is ${listTags([family])}, got ${describe(value)}`,
      );
    }
    if (variant === fallback) {
      const owner = variants.get(tagOfFallback(family, value as Plain) as Tag);
      if (owner && owner !== fallback) {
        return run.failAt(key, 'value', `this tag would read back as ${owner.name}`);
      }
    } else {
      known.set(variant.class?.prototype, compile(variant));
    }
    return compile(variant)(value, run, depth);
  };
}

function fit(family: FamilyModel, link: Linker): Judge {
  const find = variantFinder(family);
  return (given, run, depth) => {
    if (!isObject(given)) return MISFIT;
    if (link.reading && family.references && isReference(given)) {
      const fits = fitReference(family, given, run);
      const stray = run.references?.stray(given[REF_KEY])?.raw;
      return stray && !variantOfInput(family, stray) ? MISFIT : fits;
    }
    const value = link.reading && run.references?.indexing ? migrated(family, given, run) : given;
    if (value === FAIL) return EXACT;
    // In a union, the tag is what tells one class from another.
    const untagged =
      link.reading && !run.references?.indexing && tagOfInput(family, value) === undefined;
    const variant = link.reading ? variantOfInput(family, value) : find(value);
    if (!variant || untagged) return MISFIT;
    const fit = link.fit(variant)(value, run, depth);
    const isNamed = link.reading
      ? variant !== family.fallback
      : !fit.claim && variant !== family.sole;
    return isNamed ? fit.claimed(BY_TAG) : fit;
  };
}

export const familyCodec: Codec<FamilyModel> = {
  read,
  write: (family, link) => dispatch(family, link.step),
  emit: (family, link) => dispatch(family, link.emit),
  fit,
};
