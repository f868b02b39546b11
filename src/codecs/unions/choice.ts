import { layersOf, reachableFrom, wireKinds } from '../../model/traits';
import type { UnionModel } from '../../model/type-model';
import { type JsonKind, builtinTag, isObject, kindOf } from '../../model/values';
import type { Linker } from '../codec';
import { withBareTags } from '../objects/tags/envelopes/wrapper';
import type { Run } from '../run';
import { byShapeAlone, canBeNamed, outclaims, outrightClaim, reveals } from './claims';
import {
  DEFAULTED,
  EXACT,
  type Fit,
  GUESSED,
  GUESSED_MEMBER,
  MIGRATED,
  MISFIT,
  SKIPPED,
  WRONG,
} from './fit';

// The rule. A value that names its type belongs to that type's branch, at any depth. Then an exact
// fit beats one that needs help, and of those the one that takes most of the value wins. Among
// equals the first wins.

export interface Candidate {
  readonly branch: number;
  readonly fit: Fit;
}

/** The branch for a value. Even one that does not fit may explain best why. */
export interface Choice {
  readonly branch?: number;
  readonly fit: Fit;
  /** Why writing takes none of the branches that fit. */
  readonly doubt?: 'converters' | 'classes';
}

/** 0 for an exact fit. A branch itself writes data that needs a skip, but none that needs a default. */
function effort({ flaws }: Fit): number {
  if (flaws & GUESSED) return 3;
  return flaws & ~SKIPPED ? 2 : Number(flaws > 0);
}

function beats(fit: Fit, earlier: Fit): boolean {
  const flaws = fit.flaws | earlier.flaws;
  if (!flaws) return false;
  // A converter may need no help at all: that cannot be known.
  const isGuess = flaws & (GUESSED | GUESSED_MEMBER);
  if (!isGuess && !(fit.flaws && earlier.flaws)) return !fit.flaws;
  return fit.taken === earlier.taken ? effort(fit) < effort(earlier) : fit.taken > earlier.taken;
}

/** Those of the candidates that fit and that no other has a better claim against. */
function entitled(judged: readonly Candidate[], reading: boolean): Candidate[] {
  const fitting = judged.filter((it) => it.fit.fits);
  if (!judged.some((it) => it.fit.hasClaims)) return fitting;
  // Claims may cross, as in a list with instances of both branches. Reading then goes by shape,
  // where writing would lose or leak members.
  const safe = fitting.filter(
    ({ fit }) =>
      !fitting.some((it) => outclaims(it.fit, fit, byShapeAlone)) &&
      (reading || !judged.some((it) => outclaims(it.fit, fit, reveals))),
  );
  const nearest = safe.filter(({ fit }) => !safe.some((it) => outclaims(it.fit, fit, () => true)));
  if (nearest.length) return nearest;
  return safe.length || !reading ? safe : fitting;
}

/** The best of the candidates that fit, if any does. */
export function bestFit(judged: readonly Candidate[], reading: boolean): Choice | undefined {
  const all = entitled(judged, reading);
  if (!all.length) {
    const refused = judged.find((it) => it.fit.fits);
    return refused && { fit: refused.fit.with({ flaws: WRONG }), doubt: 'classes' };
  }
  const best = all.reduce((earlier, it) => (beats(it.fit, earlier.fit) ? it : earlier));
  const { flaws, taken } = best.fit;
  if (flaws & GUESSED && all.some((it) => it !== best && !beats(best.fit, it.fit))) {
    return { fit: MISFIT, doubt: 'converters' };
  }
  if (!(flaws & (DEFAULTED | SKIPPED)) || flaws & MIGRATED) return best;
  // `{ name, breed: 1 }` is a dog with a wrong breed, not a cat that may have default lives.
  return closest(judged.filter(({ fit }) => !fit.fits && fit.taken > taken))[0] ?? best;
}

/** The candidates that take most of the value. */
export function closest(judged: readonly Candidate[]): Candidate[] {
  const most = Math.max(1, ...judged.map((it) => it.fit.taken));
  return judged.filter((it) => it.fit.taken === most);
}

