import { isWhole } from '../document/decimal';
import type { Held } from '../document/number-texts';
import { type JsonKind, describe, kindOf } from '../model/values';

/** A JSON kind, or `integer`, `double` (a number with a fraction), `scalar` (not null) or `any`. */
export type Kind = JsonKind | 'integer' | 'double' | 'scalar' | 'any';

/** Every value has exactly one of these. */
export type ExactKind = Exclude<Kind, 'number' | 'scalar' | 'any'>;

export const EXACT_KINDS = [
  'string',
  'integer',
  'double',
  'boolean',
  'null',
  'array',
  'object',
] as const;

/** What each kind covers. */
export const KINDS: Record<Kind, readonly ExactKind[]> = {
  string: ['string'],
  integer: ['integer'],
  double: ['double'],
  number: ['integer', 'double'],
  boolean: ['boolean'],
  null: ['null'],
  array: ['array'],
  object: ['object'],
  scalar: ['string', 'integer', 'double', 'boolean'],
  any: EXACT_KINDS,
};

/** The words that complete "expected …". */
export function labelsOf(kind: Kind): string[] {
  if (kind === 'scalar') return (['string', 'number', 'boolean'] as const).flatMap(labelsOf);
  if (kind === 'double') return ['a number with a fraction'];
  if (kind === 'any') return ['a JSON value'];
  return [kind === 'null' ? kind : `${/^[aio]/.test(kind) ? 'an' : 'a'} ${kind}`];
}

export function exactKindOf(held: Held): ExactKind {
  const kind = kindOf(held.value) as JsonKind;
  return kind !== 'number' ? kind : isWhole(held) ? 'integer' : 'double';
}

/** Completes "got …". Where some numbers would do, it says which sort came. */
export function describeAmong(held: Held, allowed: ReadonlySet<ExactKind>): string {
  if (typeof held.value !== 'number' || !(allowed.has('integer') || allowed.has('double'))) {
    return describe(held.value);
  }
  return isWhole(held) ? 'an integer' : 'a fraction';
}
