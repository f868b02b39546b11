import type { Constructor } from '../../declarations/type';
import { cached } from '../../model/cached';
import { reachableFrom } from '../../model/traits';
import type { TypeModel } from '../../model/type-model';
import { type ValidatorRule, validatorStorage } from '../startup/legacy/storages';
import { shared } from '../wrappings';

/** How a value was read, for a `ValidationPipe` that has rules to add. */
export interface Reading {
  readonly model: TypeModel;
  readonly sent: unknown;
}

/**
 * A route may have the pipe twice, and an instance no longer has its wire names. The two may come
 * from different copies of the package.
 */
const alreadyRead = shared('read', () => new WeakSet<object>());
const readings = shared('readings', () => new WeakMap<object, Reading>());

const rules = new WeakMap<Constructor, readonly ValidatorRule[]>();

/** Those of all groups, inherited ones too. */
export function rulesOf(type: Constructor | undefined): readonly ValidatorRule[] {
  const storage = validatorStorage();
  if (!storage || !type) return [];
  return cached(rules, type, () => storage.getTargetValidationMetadatas(type, '', false, false));
}

const ruled = new WeakMap<TypeModel, boolean>();

/** Whether one of its classes has a rule of class-validator. */
export function hasRules(model: TypeModel): boolean {
  const isRuled = (it: TypeModel): boolean => it.kind === 'object' && rulesOf(it.class).length > 0;
  return cached(ruled, model, () => reachableFrom(model).some(isRuled));
}

export function noteReading(value: unknown, model: TypeModel, sent: unknown): void {
  if (typeof value !== 'object' || value === null) return;
  alreadyRead.add(value);
  // Most models have no rules, and are spared holding on to their input.
  if (hasRules(model)) readings.set(value, { model, sent });
}

export function wasRead(value: unknown): boolean {
  return alreadyRead.has(value as object);
}

/** Undefined if none of its classes has a rule of class-validator. */
export function readingOf(value: unknown): Reading | undefined {
  return readings.get(value as object);
}
