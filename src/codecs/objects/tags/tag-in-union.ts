import { layersOf } from '../../../model/traits';
import type { TypeModel, UnionModel } from '../../../model/type-model';
import { isObject } from '../../../model/values';
import type { Linker, Step } from '../../codec';
import { isReference } from '../references/references';
import { withBareTags, wrapperTag } from './envelopes/wrapper';
import { tagOfFallback, tagOfInput, unknownTag } from './tags';
import { variantFinder } from './variants';

/** In a union a fallback class needs a tag too, or its object could be any other branch's. */
export function requiringTag(branch: TypeModel, link: Linker, step: Step): Step {
  const layers = layersOf(branch, false);
  const family = layers.find((it) => it.kind === 'family');
  // An inner union sees to its own branches.
  if (!family?.fallback || layers.some((it) => it.kind === 'union')) return step;
  if (family.sole || family.head) return step;
  const { fallback, version, references } = family;
  const find = variantFinder(family);
  return (value, run, depth) => {
    if (!isObject(value)) return step(value, run, depth);
    if (link.reading) {
      // A migration may yet supply the tag.
      const isExcused = version || (references && isReference(value));
      if (!isExcused && tagOfInput(family, value, run) === undefined) {
        return unknownTag([family], value, run);
      }
    } else if (find(value, run) === fallback && tagOfFallback(family, value, run) === undefined) {
      return run.fail('missing', `this ${fallback.name} has no tag to write, which a union needs`);
    }
    return step(value, run, depth);
  };
}

/** A string that is the bare tag of a class in the union would read back as that class. */
export function refusingBareTags(union: UnionModel, write: Step): Step {
  const families = withBareTags(union);
  if (!families.length) return write;
  return (value, run, depth) => {
    for (const family of typeof value === 'string' ? families : []) {
      const owner = family.variants.get(wrapperTag(family, value as string) as string);
      if (owner?.isUnit) return run.fail('value', `this string would read back as ${owner.name}`);
    }
    return write(value, run, depth);
  };
}
