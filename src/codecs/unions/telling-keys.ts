import { reachableFrom, unwrap, wireKinds } from '../../model/traits';
import type { UnionModel } from '../../model/type-model';
import { type Plain, setKey } from '../../model/values';
import type { Linker, Step } from '../codec';
import { FAIL } from '../failure';
import { canSkip } from '../objects/skips/skipped-values';
import { Run } from '../run';
import { chooser } from './choice';

/** A key that a skip setting has left out of `out`. */
export interface SkippedKey {
  readonly out: Plain;
  readonly key: string;
  readonly value: unknown;
}

/** Whether a skipped key may be all that tells this branch from another. */
function mayPassForAnother({ branches }: UnionModel, branch: number): boolean {
  const own = branches[branch];
  const kinds = wireKinds(own).filter((it) => it === 'object' || it === 'array');
  return (
    unwrap(own).kind !== 'family' &&
    branches.some((it) => it !== own && kinds.some((kind) => wireKinds(it).includes(kind))) &&
    reachableFrom(own).some((it) => it.kind === 'object' && it.members.some(canSkip))
  );
}

/** Marks the objects in `plain` as final, and lists those that were not yet. */
function settle(plain: unknown, settled: Set<unknown>): unknown[] {
  const found = [plain];
  for (const object of found) {
    for (const it of Object.values(object as Plain)) {
      if (typeof it === 'object' && it !== null && !settled.has(it)) found.push(it);
    }
    settled.add(object);
  }
  return found;
}

/**
 * Writes a branch with its skipped keys after all, where it would read back as another without them.
 * Undefined for a branch that cannot.
 */
export function keepingTellingKeys(
  model: UnionModel,
  branch: number,
  link: Linker,
): Step | undefined {
  if (!mayPassForAnother(model, branch)) return undefined;
  const write = link.step(model.branches[branch]);
  const { choose } = chooser(model, link.reader);
  return (value, run, depth) => {
    const outer = run.skippedKeys;
    const all = (run.skippedKeys ??= []);
    const start = all.length;
    const plain = write(value, run, depth);
    run.skippedKeys = outer;
    if (plain === FAIL || all.length === start) return plain;
    const reading = run.once(keepingTellingKeys, run, () => new Run(Infinity, 1, true, true));
    const readsBack = (): boolean => choose(plain, reading, depth).branch === branch;
    if (readsBack()) return plain;
    const skipped = all.splice(start);
    // What an inner union has settled keeps its fits, or each level would judge all below it again.
    const changed = settle(
      plain,
      run.once(settle, run, () => new Set()),
    );
    const forgetFits = (): void =>
      reading.memos?.forEach((memo) => changed.forEach((it) => memo.delete(it)));
    for (const { out, key, value } of skipped) setKey(out, key, value);
    forgetFits();
    if (readsBack()) return plain;
    for (const { out, key } of skipped) delete out[key];
    forgetFits();
    return plain;
  };
}
