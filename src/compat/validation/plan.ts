import type { ValidationPipeOptions } from '@nestjs/common';
import type { Condition, Constraint, Declaration, Library, Predicate } from './library';

/** The options that decide what is checked, as class-validator understands them. */
export interface Policy {
  readonly groups: readonly string[] | undefined;
  readonly always: boolean;
  readonly strictGroups: boolean;
  readonly undeclared: 'keep' | 'strip' | 'refuse';
  readonly needsRules: boolean;
  readonly skipsUndefined: boolean;
  readonly skipsNull: boolean;
  readonly stopsAtFirst: boolean;
}

export function policyOf(options: ValidationPipeOptions): Policy {
  const skipsMissing = options.skipMissingProperties === true;
  const undeclared = options.forbidNonWhitelisted ? 'refuse' : 'strip';
  return {
    groups: options.groups,
    always: !!options.always,
    strictGroups: !!options.strictGroups,
    undeclared: options.whitelist ? undeclared : 'keep',
    needsRules: options.forbidUnknownValues !== false,
    skipsUndefined: skipsMissing || options.skipUndefinedProperties === true,
    skipsNull: skipsMissing || options.skipNullProperties === true,
    stopsAtFirst: !!options.stopAtFirstError,
  };
}

/** One validator on one member. */
export interface Test {
  readonly declaration: Declaration;
  readonly constraint: Constraint;
  /** The key under `constraints` in an error. */
  readonly name: string;
  /** The validator, where it need not be asked of the container each time. */
  readonly fixed: Predicate | undefined;
}

/** One decorator. It has a test for each `@ValidatorConstraint` of its class, so nearly always one. */
export interface Rule {
  readonly applies: Condition | undefined;
  readonly tests: readonly Test[];
}

/** What goes into an error's `contexts` when the rule of this name is broken. */
export type Context = readonly [name: string, context: object];

export interface Member {
  readonly name: string;
  /** `@IsOptional` and `@ValidateIf`. All of them are asked, and all must agree. */
  readonly conditions: readonly Condition[];
  /** `@IsDefined`, which the options that skip missing values do not skip. */
  readonly presence: readonly Rule[];
  readonly rules: readonly Rule[];
  readonly nested: readonly Declaration[];
  readonly awaitsValue: boolean;
  readonly presenceContexts: readonly Context[];
  readonly contexts: readonly Context[];
}

/** The checks of one class under one policy. */
export interface Plan {
  readonly policy: Policy;
  readonly members: readonly Member[];
  /** Whether `whitelist` lets the key stay. */
  readonly allows: (key: string) => boolean;
}

export function planOf(library: Library, declarations: Declaration[], policy: Policy): Plan {
  const byMember = library.storage.groupByPropertyName(declarations);
  return {
    policy,
    members: Object.entries(byMember).map(([name, own]) => memberOf(library, name, own)),
    // Inherited keys count, as they do for the library: Nest relies on `constructor` being allowed.
    allows: (key) => !!byMember[key] && byMember[key].length !== 0,
  };
}

function memberOf(library: Library, name: string, declarations: Declaration[]): Member {
  const ofType = (type: string): Declaration[] => declarations.filter((it) => it.type === type);
  const [presence, rules, nested] = ['isDefined', 'customValidation', 'nestedValidation'].map(
    ofType,
  );
  const contextsOf = (list: Declaration[]): Context[] =>
    list.flatMap(({ type, context, constraintCls }): Context[] => {
      if (!context) return [];
      const [first] = library.storage.getTargetValidatorConstraints(constraintCls);
      return [[(type === 'customValidation' && first?.name) || type, context]];
    });
  return {
    name,
    conditions: ofType('conditionalValidation').map((it) => conditionOf(it)),
    presence: presence.map((it) => ruleOf(library, it)),
    rules: rules.map((it) => ruleOf(library, it)),
    nested,
    awaitsValue: ofType('promiseValidation').length > 0,
    presenceContexts: contextsOf(presence),
    contexts: contextsOf(declarations.filter((it) => rules.includes(it) || nested.includes(it))),
  };
}

function conditionOf({ constraints }: Declaration): Condition {
  const condition = constraints?.[0];
  // A decorator that was given no function fails when a value arrives, not before.
  return typeof condition === 'function'
    ? (condition as Condition)
    : (object, value) => (condition as Condition)(object, value);
}

function ruleOf({ storage, knowsValidateIf }: Library, declaration: Declaration): Rule {
  return {
    applies: (knowsValidateIf && declaration.validateIf) || undefined,
    tests: storage.getTargetValidatorConstraints(declaration.constraintCls).map((constraint) => ({
      declaration,
      constraint,
      name: constraint.name || declaration.type,
      fixed: fixedPredicate(constraint),
    })),
  };
}

/** The whole method of the class that `registerDecorator` wraps around a plain validator. */
const FORWARDING = /^validate\((\w+), (\w+)\) \{\s*return validator\.validate\(\1, \2\);\s*\}$/;

/**
 * That wrapper, which every built-in has, keeps no state, so one instance serves for good. It saves
 * a search through all validators for each value, and with Nest as the container an exception too.
 */
function fixedPredicate(constraint: Constraint): Predicate | undefined {
  if (!FORWARDING.test(String(constraint.target.prototype.validate))) return undefined;
  try {
    return constraint.instance;
  } catch {
    // The container refuses, and will do so again for the request that needs this validator.
    return undefined;
  }
}
