import ts from 'typescript';
import type { Names } from '../evaluation/names';
import { type Use, type Value, is, isOn, itemsIn, optionsIn, textOf } from '../evaluation/values';
import { Obstacle } from '../obstacles';
import { BUILT_INS } from './validators';

/** One validator on a member. */
export interface Check {
  /** The decorator of a built-in one, or the name that a custom one has in errors. */
  readonly name: string;
  readonly args: readonly Value[];
  readonly each: boolean;
  readonly message?: Value;
  /** Its own `validateIf`. */
  readonly when?: Value;
  /** The class or the object with `validate`. */
  readonly custom?: Value;
}

export interface Transform {
  readonly fn: Value;
  readonly reads: boolean;
  readonly writes: boolean;
}

type Options = Partial<Record<string, Value>>;

/** All that the old decorators say of a member. */
export interface Rules {
  readonly checks: readonly Check[];
  /** `@IsOptional()`, the same for `undefined` alone, or the function of a `@ValidateIf`. */
  readonly conditions: readonly ('optional' | 'undefinable' | Value)[];
  readonly nested?: { readonly each: boolean };
  /** It has a decorator of class-validator, so that `whitelist` lets it in. */
  readonly isListed: boolean;
  /** In the order in which they run. */
  readonly transforms: readonly Transform[];
  readonly type?: { readonly fn?: Value; readonly options: Options };
  readonly expose?: Options;
  readonly exclude?: Options;
  readonly swagger?: Options;
  readonly isUndocumented?: boolean;
}

export const NO_RULES: Rules = { checks: [], conditions: [], isListed: false, transforms: [] };

export function directions(options: Options): { reads: boolean; writes: boolean } {
  const [toClass, toPlain] = [isOn(options.toClassOnly), isOn(options.toPlainOnly)];
  return { reads: toClass || !toPlain, writes: toPlain || !toClass };
}

export function rulesOf(uses: readonly Use[], names: Names): Rules {
  let rules = NO_RULES;
  for (const use of uses) {
    const more =
      use.library === 'validator'
        ? { isListed: true, ...validation(use, rules, names) }
        : transformation(use, rules);
    rules = { ...rules, ...more };
  }
  return rules;
}

function transformation({ library, name, args }: Use, rules: Rules): Partial<Rules> {
  if (library === 'foreign') return {};
  if (name === 'ApiHideProperty') return { isUndocumented: true };
  if (library === 'swagger') return { swagger: { ...rules.swagger, ...optionsIn(args[0]) } };
  const options = optionsIn(args[name === 'Type' || name === 'Transform' ? 1 : 0]);
  if (options.since ?? options.until) throw new Obstacle(`@${name} depends on a version`);
  if (name === 'Type') return { type: { fn: args[0], options } };
  if (name === 'Expose') return { expose: options };
  if (name === 'Exclude') return { exclude: options };
  if (options.groups) throw new Obstacle('its @Transform depends on groups');
  return { transforms: [{ fn: args[0], ...directions(options) }, ...rules.transforms] };
}

function settings(given: Value | undefined): Pick<Check, 'each' | 'message' | 'when'> {
  const { each, message, validateIf, groups, context } = optionsIn(given);
  if (itemsIn(groups).length) throw new Obstacle('it has validation groups');
  if (context) throw new Obstacle('a validator gives its errors a context');
  return { each: isOn(each), message, when: validateIf };
}

function validation({ name, args }: Use, rules: Rules, names: Names): Partial<Rules> {
  if (name === 'Allow') return {};
  if (name === 'ValidateNested') return { nested: settings(args[0]) };
  if (name === 'IsOptional' || name === 'ValidateIf') {
    settings(args[name === 'IsOptional' ? 0 : 1]);
    return { conditions: [...rules.conditions, name === 'IsOptional' ? 'optional' : args[0]] };
  }
  return { checks: [...rules.checks, customCheck(name, args, names) ?? builtInCheck(name, args)] };
}

function customCheck(use: string, args: readonly Value[], names: Names): Check | undefined {
  const make = (custom: Value, name?: Value, constraints?: Value, options?: Value): Check => {
    const node = custom.source && names.declarationOf(custom.source.node);
    const className = node && ts.isClassDeclaration(node) ? node.name?.text : undefined;
    const own = textOf(name) ?? constraintName(node) ?? className ?? 'customValidation';
    return { name: own, custom, args: itemsIn(constraints), ...settings(options) };
  };
  if (use === 'Validate') {
    const hasList = args[1]?.kind === 'array' || is(args[1], undefined);
    const list = args[1]?.kind === 'array' ? args[1] : undefined;
    return make(args[0], undefined, list, args[hasList ? 2 : 1]);
  }
  if (use !== 'registerDecorator' && use !== 'ValidateBy') return undefined;
  const { validator, name, constraints, options, async } = optionsIn(args[0]);
  if (isOn(async)) throw new Obstacle('it has an async validator');
  return make(validator!, name, constraints, options ?? args[1]);
}

function constraintName(node: ts.Node | undefined): string | undefined {
  return /@ValidatorConstraint\(\{[^}]*\bname:\s*['"](\w+)/.exec(node?.getText() ?? '')?.[1];
}

function isOptions(value: Value | undefined): boolean {
  const keys = ['each', 'message', 'groups', 'always', 'context', 'validateIf'];
  return value?.kind === 'object' && keys.some((it) => value.entries.has(it));
}

function builtInCheck(name: string, given: readonly Value[]): Check {
  const known = BUILT_INS.get(name);
  if (!known) throw new Obstacle(`classwire has nothing like @${name}`);
  // These take their options in the place of a last argument that is left out.
  const mayBeShort = ['Matches', 'ArrayUnique', 'IsMACAddress', 'IsIBAN'].includes(name);
  const last = given[known.arity - 1];
  const isShort = isOptions(last) || (last?.kind === 'object' && !last.entries.size);
  const arity =
    mayBeShort && isShort && given.length === known.arity ? known.arity - 1 : known.arity;
  const args = given.slice(0, arity);
  const isEmpty = (it?: Value): boolean =>
    is(it, undefined) || (it?.kind === 'object' && !it.entries.size);
  while (args.length && !/Equals$/.test(name) && isEmpty(args.at(-1))) args.pop();
  return { name, args, ...settings(given[arity]) };
}

/** A subclass's validators replace the inherited ones sort by sort, and its transforms add up. */
export function redeclare(base: Rules, own: Rules): Rules {
  const checks = [true, false].flatMap((sort) => {
    const ofSort = (it: Check): boolean => (it.name === 'IsDefined') === sort;
    return (own.checks.some(ofSort) ? own : base).checks.filter(ofSort);
  });
  return {
    ...base,
    ...own,
    checks,
    conditions: own.conditions.length ? own.conditions : base.conditions,
    isListed: base.isListed || own.isListed,
    transforms: [...base.transforms, ...own.transforms],
  };
}

/** A class that does not declare a member itself gets the validators of all its ancestors. */
export function accumulate(base: Rules, own: Rules): Rules {
  return {
    ...redeclare(base, own),
    checks: [...base.checks, ...own.checks],
    conditions: [...base.conditions, ...own.conditions],
  };
}
