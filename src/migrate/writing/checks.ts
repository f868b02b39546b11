import ts from 'typescript';
import { decoratorsOf, hasModifier } from '../../tooling/modifiers';
import { outcomeOf } from '../evaluation/calls';
import { type Closure, UNKNOWN, type Value, is, isOn, optionsIn } from '../evaluation/values';
import { Obstacle } from '../obstacles';
import type { Check } from '../reading/rules';
import { BUILT_INS } from '../reading/validators';
import { functionText, usesOfName } from './functions';
import type { Pen } from './pen';

/** The class of a custom validator, if it is one. */
function constraintClass(pen: Pen, custom: Value): ts.ClassDeclaration | undefined {
  const node = custom.source && pen.evaluator.names.declarationOf(custom.source.node);
  return node && ts.isClassDeclaration(node) ? node : undefined;
}

/** `validate` or `defaultMessage` of a custom validator. */
export function methodOf(pen: Pen, custom: Value, name: string): Closure | undefined {
  const { checker } = pen.evaluator.names;
  const type = constraintClass(pen, custom);
  if (!type) {
    const found = optionsIn(custom)[name];
    return found?.kind === 'function' ? found : undefined;
  }
  const node = checker.getTypeAtLocation(type).getProperty(name)?.valueDeclaration;
  return node && ts.isMethodDeclaration(node) && node.body
    ? { kind: 'function', node, scope: new Map() }
    : undefined;
}

/** A custom validator's `validate`, which must be one that reading can call. */
function validateOf(pen: Pen, { custom, name }: Check): Closure {
  const validate = methodOf(pen, custom!, 'validate');
  if (!validate) throw new Obstacle(`the code of its validator ${name} cannot be seen`);
  const { checker } = pen.evaluator.names;
  const result = checker.getSignatureFromDeclaration(validate.node)!.getReturnType();
  const type = constraintClass(pen, custom!);
  const settings = (type ? decoratorsOf(type) : [])
    .map((it) => it.expression)
    .filter(ts.isCallExpression);
  const isMarked = settings.some(
    (it) => it.arguments[0] && isOn(optionsIn(pen.evaluator.evaluate(it.arguments[0])).async),
  );
  if (
    isMarked ||
    hasModifier(validate.node, ts.ModifierFlags.Async) ||
    /\bPromise</.test(checker.typeToString(result))
  ) {
    throw new Obstacle(`its validator ${name} is async`);
  }
  const isInjected = (it: ts.ClassElement): boolean =>
    (ts.isConstructorDeclaration(it) && it.parameters.length > 0) || decoratorsOf(it).length > 0;
  if (type?.members.some(isInjected)) {
    throw new Obstacle(`its validator ${name} has injected dependencies`);
  }
  return validate;
}

/** Whether a custom validator looks beyond the value. */
export function usesArguments(pen: Pen, check: Check): boolean {
  const validate = validateOf(pen, check);
  return usesOfName(pen, validate, validate.node.parameters[1]?.name).length > 0;
}

/** A call of a custom validator's method, with as many of `args` as it takes. */
export function methodCall(pen: Pen, custom: Value, name: string, args: readonly string[]): string {
  const method = methodOf(pen, custom, name)!;
  const isNamed = custom.source && !ts.isObjectLiteralExpression(custom.source.node);
  const callee = isNamed
    ? `${constraintClass(pen, custom) ? `new ${pen.value(custom)}()` : pen.value(custom)}.${name}`
    : pen.operand(functionText(pen, method, name === 'validate' ? 'Test' : 'Message'));
  return `${callee}(${args.slice(0, method.node.parameters.length).join(', ')})`;
}

/** An expression that is true where `value` passes. `context` is class-validator's second argument. */
export function passes(
  pen: Pen,
  check: Check,
  value: string,
  context = 'undefined as never',
): string {
  if (check.custom) return methodCall(pen, check.custom, 'validate', [value, context]);
  const { predicate } = BUILT_INS.get(check.name)!;
  const args = check.args.map((it) => pen.value(it));
  // The function takes a pattern in text only together with its flags.
  if (check.name === 'Matches' && args.length === 1 && check.args[0].kind === 'constant') {
    args.push(pen.quote(''));
  }
  return `${pen.predicate(predicate)}(${[value, ...args].join(', ')})`;
}

/** The same as a function of the value. */
export function testOf(pen: Pen, check: Check): string {
  const call = passes(pen, check, 'value');
  const name = pen.needs('any') ? undefined : /^([\w$]+)\(value\)$/.exec(call)?.[1];
  return name ?? `${pen.arrow()} ${call}`;
}

/** Whether a check lets `null` or `undefined` through, where that can be known. */
export function letsThrough(
  pen: Pen,
  check: Check,
  nothing: null | undefined,
): boolean | undefined {
  const { name, args, custom } = check;
  if (custom) {
    const result = outcomeOf(pen.evaluator, validateOf(pen, check), [
      { kind: 'constant', value: nothing },
      UNKNOWN,
    ]);
    return result === 'throws' ? false : pen.evaluator.truth(result);
  }
  const [first] = args;
  const isListed = first?.kind === 'array' && first.items.some((it) => is(it, nothing));
  if (name === 'IsIn' || name === 'IsEnum') return isListed;
  if (name === 'IsNotIn') return !isListed;
  if (name === 'Equals' || name === 'NotEquals') return is(first, nothing) === (name === 'Equals');
  return name === 'IsEmpty';
}

/** The key that a check had in class-validator's errors. */
export function ruleOf({ name, custom }: Check): string {
  if (custom) return name;
  const odd: Partial<Record<string, string>> = {
    IsUUID: 'isUuid',
    Length: 'isLength',
    IsISO8601: 'isIso8601',
    IsJSON: 'isJson',
  };
  return odd[name] ?? name[0].toLowerCase() + name.slice(1);
}
