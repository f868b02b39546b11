import { ID_KEY, type TypeModel } from '../../../model/type-model';
import { type Plain, isPlain } from '../../../model/values';
import { cached } from '../../../model/cached';
import type { Step } from '../../codec';
import { LONGEST_HASHED } from '../../collections/crowding';
import { FAIL } from '../../failure';

/** Longer ids would all be compared with one another. */
export function isId(value: unknown): value is string {
  return typeof value === 'string' && value.length <= LONGEST_HASHED;
}

/** An object with an `$id` under a key that is not read. */
export interface Stray {
  readonly raw: Plain;
  /** The containers between that key and the object. */
  readonly depth: number;
}

export function straysIn(values: readonly unknown[]): Map<unknown, Stray> {
  const strays = new Map<unknown, Stray>();
  const depths = new Map(values.map((it) => [it, 0]));
  for (const [raw, depth] of depths) {
    if (!isPlain(raw) && !Array.isArray(raw)) continue;
    const id = (raw as Plain)[ID_KEY];
    if (isId(id)) strays.set(id, { raw: raw as Plain, depth });
    for (const child of Object.values(raw)) {
      // An empty container leads nowhere, and is the cheapest to send by the million.
      const leadsOn = typeof child === 'object' && child && Object.keys(child).length;
      if (leadsOn && !depths.has(child)) depths.set(child, depth + 1);
    }
  }
  return strays;
}

/**
 * A stray may hold another as plain data, in its extras for one, and that a third. Each would get a
 * copy of all below it. They share one instead.
 */
export function sharedAmongStrays(model: TypeModel, read: Step): Step {
  const hasNoIdentity =
    model.kind === 'object' ? !model.class : model.kind === 'record' || model.kind === 'map';
  if (!hasNoIdentity) return read;
  return (raw, run, depth) => {
    const { references } = run;
    if (!references?.openStrays || !isPlain(raw) || raw[ID_KEY] === undefined) {
      return read(raw, run, depth);
    }
    const copies = cached(references.copies, model, () => new Map());
    if (copies.get(raw) === FAIL) return run.failWith([]);
    return cached(copies, raw, () => read(raw, run, depth));
  };
}
