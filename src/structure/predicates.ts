import { sameValue } from '../document/decimal';
import { type Json, wrap } from '../document/json';
import { stepDown } from '../document/paths';
import { type Place, placeOf } from '../document/place';
import { synchronous } from '../document/synchronous';
import { TypeMismatchError } from '../errors/errors';
import { type Rule, aString, check, oneOf } from '../model/check-options';
import { KINDS, type Kind, exactKindOf } from './kinds';

/** A question about a value. One that throws a `TypeMismatchError` counts as answering no. */
export type Predicate = (json: Json) => boolean;

export type Scalar = string | number | boolean | null;

/** Marks the object that a branch asks about. The keys of the branch would stand among its keys. */
const BRANCHING = Symbol.for('classwire.branching');

const aKind = oneOf(...Object.keys(KINDS));

const scalars: Rule = [
  'one or more strings, finite numbers, booleans or nulls',
  (list) =>
    (list as unknown[]).length > 0 &&
    (list as unknown[]).every(
      (it) => it === null || Number.isFinite(it) || /^(string|boolean)$/.test(typeof it),
    ),
];

export function branchSubject(place: Place): Json {
  return Object.assign(wrap(place), { [BRANCHING]: true });
}

export function siblingOf(json: Json, key: string): Place | undefined {
  const place = placeOf(json) as Place;
  const holder = BRANCHING in json ? place : place.parent;
  return holder && stepDown(holder, key);
}

/** Checks a list of values, and gives the test for being among them. */
function among(values: readonly Scalar[]): (place: Place | undefined) => boolean {
  check(values, scalars, 'The allowed values');
  return (place) => !!place && values.some((value) => sameValue(place, { value }));
}

export function holds(predicate: Predicate, json: Json): boolean {
  try {
    return synchronous(predicate(json), 'A predicate must be synchronous');
  } catch (error) {
    if (error instanceof TypeMismatchError) return false;
    throw error;
  }
}

/** The members of {@link Predicate}. */
export interface Predicates {
  /** Holds for every value. */
  readonly always: Predicate;
  /** Holds for no value. */
  readonly never: Predicate;
  /** Holds for a value of one of the kinds. */
  ofKind(...kinds: Kind[]): Predicate;
  /** Holds for one of the values. */
  hasValue(...values: Scalar[]): Predicate;
  /** Holds where the key beside this value has one of the values. In a branch, the object's own key. */
  siblingHasValue(key: string, ...values: Scalar[]): Predicate;
  /** How many of the values the predicate holds for. `onMatch` is called with each of those. */
  count(
    values: Json | Iterable<Json>,
    predicate: Predicate,
    onMatch?: (json: Json) => void,
  ): number;
}

/** The ready-made predicates. Any function from a `Json` to a boolean is one too. */
export const Predicate: Predicates = Object.freeze({
  always: () => true,
  never: () => false,

  ofKind(...kinds: Kind[]): Predicate {
    const covered = kinds.flatMap((kind) => KINDS[check<Kind>(kind, aKind, 'A kind')]);
    return (json) => covered.includes(exactKindOf(placeOf(json) as Place));
  },

  hasValue(...values: Scalar[]): Predicate {
    const isListed = among(values);
    return (json) => isListed(placeOf(json));
  },

  siblingHasValue(key: string, ...values: Scalar[]): Predicate {
    check(key, aString, 'The key of a sibling');
    const isListed = among(values);
    return (json) => isListed(siblingOf(json, key));
  },

  count(
    values: Json | Iterable<Json>,
    predicate: Predicate,
    onMatch?: (json: Json) => void,
  ): number {
    let count = 0;
    for (const json of placeOf(values) ? [values as Json] : (values as Iterable<Json>)) {
      if (!holds(predicate, json)) continue;
      count++;
      synchronous(onMatch?.(json), 'The onMatch of count must be synchronous');
    }
    return count;
  },
});
