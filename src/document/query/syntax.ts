import type { Held } from '../number-texts';

// The parts of a JSONPath query, by the names that RFC 9535 gives them.

export interface Query {
  readonly kind: 'query';
  /** Whether it starts at `@` rather than at `$`. */
  readonly relative: boolean;
  readonly segments: readonly QuerySegment[];
}

export interface QuerySegment {
  readonly descendant: boolean;
  readonly selectors: readonly Selector[];
}

export interface Slice {
  readonly kind: 'slice';
  readonly start?: number;
  readonly end?: number;
  readonly step?: number;
}

export type Selector =
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'index'; readonly index: number }
  | { readonly kind: 'wildcard' }
  | { readonly kind: 'filter'; readonly test: Test }
  | Slice;

export type Operator = '==' | '!=' | '<' | '<=' | '>' | '>=';

/** Gives one value, or none. */
export type Operand =
  | Query
  | { readonly kind: 'literal'; readonly literal: Held }
  | { readonly kind: 'truth'; readonly of: Test }
  | { readonly kind: 'length'; readonly of: Operand }
  | { readonly kind: 'count' | 'value'; readonly of: Query };

/** Is true or false. A query is true where it has a match. */
export type Test =
  | Query
  | { readonly kind: 'and' | 'or'; readonly tests: readonly Test[] }
  | { readonly kind: 'not'; readonly test: Test }
  | {
      readonly kind: Operator | 'match' | 'search';
      readonly left: Operand;
      readonly right: Operand;
    };
