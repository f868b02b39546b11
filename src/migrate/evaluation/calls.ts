import ts from 'typescript';
import { bare } from '../syntax';
import { Obstacle } from '../obstacles';
import { type Evaluator, Throws } from './expressions';
import { isOldDeclaration } from './names';
import { testKind } from './operators';
import { callClosure } from './statements';
import {
  type Scope,
  UNDEFINED,
  UNKNOWN,
  type Use,
  type Value,
  constant,
  optionsIn,
} from './values';

export function evaluateCall(evaluator: Evaluator, node: ts.CallExpression, scope: Scope): Value {
  const args = evaluator.list(node.arguments, scope);
  if (!args) return UNKNOWN;
  const written = bare(node.expression);
  if (ts.isPropertyAccessExpression(written)) {
    const object = evaluator.evaluate(written.expression, scope);
    if (object.kind === 'array') return onArray(evaluator, object.items, written.name.text, args);
  }
  const callee = evaluator.evaluate(written, scope);
  if (callee.kind === 'constant' && ts.isOptionalChain(node)) return UNDEFINED;
  if (written.getText() === 'String' && args[0]?.kind === 'constant') {
    return constant(String(args[0].value));
  }
  if (callee.kind !== 'function') {
    return testKind(written.getText(), args[0]) ?? call(evaluator, callee, args);
  }
  if (evaluator.names.touchesOld(callee.node) || args.some(isDeclaring)) {
    return call(evaluator, callee, args);
  }
  try {
    return call(evaluator, callee, args);
  } catch (error) {
    if (error instanceof Obstacle && !(error instanceof Throws)) return UNKNOWN;
    throw error;
  }
}

function isDeclaring(value: Value): boolean {
  if (value.kind === 'array') return value.items.some(isDeclaring);
  return value.kind === 'target' || value.kind === 'decorator';
}

function call(evaluator: Evaluator, callee: Value, args: readonly Value[]): Value {
  if (callee.kind === 'function') return callClosure(evaluator, callee, args);
  const [first, key] = args;
  if (first?.kind === 'target' && args.length > 1) {
    first.uses.push(...usesOf(evaluator, callee, key));
    return UNDEFINED;
  }
  if (callee.kind !== 'library') return UNKNOWN;
  const { origin } = callee;
  if (origin.name === 'applyDecorators') {
    return { kind: 'decorator', uses: [{ ...origin, args }] };
  }
  if (origin.name === 'registerDecorator') {
    const { target } = optionsIn(first);
    if (target?.kind !== 'target') throw new Obstacle('a decorator declares on another class');
    target.uses.push({ ...origin, args });
    return UNDEFINED;
  }
  return isOldDeclaration(origin) ? { kind: 'decorator', uses: [{ ...origin, args }] } : UNKNOWN;
}

/** What a decorator declares on the member `key`, in the order in which it does. */
export function usesOf(evaluator: Evaluator, decorator: Value, key: Value): Use[] {
  if (decorator.kind === 'decorator') {
    return decorator.uses.flatMap((use) =>
      use.name === 'applyDecorators' ? use.args.flatMap((it) => usesOf(evaluator, it, key)) : [use],
    );
  }
  const node = decorator.kind === 'function' ? decorator.node : decorator.source?.node;
  const isOld =
    (node && evaluator.names.touchesOld(node)) ||
    (decorator.kind === 'function' && [...decorator.scope.values()].some(isDeclaring));
  if (!isOld && decorator.source) return [{ library: 'foreign', name: '', args: [decorator] }];
  if (decorator.kind !== 'function') {
    throw new Obstacle('what its decorator declares shows only when the program runs');
  }
  const uses: Use[] = [];
  callClosure(evaluator, decorator, [{ kind: 'target', uses }, key]);
  return uses;
}

function onArray(evaluator: Evaluator, items: Value[], method: string, args: Value[]): Value {
  const [first] = args;
  if (method === 'push' || method === 'unshift') return constant(items[method](...args));
  if (method === 'concat' && args.every((it) => it.kind !== 'unknown')) {
    const more = args.flatMap((it) => (it.kind === 'array' ? it.items : [it]));
    return { kind: 'array', items: [...items, ...more] };
  }
  if (method === 'filter' && first.source?.node.getText() === 'Boolean') {
    return { kind: 'array', items: items.filter((it) => evaluator.truth(it) !== false) };
  }
  if ((method === 'forEach' || method === 'map') && first.kind === 'function') {
    return { kind: 'array', items: items.map((it) => callClosure(evaluator, first, [it])) };
  }
  return UNKNOWN;
}

/** What a function gives for these arguments: `'throws'`, or a value, which may be unknown. */
export function outcomeOf(evaluator: Evaluator, fn: Value, args: Value[]): Value | 'throws' {
  if (fn.kind !== 'function') return UNKNOWN;
  try {
    return callClosure(evaluator, fn, args);
  } catch (error) {
    if (error instanceof Obstacle) return error instanceof Throws ? 'throws' : UNKNOWN;
    throw error;
  }
}
