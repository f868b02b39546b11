import type { Issue } from '../../errors/issue';
import type { TypeModel } from '../../model/type-model';

/**
 * A stretch of an argument that one kind of class governs. Where a mapped class holds a legacy one, or
 * the other way round, a new part begins.
 */
export interface Part {
  readonly kind: 'legacy' | 'mapped';
  readonly value: unknown;
  readonly inner: readonly Part[];
  readonly model?: TypeModel;
  /** Why a mapped class could not be read. The value then only holds its place. */
  readonly issues?: readonly Issue[];
  /** The module's `validate` hook. */
  readonly hook?: () => Promise<readonly Issue[]>;
}

/** By their values, for the plans to pass over, and for a second pipe on the same argument. */
const parts = new WeakMap<object, Part>();

export function remember(part: Part): Part {
  if (typeof part.value === 'object' && part.value) parts.set(part.value, part);
  return part;
}

export function partOf(value: unknown): Part | undefined {
  return parts.get(value as object);
}
