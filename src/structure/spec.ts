import type { GuardedAudit } from './audits';
import type { Kind } from './kinds';
import type { ModelCheck } from './model-check';
import type { Predicate } from './predicates';

/** What a `Structure` stands for. */
export interface Spec<S extends Shape = Shape> {
  readonly shape: S;
  readonly optional: boolean;
  readonly audits: readonly GuardedAudit[];
}

export type Shape =
  | { readonly is: 'kind'; readonly kind: Kind }
  | { readonly is: 'array'; readonly items: readonly Spec[] }
  | { readonly is: 'mixed'; readonly options: readonly Spec[] }
  | { readonly is: 'lazy'; readonly target: () => Spec }
  | { readonly is: 'model'; readonly model: ModelCheck }
  | ObjectShape;

export interface ObjectShape {
  readonly is: 'object';
  readonly fields: ReadonlyMap<string, Spec>;
  readonly placeholders: readonly Spec[];
  readonly branches: readonly Branch[];
  /** How many of the branches must apply. */
  readonly min: number;
  readonly max: number;
}

export interface Branch {
  readonly label: string;
  readonly when: Predicate;
  readonly adds: Spec<ObjectShape>;
}
