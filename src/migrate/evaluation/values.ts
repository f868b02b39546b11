import type ts from 'typescript';
import { Obstacle } from '../obstacles';

export type Library = 'validator' | 'transformer' | 'swagger' | 'mapped' | 'nest';

export interface Origin {
  readonly library: Library;
  readonly name: string;
}

/** One call of a decorator. A `foreign` one belongs to no old library: its only argument is itself. */
export interface Use {
  readonly library: Library | 'foreign';
  readonly name: string;
  readonly args: readonly Value[];
}

/** The variables of the functions being followed. Those of modules are not in it. */
export type Scope = Map<ts.Symbol, Value>;

export interface Source {
  readonly node: ts.Expression;
  readonly scope: Scope;
}

export type Primitive = string | number | boolean | null | undefined;

export interface Closure {
  readonly kind: 'function';
  readonly node: ts.FunctionLikeDeclaration;
  readonly scope: Scope;
}

/** What is known of an expression without running the program. `source` is how it was written. */
export type Value = { readonly source?: Source } & (
  | { readonly kind: 'constant'; readonly value: Primitive }
  | { readonly kind: 'object'; readonly entries: Map<string, Value>; readonly isOpen?: boolean }
  | { readonly kind: 'array'; readonly items: Value[] }
  | { readonly kind: 'decorator'; readonly uses: readonly Use[] }
  | { readonly kind: 'library'; readonly origin: Origin }
  /** The prototype that a decorator is given. It collects what is declared on it. */
  | { readonly kind: 'target'; readonly uses: Use[] }
  /** Neither `null` nor `undefined`, and otherwise unknown. */
  | { readonly kind: 'present' }
  | { readonly kind: 'unknown' }
  | Closure
);

export const constant = (value: Primitive): Value => ({ kind: 'constant', value });
export const UNDEFINED = constant(undefined);
export const UNKNOWN: Value = { kind: 'unknown' };

export function objectOf(entries: Record<string, Value>, isOpen = false): Value {
  return { kind: 'object', entries: new Map(Object.entries(entries)), isOpen };
}

export function is(value: Value | undefined, expected: Primitive): boolean {
  return value ? value.kind === 'constant' && value.value === expected : expected === undefined;
}

export function textOf(value: Value | undefined): string | undefined {
  return value?.kind === 'constant' && typeof value.value === 'string' ? value.value : undefined;
}

function unknowable(value: Value): Obstacle {
  const text = value.source?.node.getText().replace(/\s+/g, ' ') ?? 'an option';
  return new Obstacle(`the value of ${text} shows only when the program runs`);
}

/** The options that are set, in an argument that may be absent. */
export function optionsIn(value: Value | undefined): Partial<Record<string, Value>> {
  if (!value || is(value, undefined) || is(value, null)) return {};
  if (value.kind !== 'object' || value.isOpen) throw unknowable(value);
  return Object.fromEntries([...value.entries].filter(([, it]) => !is(it, undefined)));
}

export function isOn(value: Value | undefined): boolean {
  if (value && value.kind !== 'constant') throw unknowable(value);
  return !!value?.value;
}

export function itemsIn(value: Value | undefined): Value[] {
  if (value && value.kind !== 'array') throw unknowable(value);
  return value?.items ?? [];
}

export function textsIn(value: Value | undefined): string[] {
  return itemsIn(value).map((item) => {
    const text = textOf(item);
    if (text === undefined) throw unknowable(item);
    return text;
  });
}