export interface Chooser {
  /** The branch that an object names by its own class, tag or `$ref`, whatever else is wrong with it. */
  named(value: unknown, run: Run): number | undefined;
  choose(value: unknown, run: Run, depth: number): Choice;
}

export function chooser({ branches, coerce }: UnionModel, link: Linker): Chooser {
  const { reading } = link;
  const judges = branches.map(link.fit);
  const kinds = branches.map(wireKinds);
  const claims = branches.map((branch) => outrightClaim(branch, link));
  const [inText, inMemory] = [false, true].map((it) => branches.some((b) => canBeNamed(b, it)));
  const mayGuess = !reading && reachableFrom(...branches).some((it) => it.kind === 'custom');
  const hasBareTags = reading && branches.some((it) => withBareTags(it).length);

  /** Input goes by its JSON kind. A value in memory may be a date or a set, whatever is written. */
  const isOfKind = (branch: number, value: unknown): boolean =>
    reading || isObject(value)
      ? kinds[branch].includes(kindOf(value) as JsonKind)
      : layersOf(branches[branch], false).some(
          ({ kind }) => (kind === 'tuple' ? 'array' : kind) === builtinTag(value).toLowerCase(),
        );

  function named(value: unknown, run: Run): number | undefined {
    if (!isObject(value)) return undefined;
    let [branch, highest] = [-1, 0];
    for (let index = 0; index < claims.length; index++) {
      const claim = claims[index](value, run);
      if (claim > highest) [branch, highest] = [index, claim];
    }
    return highest ? branch : undefined;
  }

  function judge(value: unknown, run: Run, depth: number, ofKind?: boolean): Candidate[] {
    const isContested =
      typeof value === 'object' ? mayGuess || (run.owns ? inText : inMemory) : hasBareTags;
    const judged: Candidate[] = [];
    for (let branch = 0; branch < judges.length; branch++) {
      if (ofKind !== undefined && isOfKind(branch, value) !== ofKind) continue;
      const fit = judges[branch](value, run, depth);
      judged.push({ branch, fit });
      if (!fit.flaws && !isContested) break;
    }
    return judged;
  }

  /** Input of another kind: a `Date` in a row, or what `coerce` converts. */
  function converted(value: unknown, run: Run, depth: number): Choice | undefined {
    // `coerce` makes a list of one value, so a union that lists itself meets the value again.
    const visit = coerce ? run.once(judges, value, () => ({ open: false })) : { open: false };
    if (visit.open) return undefined;
    visit.open = true;
    const choice = bestFit(judge(value, run, depth, false), true);
    visit.open = false;
    return choice;
  }

  function byFit(value: unknown, run: Run, depth: number): Choice {
    const judged = judge(value, run, depth, reading || undefined);
    const choice = bestFit(judged, reading) ?? (reading ? converted(value, run, depth) : undefined);
    if (choice) return choice;
    const nearest = closest(judged.filter((it) => isOfKind(it.branch, value)));
    return nearest.length === 1 ? nearest[0] : { fit: nearest[0]?.fit ?? MISFIT };
  }

  function choose(value: unknown, run: Run, depth: number): Choice {
    if (typeof value !== 'object' || value === null) return byFit(value, run, depth);
    // Without the memo, each level of nested unions would judge all the levels below it again.
    const memo = run.once(branches, value, () => ({ choice: undefined as Choice | undefined }));
    if (memo.choice) return memo.choice;
    // A cycle is for writing to report.
    if (!reading) memo.choice = { fit: EXACT };
    const branch = named(value, run);
    if (branch === undefined) return (memo.choice = byFit(value, run, depth));
    // It counts as fitting, so that its faults are reported at their places.
    const fit = judges[branch](value, run, depth);
    return (memo.choice = { branch, fit: fit.fits ? fit : fit.with({ flaws: 0 }) });
  }

  return { named, choose };
}
