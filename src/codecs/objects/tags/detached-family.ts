import { isTag } from '../../../model/tags/tag-model';
import type { FamilyModel, ObjectModel } from '../../../model/type-model';
import { type Plain, isObject } from '../../../model/values';
import type { Codec, Linker, Step } from '../../codec';
import { FAIL } from '../../failure';
import type { Run } from '../../run';
import { BY_TAG } from '../../unions/claims';
import { EXACT, Fit, type Judge, MISFIT, MISSING, WRONG } from '../../unions/fit';
import { notAnObject } from '../members/read-members';
import { contentOf, enclose, hasEnvelope, refuseKeys, refusedKeys } from './envelopes/envelope';
import { rememberTag, tagOfFallback, tagOfInput, unknownTag, variantOfTag } from './tags';
import { variantChooser } from './variants';

// A family whose tag stands outside the class's own object: in an envelope, or in the parent.

/** The instances of a fallback class that were read from a tag alone, and are written so again. */
const readBare = new WeakSet<object>();

function isOfKind(family: FamilyModel, raw: unknown): raw is Plain {
  return isObject(raw) || (typeof raw === 'string' && family.wire.includes('string'));
}

function variantOf(family: FamilyModel, tag: unknown): ObjectModel | undefined {
  return tag === undefined && family.tagging === 'wrapper' ? undefined : variantOfTag(family, tag);
}

/** Whether the tag alone stands for an object. An unknown one may be a unit variant's too. */
function isBare(family: FamilyModel, variant: ObjectModel, tag: unknown, data: unknown): boolean {
  return data == null && tag !== undefined && (!!variant.isUnit || variant === family.fallback);
}

function read(family: FamilyModel, link: Linker): Step {
  const around = Number(hasEnvelope(family));
  return (raw, run, depth) => {
    if (!isOfKind(family, raw)) return notAnObject(family, raw, run);
    if (depth >= run.maxDepth) return run.tooDeep();
    const tag = tagOfInput(family, raw, run);
    const variant = variantOf(family, tag);
    if (!variant) return unknownTag([family], raw, run);
    const { key, data } = contentOf(family, raw);
    const bare = isBare(family, variant, tag, data);
    let result: unknown = FAIL;
    if (bare) result = link.step(variant)({}, run, depth);
    else if (data !== undefined) result = link.step(variant)(data, run, depth + around);
    else if (key === undefined) run.fail('type', `expected ${variant.label}, got its tag alone`);
    else run.fail('missing', `expected ${variant.label}; the key is missing`);
    const inner = result === FAIL ? run.collect([], key) : undefined;
    const failed = refuseKeys(refusedKeys(family, variant, raw), run, inner);
    if (failed) return run.failWith(failed);
    if (variant === family.fallback) {
      rememberTag(family, result, tag);
      if (bare) readBare.add(result as object);
    }
    return result;
  };
}

function write(family: FamilyModel, link: Linker): Step {
  const choose = variantChooser(family);
  const { tagging, fallback, content, key } = family;
  return (value, run, depth) => {
    const variant = choose(value, run);
    if (variant === FAIL) return FAIL;
    const tag =
      variant === fallback
        ? tagOfFallback(family, value as Plain, run)
        : variant.detachedTag?.value;
    if (tagging === 'wrapper' ? typeof tag !== 'string' : tag !== undefined && !isTag(tag)) {
      return run.fail('missing', `this ${variant.name} has no tag to write`);
    }
    if (tagging === 'parent') {
      const isShared = run.parentTags?.agrees(family, variant, tag);
      return isShared
        ? link.step(variant)(value, run, depth)
        : run.fail(
            'value',
            `one ${JSON.stringify(key)} holds the tag of all, but this ${variant.name} has another`,
          );
    }
    if (depth >= run.maxDepth) return run.tooDeep();
    const mayBeBare = variant === fallback ? readBare.has(value as object) : variant.isUnit;
    const plain = link.step(variant)(value, run, mayBeBare && variant.isUnit ? depth : depth + 1);
    if (plain === FAIL) return run.under(content ?? (tag as string));
    const bare = mayBeBare && Object.values(plain as Plain).every((it) => it === undefined);
    return enclose(family, tag, bare ? undefined : plain);
  };
}

/** Judges plain data. Only the search for ids takes what has no tag. */
export function fitDetached(family: FamilyModel, link: Linker): Judge {
  const around = Number(hasEnvelope(family));
  const fitOf = (variant: ObjectModel, data: unknown, run: Run, depth: number): Fit =>
    data === undefined ? new Fit(MISSING) : link.fit(variant)(data, run, depth + around);
  return (raw, run, depth) => {
    if (!isOfKind(family, raw)) return MISFIT;
    const tag = tagOfInput(family, raw, run);
    const variant = variantOf(family, tag);
    if (!variant || (tag === undefined && !run.references?.indexing)) return MISFIT;
    const { data } = contentOf(family, raw);
    const inner = isBare(family, variant, tag, data) ? EXACT : fitOf(variant, data, run, depth);
    const flaws = inner.flaws | (refusedKeys(family, variant, raw).length ? WRONG : 0);
    const fit = inner.with({ flaws, taken: inner.taken + around });
    return variant === family.fallback ? fit : fit.claimed(BY_TAG);
  };
}

export const detachedFamilyCodec: Codec<FamilyModel> = { read, write };
