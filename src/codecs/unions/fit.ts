import type { ObjectModel } from '../../model/type-model';
import type { Run } from '../run';

// The flaws of a fit, as bits. With none, the value fits exactly.

/** A part is of the wrong kind, or breaks a constraint. */
export const WRONG = 1;
/** A key is absent that nothing can fill in. */
export const MISSING = 2;
/** A key is absent that a skip setting leaves out. */
export const SKIPPED = 4;
/** A key is absent, and only the constructor knows whether it has a default. */
export const DEFAULTED = 8;
export const COERCED = 16;
/** The data is of another version, whose keys only a migration knows. */
export const MIGRATED = 32;
/** On writing, a converter that is listed for no class might take the value. */
export const GUESSED = 64;
/** The same for a member, where the rest of the object speaks for it. */
export const GUESSED_MEMBER = 128;

/** How well a value suits a type, as far as can be told without running the user's code. */
export class Fit {
  /** How surely the value itself names the type: see `claims.ts`. 0 where only its shape speaks. */
  claim = 0;
  /** The value, or one inside it, names its type. */
  hasClaims = false;
  /** The class or `t.object` that takes the value. */
  model: ObjectModel | undefined;
  /** All that is inside the value is taken too, with no regard to what it names. */
  isBlind = false;
  /** The fits of the objects and arrays directly inside. */
  parts: [value: object, fit: Fit][] | undefined;

  constructor(
    public flaws = 0,
    /** How many values the type has a place for, at any depth. 0 where it is surely not meant. */
    public taken = 1,
  ) {}

  get fits(): boolean {
    return !(this.flaws & (WRONG | MISSING));
  }

  /** Takes in the fit of a member or an item. */
  add(value: unknown, fit: Fit): void {
    this.flaws |= fit.flaws;
    this.taken += fit.taken;
    this.hasClaims ||= fit.hasClaims;
    if (typeof value === 'object' && value !== null) (this.parts ??= []).push([value, fit]);
  }

  /** A copy, since a fit that a judge has returned may be shared. */
  with(changes: Partial<Fit>): Fit {
    return Object.assign(new Fit(), this, changes);
  }

  claimed(claim: number): Fit {
    return this.with({ claim: this.claim + claim, hasClaims: true });
  }
}

export const EXACT = new Fit();
export const MISFIT = new Fit(WRONG);
/** A literal member or the tag says that another branch is meant. */
export const RULED_OUT = new Fit(WRONG, 0);

export type Judge = (value: unknown, run: Run, depth: number) => Fit;

/** The fit of a container, from those of its values. */
export function fitOfAll<T>(values: Iterable<T>, judge: (value: T, index: number) => Fit): Fit {
  const fit = new Fit();
  let index = 0;
  for (const value of values) fit.add(value, judge(value, index++));
  return fit;
}

/** A record or a map declares no key. Where it does not fit, only the objects in it show that it is meant. */
export function unlessWrong(fit: Fit): Fit {
  if (fit.fits) return fit;
  const objects = fit.parts?.filter(([value, part]) => !Array.isArray(value) && part.taken > 1);
  return fit.with({ taken: objects?.reduce((sum, [, part]) => sum + part.taken, 1) ?? 1 });
}

/** Judges each object once in a call. Else each level of nested unions would judge all below it again. */
export function judgedOnce(judge: Judge, isWriting: boolean): Judge {
  return (value, run, depth) => {
    // The search for ids must come by each object itself.
    if (typeof value !== 'object' || value === null || run.references?.indexing) {
      return judge(value, run, depth);
    }
    const memo = run.once(judge, value, () => ({ fit: undefined as Fit | undefined }));
    if (memo.fit) return memo.fit;
    // A cycle is for writing to report.
    if (isWriting) memo.fit = EXACT;
    return (memo.fit = judge(value, run, depth));
  };
}

/** The number of values in plain data, at any depth. */
export function sizeOf(data: unknown, run: Run, depth: number): number {
  if (typeof data !== 'object' || data === null || depth >= run.maxDepth) return 1;
  const count = (): { size: number } => ({
    size: Object.values(data).reduce((sum: number, it) => sum + sizeOf(it, run, depth + 1), 1),
  });
  return run.once(sizeOf, data, count).size;
}
