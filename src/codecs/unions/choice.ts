import { layersOf, wireKinds } from '../../model/traits';
import { ID_KEY, type ObjectModel, type UnionModel, VERSION_KEY } from '../../model/type-model';
import { type JsonKind, builtinTag, isObject, kindOf } from '../../model/values';
import { type Fit, type Linker, MAYBE, NO, YES } from '../codec';
import { affinity, certainty } from './closest-branch';
import type { Run } from '../run';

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

export function chooser({ branches, coerce }: UnionModel, link: Linker): Chooser {
  const { reading } = link;
  const judges = branches.map(link.fit);
  const kinds = branches.map(wireKinds);
  const having = (trait: 'version' | 'references'): boolean[] =>
    branches.map((branch) => layersOf(branch).some((it) => (it as ObjectModel)[trait]));
  const isVersioned = having('version');
  const hasIds = having('references');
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
    value: unknown,
    run: Run,
    depth: number,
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
  const converted = (value: unknown, run: Run, depth: number): Choice | undefined => {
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
      // A tag, a `$ref` or the class of an instance settles it, whatever else is wrong.
      const scores = certainties.map((score) => score(value, run));
      const branch = best(scores, 0, false);
      if (branch !== undefined) return { branch, fit: YES };
    }
    // Only a class writes these keys, though a record or a newer class may fit all the same.
    const writers =
      reading &&
      isObject(value) &&
      (VERSION_KEY in value ? isVersioned : ID_KEY in value && hasIds);
    const choice =
      (writers && among((branch) => writers[branch], value, run, depth)) ||
      among((branch) => !reading || isOfKind(branch, value), value, run, depth) ||
      (reading && converted(value, run, depth));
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
