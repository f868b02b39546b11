import { lineage } from '../../declarations/store';
import type { Constructor } from '../../declarations/type';
import { layersOf, reachableFrom } from '../../model/traits';
import type { ObjectModel, TypeModel } from '../../model/type-model';
import type { Plain } from '../../model/values';
import type { Linker } from '../codec';
import { refersTo } from '../objects/references/references';
import { tagOfLookAlike } from '../objects/tags/tags';
import { namesVariant } from '../objects/tags/variants';
import { wrongOuterTag } from '../objects/tags/levels/outer-tags';
import type { Run } from '../run';
import type { Fit } from './fit';

// A value may name its type, and the branch that knows the name has a claim to it. Claims add up.

export const BY_ID = 1;
export const BY_VERSION = 2;
/** By its tag, or as a `$ref` to an instance of the class. */
export const BY_TAG = 4;
const BY_CLASS = 8;

/** The claim to an instance, which is highest for its nearest class. */
export function byClass(type: Constructor): number {
  return BY_CLASS * lineage(type).length;
}

/** Whether any value, at any depth, could name this type. An instance names its class. */
export function canBeNamed(type: TypeModel, byInstances: boolean): boolean {
  return reachableFrom(type).some((it) => {
    const { class: own, version, references } = it as Partial<ObjectModel>;
    return it.kind === 'family' || version || references || (byInstances && own);
  });
}

type Claimer = (value: Plain, run: Run) => number;

/** The claim of a branch to an object by its class, tag or `$ref`. It looks at no member. */
export function outrightClaim(branch: TypeModel, link: Linker): Claimer {
  const { reading } = link;
  const claimers = layersOf(branch, reading).flatMap((model) => {
    const own: Claimer[] = [];
    const { class: type, typeArguments } = model as Partial<ObjectModel>;
    // Two uses of one generic class can be told apart only by what they hold. Reading makes a new
    // instance of the input's keys, so there only a converter's instance is sure to fit.
    if (type && !typeArguments?.length && (!reading || model.kind === 'custom')) {
      const claim = byClass(type);
      own.push((value) => (value instanceof type ? claim : 0));
    }
    if (model.kind === 'family') {
      const isNamed = (value: Plain, run: Run): boolean =>
        reading
          ? namesVariant(model, value, run)
          : model.variants.has(tagOfLookAlike(model, value, run) as string) &&
            !wrongOuterTag(model, value);
      own.push((value, run) => (isNamed(value, run) ? BY_TAG : 0));
    }
    if (reading && (model.kind === 'object' || model.kind === 'family') && model.references) {
      own.push((value, run) => (refersTo(model, value, run) ? BY_TAG : 0));
    }
    return own;
  });
  return (value, run) => {
    let highest = 0;
    for (const claim of claimers) highest = Math.max(highest, claim(value, run));
    return highest;
  };
}

type Contest = (owner: Fit, taker: Fit) => boolean;

/** Whether `owner` has the higher claim to some value that both take, in a way that `counts`. */
export function outclaims(owner: Fit, taker: Fit, counts: Contest): boolean {
  if (owner === taker || !owner.hasClaims) return false;
  if ((owner.claim > taker.claim || taker.isBlind) && counts(owner, taker)) return true;
  if (!owner.parts || !taker.parts) return false;
  const taken = new Map(taker.parts);
  return owner.parts.some(([value, part]) => {
    const rival = taken.get(value);
    return rival !== undefined && outclaims(part, rival, counts);
  });
}

export const byShapeAlone: Contest = (_, taker) => !taker.claim;

/** Whether the taker would write a member of an instance that its own class leaves out. */
export const reveals: Contest = ({ claim, model: own }, { model }) =>
  claim >= BY_CLASS &&
  !!own &&
  !!model?.members.some(
    ({ name, writes }) => writes && !own.members.some((it) => it.writes && it.name === name),
  );
