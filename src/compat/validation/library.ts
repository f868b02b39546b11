import type { ValidationError } from '@nestjs/common';
import { validatorCopies } from '../../nest/startup/legacy/storages';

/** What class-validator tells a validator or a message function about the value. */
export interface RuleArguments {
  readonly targetName: string | undefined;
  readonly property: string;
  readonly object: object;
  readonly value: unknown;
  readonly constraints: unknown;
}

export type Condition = (object: object, value: unknown) => unknown;
export type Message = string | ((about: RuleArguments) => string);

/** What one decorator recorded. */
export interface Declaration {
  readonly type: string;
  readonly target: object;
  readonly propertyName: string;
  readonly constraintCls?: unknown;
  readonly constraints?: readonly unknown[];
  readonly each?: boolean;
  readonly message?: Message;
  readonly context?: object;
  readonly validateIf?: Condition;
}

export interface Predicate {
  validate(value: unknown, about: RuleArguments): unknown;
  defaultMessage?(about: RuleArguments): Message;
}

/** A validator class. Reading `instance` asks the container of `useContainer`. */
export interface Constraint {
  readonly target: { readonly prototype: Partial<Predicate> };
  readonly name?: string;
  readonly instance: Predicate;
}

export interface Storage {
  readonly validationMetadatas: ReadonlyMap<unknown, readonly Declaration[]>;
  getTargetValidationMetadatas(
    type: unknown,
    schema: undefined,
    always: boolean,
    strictGroups: boolean,
    groups: readonly string[] | undefined,
  ): Declaration[];
  groupByPropertyName(declarations: readonly Declaration[]): Record<string, Declaration[]>;
  getTargetValidatorConstraints(type: unknown): readonly Constraint[];
}

/** A copy of class-validator whose behaviour the plans reproduce. */
export interface Library {
  readonly storage: Storage;
  readonly ValidationError: new () => ValidationError;
  /** All copies share one storage, so 0.14 may meet the option `validateIf`, which it ignores. */
  readonly knowsValidateIf: boolean;
}

const KNOWN_VERSION = /^0\.1([45])\.\d+$/;

/** The library behind what Nest has loaded or was given, or else why plans cannot stand in for it. */
export function libraryOf(loaded: { validate?: unknown }): Library | string {
  const copy = validatorCopies().find(({ exports }) => exports?.validate === loaded.validate);
  if (!copy) return 'class-validator is inside a bundle, or validatorPackage is something else';
  const minor = KNOWN_VERSION.exec(copy.version ?? '')?.[1];
  if (!minor) return `class-validator ${copy.version ?? 'without a version'} is not 0.14 or 0.15`;
  return {
    storage: (copy.exports.getMetadataStorage as () => Storage)(),
    ValidationError: copy.exports.ValidationError as Library['ValidationError'],
    knowsValidateIf: minor === '5',
  };
}
