import { labelOf, layersOf, listedValues, wireKinds } from '../../model/traits';
import type { TypeModel, UnionModel } from '../../model/type-model';
import { type JsonKind, builtinTag, describe, isObject, kindOf } from '../../model/values';
import { type Codec, type Fit, type Judge, type Linker, MAYBE, NO, type Step, YES } from '../codec';
import { affinity, certainty } from '../objects/affinity';
import { unknownTag } from '../objects/tags';
import { unlessIndexing } from '../objects/references';
import type { Run } from '../run';
import { notAllowed } from '../scalars/literal';

/** The branch for a value, and how well it fits. Even one that does not fit may explain best why. */
interface Choice {
  readonly branch?: number;
  readonly fit: Fit;
  /** Several converters might write the value, and writing does not guess between them. */
  readonly ambiguous?: boolean;
}

type Chooser = (value: unknown, run: Run, depth: number) => Choice;

/** The index of the best score above `floor`. With `alone`, a tie gives none. */
function best(scores: readonly number[], floor: number, alone: boolean): number | undefined {
  const top = Math.max(...scores);
  const index = scores.indexOf(top);
  return top > floor && !(alone && scores.lastIndexOf(top) !== index) ? index : undefined;
}

function chooser({ branches, coerce }: UnionModel, link: Linker): Chooser {
  const { reading } = link;
  const judges = branches.map(link.fit);
  const kinds = branches.map(wireKinds);
  const isVersioned = branches.map((it) =>
    layersOf(it).some((it) => 'version' in it && it.version),
  );
  const certainties = branches.map((branch) => certainty(branch, link));
  const affinities = branches.map((branch) => affinity(branch, link));

  /** Input goes by its JSON kind. A value in memory may be a date or a set, whatever is written. */
  const isOfKind = (branch: number, value: unknown): boolean =>
    reading || isObject(value)
      ? kinds[branch].includes(kindOf(value) as JsonKind)
      : layersOf(branches[branch], false).some(
          ({ kind }) => (kind === 'tuple' ? 'array' : kind) === builtinTag(value).toLowerCase(),
        );

  const scoresOf = (value: unknown, run: Run): number[] =>
    affinities.map((score) => (isObject(value) ? score(value, run) + 1 : 1));

  /** The first candidate that fits, else the likeliest of those that may. */
  const among = (
    isCandidate: (branch: number) => boolean,
    ...[value, run, depth]: Parameters<Chooser>
  ): Choice | undefined => {
    const fits: Fit[] = [];
    for (let branch = 0; branch < judges.length; branch++) {
      fits[branch] = isCandidate(branch) ? judges[branch](value, run, depth) : NO;
      if (fits[branch] === YES) return { branch, fit: YES };
    }
    if (!fits.includes(MAYBE)) return undefined;
    const scores = scoresOf(value, run);
    const likely = scores.map((score, branch) => (fits[branch] ? score : -1));
    const branch = best(likely, -1, !reading);
    if (branch === undefined) return { fit: NO, ambiguous: true };
    // `{ name, breed: 1 }` is a dog with a wrong breed, not a cat that may have default lives. The
    // keys of an older version prove nothing, though.
    const closer =
      reading && !isVersioned[branch] ? best(scores, scores[branch], false) : undefined;
    return closer === undefined ? { branch, fit: MAYBE } : { branch: closer, fit: NO };
  };

  /** Input of another kind: a converter's class or a `Date` in a row, or what `coerce` converts. */
  const converted: (...args: Parameters<Chooser>) => Choice | undefined = (value, run, depth) => {
    // `coerce` makes a list of one value, so a union that lists itself meets the value again.
    const visit = coerce ? run.once(judges, value, () => ({ open: false })) : { open: false };
    if (visit.open) return undefined;
    visit.open = true;
    const choice = among((branch) => !isOfKind(branch, value), value, run, depth);
    visit.open = false;
    return choice;
  };

  const choose: Chooser = (value, run, depth) => {
    if (isObject(value)) {
      // A tag or the class of an instance settles it, whatever else is wrong.
      const scores = certainties.map((score) => score(value, run));
      const branch = best(scores, 0, false);
      if (branch !== undefined) return { branch, fit: YES };
    }
    const choice =
      among((branch) => !reading || isOfKind(branch, value), value, run, depth) ??
      (reading ? converted(value, run, depth) : undefined);
    if (choice) return choice;
    const closeness = scoresOf(value, run).map((it, branch) => (isOfKind(branch, value) ? it : 0));
    return { branch: best(closeness, 0, true), fit: NO };
  };
  // Without the memo, each level of nested unions would judge all the levels below it again.
  return (value, run, depth) =>
    typeof value === 'object' && value !== null
      ? run.once(branches, value, () => choose(value, run, depth))
      : choose(value, run, depth);
}

function refuse(model: UnionModel, value: unknown, run: Run, link: Linker): unknown {
  const label = labelOf(model);
  const layers = layersOf(model);
  const families = layers.filter((it) => it.kind === 'family');
  if (
    isObject(value) &&
    link.reading &&
    families.length > 1 &&
    families.every((it) => it.key === families[0].key)
  ) {
    return unknownTag(families, value, run);
  }
  const kind = kindOf(value) as JsonKind;
  const ofKind = layers.filter((it) => 'wire' in it && it.wire.includes(kind));
  if (!ofKind.length) return run.mismatch(label, value);
  return link.reading && ofKind.every(listedValues)
    ? notAllowed({ label, wire: [kind] }, value, run)
    : run.mismatch(label, value, ' that fits none of them');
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
    const sole = byKind?.get(kindOf(value));
    if (sole !== undefined) return steps[sole](value, run, depth);
    const { branch, ambiguous } = choose(value, run, depth);
    if (branch !== undefined) return steps[branch](value, run, depth);
    return ambiguous
      ? run.fail(
          'type',
          `several converters might write ${describe(value)}; list their classes in the converters setting`,
        )
      : refuse(model, value, run, link);
  };
}

function fit(model: UnionModel, link: Linker): Judge {
  const choose = chooser(model, link);
  return (value, run, depth) => {
    const choice = unlessIndexing(run, () => choose(value, run, depth));
    if (run.references?.indexing && choice.branch !== undefined) {
      link.fit(model.branches[choice.branch])(value, run, depth);
    }
    return choice.fit;
  };
}

export const unionCodec: Codec<UnionModel> = {
  read: (model, link) => dispatch(model, link, link.step),
  write: (model, link) => dispatch(model, link, link.step),
  emit: (model, link) => dispatch(model, link, link.emit),
  fit,
};
