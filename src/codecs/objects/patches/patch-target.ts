import { layersOf } from '../../../model/traits';
import type { FamilyModel, ObjectModel, TypeModel, UnionModel } from '../../../model/type-model';
import { type Plain, isObject } from '../../../model/values';
import type { Linker } from '../../codec';
import type { Run } from '../../run';
import { type Candidate, bestFit, chooser, closest } from '../../unions/choice';
import { type Fit, WRONG } from '../../unions/fit';
import { isUnknownKey } from '../members/undeclared-keys';
import { isReference } from '../references/references';
import { contentOf, hasEnvelope } from '../tags/envelopes/envelope';
import { keptVariant } from '../tags/variants';

/** The class that a patch is merged into the current value as, or the type that reads a new value. */
export type PatchTarget =
  | { readonly merges: true; readonly type: ObjectModel; readonly envelope?: FamilyModel }
  | { readonly merges: false; readonly type: TypeModel };

export function patchTarget(
  type: TypeModel,
  current: unknown,
  raw: unknown,
  writer: Linker,
  run: Run,
): PatchTarget {
  const mergeAs = (model: ObjectModel | undefined): PatchTarget =>
    model ? { merges: true, type: model } : { merges: false, type };
  if (!isObject(current) || !isObject(raw)) return mergeAs(undefined);
  if (run.references && isReference(raw)) return mergeAs(undefined);
  switch (type.kind) {
    case 'object':
      return mergeAs(!type.class || current instanceof type.class ? type : undefined);
    case 'family': {
      const kept = keptVariant(type, current, raw, run);
      return kept && hasEnvelope(type)
        ? { merges: true, type: kept, envelope: type }
        : mergeAs(kept);
    }
    case 'union':
      return targetInUnion(type, current, raw, writer, run);
    case 'nullable':
    case 'optional':
    case 'lazy':
      return patchTarget(type.inner, current, raw, writer, run);
    default:
      // A converter or a refinement must see a whole value.
      return mergeAs(undefined);
  }
}

/** A patch stays with the current branch, unless it points to another. Then it must be a whole one. */
function targetInUnion(
  union: UnionModel,
  current: Plain,
  raw: Plain,
  writer: Linker,
  run: Run,
): PatchTarget {
  const { reader } = writer;
  const { branches } = union;
  const whole: PatchTarget = { merges: false, type: union };
  const { branch: own, fit: held } = chooser(union, writer).choose(current, run, 0);
  if (own === undefined || !held.fits) return whole;
  const target = patchTarget(branches[own], current, raw, writer, run);
  if (!target.merges || (chooser(union, reader).named(raw, run) ?? own) !== own) return whole;
  if (target.envelope) {
    const isOwn = contentOf(target.envelope, raw).data !== undefined || !Object.keys(raw).length;
    return isOwn ? target : whole;
  }
  const mine = reader.fit(target.type)(raw, run, 0);
  if (!mine.taken) return whole;
  const ownKeys = Object.entries(raw).filter(([key]) => !isUnknownKey(target.type, key));
  const isWrong = (fit: Fit): boolean => Boolean(fit.flaws & WRONG);
  const pointsTo = ({ branch, fit }: Candidate): boolean => {
    // A record or `t.json()` takes any key, so no key points to it.
    if (!layersOf(branches[branch]).some((it) => it.kind === 'object')) return false;
    if (isWrong(mine)) return fit.taken > mine.taken || (fit.taken === mine.taken && !fit.flaws);
    // Values that suit the current branch and not the other show that the other is not meant.
    const shared = reader.fit(branches[branch])(Object.fromEntries(ownKeys), run, 0);
    return fit.taken > mine.taken && !isWrong(shared);
  };
  const rivals = branches
    .map((it, branch) => ({ branch, fit: reader.fit(it)(raw, run, 0) }))
    .filter((it) => it.branch !== own && pointsTo(it));
  const nearest = closest(rivals);
  const other = bestFit(nearest, true)?.branch ?? nearest[0]?.branch;
  return other === undefined ? target : { merges: false, type: branches[other] };
}
