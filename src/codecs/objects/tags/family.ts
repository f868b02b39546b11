import type { Tag } from '../../../declarations/options';
import { cached } from '../../../model/cached';
import { type FamilyModel, type ObjectModel, REF_KEY } from '../../../model/type-model';
import { type Plain, isObject } from '../../../model/values';
import type { Codec, Linker, Step } from '../../codec';
import { FAIL } from '../../failure';
import type { Run } from '../../run';
import { BY_TAG } from '../../unions/claims';
import { EXACT, type Judge, MISFIT } from '../../unions/fit';
import { notAnObject } from '../members/read-members';
import { fitReference, isReference, readReference } from '../references/references';
import { migrated, withVersion } from '../versions/versions';
import { detachedFamilyCodec, fitDetached } from './detached-family';
import { withOuterTags } from './levels/outer-members';
import { hasOuterTag, refuseOuterTag, wrongOuterTag } from './levels/outer-tags';
import { rememberTag, tagMember, tagOfInput, unknownTag, variantOfTag } from './tags';
import { variantChooser, variantFinder } from './variants';
import { isHandle, isUnloaded, unwrapped } from '../../../model/relations';

function variantOfInput(family: FamilyModel, raw: Plain, run: Run): ObjectModel | undefined {
  return variantOfTag(family, tagOfInput(family, raw, run));
}

// Each class is compiled when it first turns up, so that a large family costs no more to start.
// From then on its tag, or its prototype, leads to its step in one lookup.

function read(family: FamilyModel, link: Linker): Step {
  const { key, variants, fallback, references, levels, outer } = family;
  const known = new Map<unknown, Step>();
  const remembers = fallback && !tagMember(fallback, key)?.reads;
  const byOwnTag: Step = (raw, run, depth) => {
    if (!isObject(raw)) return notAnObject(family, raw, run);
    const step = known.get(raw[key]);
    if (step) return step(raw, run, depth);
    if (isHandle(raw)) return link.step(family)(raw.unwrap(), run, depth);
    const tag = tagOfInput(family, raw, run);
    const variant = variantOfTag(family, tag);
    if (!variant) return unknownTag([family], raw, run);
    const next = link.step(levels.get(variant) ?? variant);
    if (variant !== fallback && variants.has(raw[key] as Tag)) known.set(raw[key], next);
    const instance = next(raw, run, depth);
    if (variant === fallback && (remembers || tag === undefined)) {
      rememberTag(family, instance, tag);
    }
    return instance;
  };
  const byAllTags: Step = (raw, run, depth) =>
    (isObject(raw) && refuseOuterTag(family, raw, run)) || byOwnTag(raw, run, depth);
  const byTag = withVersion(family, outer ? byAllTags : byOwnTag);
  if (!references) return byTag;
  return (raw, run, depth) =>
    isReference(raw) ? readReference(family, raw, run, depth, link) : byTag(raw, run, depth);
}

function dispatch(family: FamilyModel, link: Linker, stepOf: (model: ObjectModel) => Step): Step {
  const steps = new Map<ObjectModel, Step>();
  const compile = (model: ObjectModel): Step =>
    cached(steps, model, () => withOuterTags(family, model, link, stepOf(model)));
  const choose = variantChooser(family);
  const find = variantFinder(family);
  const known = new Map<unknown, Step>();
  return function write(value, run, depth): unknown {
    const step = value != null && known.get(Object.getPrototypeOf(value));
    if (step) return step(value, run, depth);
    if (isHandle(value)) return write(value.unwrap(), run, depth);
    // A stub of a base class does not know its tag yet.
    if (isUnloaded(value) && !find(value as Plain, run)) return run.mismatch(family.label, value);
    const variant = choose(value, run);
    if (variant === FAIL) return FAIL;
    if (!variant.tag?.isFallback) known.set(variant.class?.prototype, compile(variant));
    return compile(variant)(value, run, depth);
  };
}

function fitInput(family: FamilyModel, link: Linker): Judge {
  return (held, run, depth) => {
    const given = unwrapped(held);
    if (!isObject(given)) return MISFIT;
    if (family.references && isReference(given)) {
      const fits = fitReference(family, given, run);
      const stray = run.references?.stray(given[REF_KEY])?.raw;
      return stray && !variantOfInput(family, stray, run) ? MISFIT : fits;
    }
    const searches = run.references?.indexing;
    const value = searches ? migrated(family, given, run) : given;
    if (value === FAIL) return EXACT;
    const tag = tagOfInput(family, value, run);
    const variant = variantOfTag(family, tag);
    // In a union, the tag is what tells one class from another.
    const isTagged = tag !== undefined || (family.head && hasOuterTag(family, value));
    if (!variant || (!searches && (!isTagged || wrongOuterTag(family, value)))) return MISFIT;
    const level = family.levels.get(variant);
    const fit = link.fit(level ?? variant)(value, run, depth);
    return level || variant === family.fallback ? fit : fit.claimed(BY_TAG);
  };
}

function fitValue(family: FamilyModel, link: Linker): Judge {
  const find = variantFinder(family);
  return (held, run, depth) => {
    const value = unwrapped(held);
    const variant = isObject(value) && find(value, run);
    if (!variant) return MISFIT;
    const fit = link.fit(variant)(value, run, depth);
    const isDefault = variant === family.sole || variant === family.head;
    return fit.claim || isDefault ? fit : fit.claimed(BY_TAG);
  };
}

const isInside = ({ tagging }: FamilyModel): boolean => tagging === 'inside';

export const familyCodec: Codec<FamilyModel> = {
  read: (family, link) => (isInside(family) ? read : detachedFamilyCodec.read)(family, link),
  write: (family, link) =>
    isInside(family) ? dispatch(family, link, link.step) : detachedFamilyCodec.write(family, link),
  emit: (family, link) => (isInside(family) ? dispatch(family, link, link.emit) : undefined),
  fit(family, link) {
    if (!link.reading) return fitValue(family, link);
    return (isInside(family) ? fitInput : fitDetached)(family, link);
  },
};
