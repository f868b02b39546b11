import { labelOf, layersOf, wireKinds } from '../../model/traits';
import type { TypeModel, UnionModel } from '../../model/type-model';
import { type JsonKind, describe, isObject, kindOf } from '../../model/values';
import { type Codec, type Fit, type Judge, type Linker, MAYBE, NO, type Step, YES } from '../codec';
import { CERTAIN, affinity } from '../objects/affinity';
import { unknownTag } from '../objects/tags';
import { unlessIndexing } from '../objects/references';
import type { Run } from '../run';

/** The branch for a value, and how well it fits. Even one that does not fit may explain best why. */
interface Choice {
  readonly branch?: number;
  readonly fit: Fit;
}

type Chooser = (value: unknown, run: Run, depth: number) => Choice;

/** The index of the best score above `floor`. With `alone`, a tie gives none. */
function best(scores: readonly number[], floor: number, alone: boolean): number | undefined {
  const top = Math.max(...scores);
  const index = scores.indexOf(top);
  return top > floor && !(alone && scores.lastIndexOf(top) !== index) ? index : undefined;
}

function chooser({ branches }: UnionModel, link: Linker): Chooser {
  const judges = branches.map(link.fit);
  const kinds = branches.map(wireKinds);
  const scorers = branches.map((branch) => affinity(branch, link));

  const choose: Chooser = (value, run, depth) => {
    const scores = scorers.map((score) => (isObject(value) ? score(value, run) : 0));
    // A tag or the class of an instance settles it, whatever else is wrong.
    const certain = best(scores, CERTAIN - 1, false);
    if (certain !== undefined) return { branch: certain, fit: YES };

    const kind = kindOf(value) as JsonKind;
    const fits: Fit[] = [];
    // Branches of the value's own kind come first, so `coerce` is the last resort.
    for (const ownKind of link.reading ? [true, false] : [undefined]) {
      for (let branch = 0; branch < judges.length; branch++) {
        if (ownKind !== undefined && kinds[branch].includes(kind) !== ownKind) continue;
        fits[branch] = judges[branch](value, run, depth);
        if (fits[branch] === YES) return { branch, fit: YES };
      }
      // Between two converters that might take a value, writing does not guess.
      const likely = best(
        scores.map((score, branch) => (fits[branch] ? score + 1 : -1)),
        -1,
        !link.reading,
      );
      if (likely !== undefined) return { branch: likely, fit: MAYBE };
    }
    const closeness = scores.map((score, branch) => (kinds[branch].includes(kind) ? score + 1 : 0));
    return {
      branch: typeof value === 'object' || link.reading ? best(closeness, 0, true) : undefined,
      fit: NO,
    };
  };
  // Without the memo, each level of nested unions would judge all the levels below it again.
  return (value, run, depth) =>
    typeof value === 'object' && value !== null
      ? run.once(branches, value, () => choose(value, run, depth))
      : choose(value, run, depth);
}

function refuse(model: UnionModel, value: unknown, run: Run, link: Linker): unknown {
  const label = labelOf(model);
  const families = layersOf(model).filter((it) => it.kind === 'family');
  if (
    isObject(value) &&
    link.reading &&
    families.length > 1 &&
    families.every((it) => it.key === families[0].key)
  ) {
    return unknownTag(families, value, run);
  }
  return wireKinds(model).includes(kindOf(value) as JsonKind)
    ? run.fail(
        'type',
        `expected ${label}, got ${describe(value)} that ${link.reading ? 'is none of them' : 'is not clearly one of them'}`,
      )
    : run.mismatch(label, value);
}

/** The branch that alone reads each JSON kind. Such a value needs no judging. */
function branchesByKind({ branches, coerce }: UnionModel): Map<JsonKind | undefined, number> {
  const kinds = branches.map(wireKinds);
  const sole = kinds.flatMap((own, branch) =>
    own
      .filter((kind) => !coerce && kinds.every((other) => other === own || !other.includes(kind)))
      // An object may also be a converter's class from a database row.
      .filter((kind) => kind !== 'object' || !branches.some((it) => it.kind === 'custom'))
      .map((kind) => [kind, branch] as const),
  );
  return new Map(sole);
}

function dispatch(model: UnionModel, link: Linker, compile: (type: TypeModel) => Step): Step {
  const steps = model.branches.map(compile);
  const choose = chooser(model, link);
  const byKind = link.reading ? branchesByKind(model) : undefined;
  return (value, run, depth) => {
    const branch = byKind?.get(kindOf(value)) ?? choose(value, run, depth).branch;
    return branch === undefined
      ? refuse(model, value, run, link)
      : steps[branch](value, run, depth);
  };
}

function fit(model: UnionModel, link: Linker): Judge {
  const choose = chooser(model, link);
  return (value, run, depth) => {
    const choice = unlessIndexing(run, () => choose(value, run, depth));
    if (run.references?.indexing && choice.branch !== undefined)
      link.fit(model.branches[choice.branch])(value, run, depth);
    return choice.fit;
  };
}

export const unionCodec: Codec<UnionModel> = {
  read: (model, link) => dispatch(model, link, link.step),
  write: (model, link) => dispatch(model, link, link.step),
  emit: (model, link) => dispatch(model, link, link.emit),
  fit,
};
