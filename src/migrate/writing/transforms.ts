import ts from 'typescript';
import { hasModifier } from '../../tooling/modifiers';
import { outcomeOf } from '../evaluation/calls';
import type { Evaluator } from '../evaluation/expressions';
import { type Closure, type Value, objectOf } from '../evaluation/values';
import { Obstacle } from '../obstacles';
import { bare, descendants } from '../syntax';
import { type Form, functionText, unnamed, usesOfName } from './functions';
import type { Pen } from './pen';

/** What a `@Transform` function calls the value, and where it says so. */
interface Input {
  readonly name: string;
  readonly places: readonly ts.Node[];
  /** It takes the value apart in a way that is left as it is. */
  readonly isIndirect?: boolean;
}

/** Whether a function uses `obj` and `key`, and only as `obj[key]`: the value before anything changed it. */
export function looksValueUp(pen: Pen, fn: Value): boolean {
  const parameter = fn.kind === 'function' && fn.node.parameters[0]?.name;
  if (!parameter) return false;
  const keyOf = ({ parent }: ts.Node): string => {
    if (ts.isPropertyAccessExpression(parent)) return parent.name.text;
    return /^['"]value['"] in \w+$/.test(parent.getText()) ? 'value' : '';
  };
  const uses: [key: string, node: ts.Node][] = ts.isObjectBindingPattern(parameter)
    ? parameter.elements.flatMap((it) =>
        usesOfName(pen, fn, it.name).map((node): [string, ts.Node] => [
          it.dotDotDotToken || !ts.isIdentifier(it.name)
            ? ''
            : (it.propertyName ?? it.name).getText(),
          node,
        ]),
      )
    : usesOfName(pen, fn, parameter).map((it) => [keyOf(it), it.parent]);
  const others = uses.filter(([key]) => key !== 'value');
  const is = (key: string, node: ts.Node): boolean =>
    others.some((it) => it[0] === key && it[1] === node);
  const isLookup = (it: ts.Node): boolean =>
    ts.isElementAccessExpression(it) &&
    is('obj', it.expression) &&
    is('key', it.argumentExpression);
  return others.length > 0 && others.every(([, node]) => isLookup(node.parent));
}

function inputOf(pen: Pen, fn: Value): Input {
  if (fn.kind !== 'function') throw new Obstacle('the function of its @Transform cannot be seen');
  const parameter = fn.node.parameters[0]?.name;
  if (!parameter) return { name: 'value', places: [] };
  if (looksValueUp(pen, fn)) return { name: 'value', places: [], isIndirect: true };
  const keyOf = (it: ts.BindingElement): string =>
    it.dotDotDotToken ? '' : (it.propertyName ?? it.name).getText();
  const refuse = (key: string): never => {
    throw new Obstacle(
      `its @Transform uses ${key || 'all its arguments'}, and not the value alone`,
    );
  };
  const valueIn = (pattern: ts.ObjectBindingPattern): ts.BindingElement | undefined => {
    const other = pattern.elements.find(
      (it) => keyOf(it) !== 'value' && usesOfName(pen, fn, it.name).length,
    );
    return other ? refuse(keyOf(other)) : pattern.elements.find((it) => keyOf(it) === 'value');
  };
  if (ts.isObjectBindingPattern(parameter)) {
    const element = valueIn(parameter);
    const isIndirect = element && (!!element.initializer || !ts.isIdentifier(element.name));
    return {
      name: element?.name.getText() ?? 'value',
      places: usesOfName(pen, fn, element?.name),
      isIndirect,
    };
  }
  const places = usesOfName(pen, fn, parameter).map((it) => it.parent);
  for (const it of places) {
    if (ts.isVariableDeclaration(it) && ts.isObjectBindingPattern(it.name)) valueIn(it.name);
    else if (!ts.isPropertyAccessExpression(it)) refuse('');
    else if (it.name.text !== 'value') refuse(it.name.text);
  }
  const taken = descendants(fn.node.body!)
    .filter(ts.isIdentifier)
    .filter((it) => !places.includes(it.parent));
  const name = ['value', 'input', 'given'].find((it) => !taken.some(({ text }) => text === it));
  return {
    name: name ?? 'value',
    places,
    isIndirect: !name || places.some(ts.isVariableDeclaration),
  };
}

/** A `@Transform` function, as a function of the value. */
export function transformText(pen: Pen, fn: Value): string {
  const { name, places, isIndirect } = inputOf(pen, fn);
  if (isIndirect || !unnamed(fn)) {
    const given = looksValueUp(pen, fn)
      ? `value, obj: { value }, key: ${pen.quote('value')}`
      : 'value';
    return `(value) => ${pen.operand(functionText(pen, fn, 'Value'))}({ ${given} } as never)`;
  }
  const form: Form = {
    parameters: (at) => (at === pen ? pen.arrow(name).slice(1, -4) : `${name}: any`),
    swaps: new Map(places.map((it) => [it, name])),
  };
  return functionText(pen, fn, 'Value', form);
}

/** What the transforms make of a value, one after the other. */
export function resultOf(pen: Pen, fns: readonly Value[], input: Value): Value | 'throws' {
  let value: Value | 'throws' = input;
  for (const fn of fns) {
    if (value !== 'throws') value = outcomeOf(pen.evaluator, fn, [objectOf({ value }, true)]);
  }
  return value;
}

/** Whether a function may turn a value that is there into `null`, or into `undefined`. */
export function mayReturn(fn: Value, nothing: 'null' | 'undefined'): boolean {
  if (fn.kind !== 'function') return true;
  const isIt = (it: ts.Node): boolean =>
    it.getText() === nothing && !ts.isBinaryExpression(it.parent);
  const isFallback = (it: ts.Node): boolean =>
    ts.isBinaryExpression(it) &&
    /^(\|\||\?\?)$/.test(it.operatorToken.getText()) &&
    it.right.getText() === nothing;
  const body = fn.node.body!;
  const endsOpen = ts.isBlock(body) && !body.statements.some(ts.isReturnStatement);
  const returnsNothing = (it: ts.Node): boolean => ts.isReturnStatement(it) && !it.expression;
  const all = descendants(body);
  return (
    all.some((it) => isIt(it) || isFallback(it)) ||
    (nothing === 'undefined' && (endsOpen || all.some(returnsNothing)))
  );
}

/** Whether a function may return a promise, which an interceptor could await and a converter cannot. */
export function givesPromise({ names }: Evaluator, fn: Value): boolean {
  if (fn.kind !== 'function') return false;
  const { checker } = names;
  // The signature's result is `any` as soon as one branch returns the value itself.
  const results = descendants(fn.node.body!)
    .filter(ts.isReturnStatement)
    .flatMap((it) => it.expression ?? []);
  const branches = (it: ts.Node): ts.Node[] => {
    const node = ts.isExpression(it) ? bare(it) : it;
    return ts.isConditionalExpression(node)
      ? [node.whenTrue, node.whenFalse].flatMap(branches)
      : [node];
  };
  // A function of a package that is not installed may give anything.
  const isUnseen = (it: ts.Node): boolean => {
    const symbol = ts.isCallExpression(it) && checker.getSymbolAtLocation(it.expression);
    const isImport = symbol && !!(symbol.flags & ts.SymbolFlags.Alias);
    return !!isImport && checker.isUnknownSymbol(checker.getAliasedSymbol(symbol));
  };
  return (
    hasModifier(fn.node, ts.ModifierFlags.Async) ||
    (ts.isBlock(fn.node.body!) ? results : [fn.node.body!])
      .flatMap(branches)
      .some((it) => !!checker.getTypeAtLocation(it).getProperty('then') || isUnseen(it))
  );
}

const CLEANING: Partial<Record<string, [option: string, value: string]>> = {
  trim: ['trim', 'true'],
  toLowerCase: ['case', 'lower'],
  toUpperCase: ['case', 'upper'],
};

/** The options of `t.string` that do all that the transforms do to a text, if there are such. */
export function cleaningOf(pen: Pen, fns: readonly Value[]): Record<string, string> | undefined {
  const options: Record<string, string> = {};
  for (const fn of fns) {
    const methods = fn.kind === 'function' ? methodsOf(fn, inputOf(pen, fn)) : undefined;
    for (const method of methods ?? ['']) {
      const [option, value] = CLEANING[method] ?? [];
      if (!option || (option === 'case' && options.case)) return undefined;
      options[option] = option === 'case' ? pen.quote(value!) : value!;
    }
  }
  return options;
}

/** The methods that a function calls on a text, if it does nothing else. */
function methodsOf({ node }: Closure, { places, isIndirect }: Input): string[] | undefined {
  const [only, ...more] = ts.isBlock(node.body!) ? node.body.statements : [];
  const returned = ts.isBlock(node.body!)
    ? only && ts.isReturnStatement(only) && only.expression
    : node.body;
  if (!returned || more.length || isIndirect) return undefined;
  const isValue = (it: ts.Expression): boolean => places.includes(bare(it));
  const chain = (written: ts.Expression): string[] | undefined => {
    const it = bare(written);
    if (isValue(it)) return [];
    if (
      !ts.isCallExpression(it) ||
      it.arguments.length ||
      !ts.isPropertyAccessExpression(it.expression)
    ) {
      return undefined;
    }
    const before = chain(it.expression.expression);
    return before && [...before, it.expression.name.text];
  };
  const result = bare(returned);
  if (!ts.isConditionalExpression(result)) return chain(result);
  const asksForText = /^(typeof [\w$.]+ ===? ['"]string['"]|(_\.)?isString\([\w$.]+\))$/;
  const isGuard =
    asksForText.test(result.condition.getText()) &&
    descendants(result.condition).some((it) => places.includes(it));
  return isGuard && isValue(result.whenFalse) ? chain(result.whenTrue) : undefined;
}

/** What `@Type(() => Number)` and its kin did to a value, as a function of the file. */
export function conversionText(pen: Pen, type: string): string {
  const step = pen.file.file.text.includes('\r\n') ? '\r\n  ' : '\n  ';
  const converted = type === 'Date' ? 'new Date(value as string)' : `${type}(value)`;
  return pen.constant(`to${type}`, (name) =>
    [
      `const ${name} = (value: unknown): unknown =>`,
      `Array.isArray(value) ? value.map(${name}) : value === null ? null : ${converted};`,
    ].join(step),
  );
}
