import ts from 'typescript';
import { bare } from '../syntax';
import { Obstacle } from '../obstacles';
import { type Evaluator, Throws } from './expressions';
import { operate } from './operators';
import { type Closure, type Scope, UNDEFINED, UNKNOWN, type Value, is } from './values';

/** Keeps the scope of a function without parameters from looking like that of a module. */
const INSIDE = {} as ts.Symbol;

function cannotFollow(node: ts.Node): Obstacle {
  const [start] = node.getText().split(/\r?\n/);
  return new Obstacle(`what its decorator does at "${start}" shows only when the program runs`);
}

export function callClosure(evaluator: Evaluator, fn: Closure, args: readonly Value[]): Value {
  const { parameters, body } = fn.node;
  const frame = new Frame(evaluator, new Map(fn.scope).set(INSIDE, UNDEFINED));
  parameters
    .filter((it) => it.name.getText() !== 'this')
    .forEach((parameter, index) => {
      const rest: Value = { kind: 'array', items: args.slice(index) };
      frame.bind(parameter, parameter.dotDotDotToken ? rest : (args[index] ?? UNDEFINED));
    });
  return ts.isBlock(body!) ? (frame.all(body.statements) ?? UNDEFINED) : frame.evaluate(body!);
}

/** One call of a function. A statement gives a value if it returns. */
class Frame {
  constructor(
    private readonly evaluator: Evaluator,
    private readonly scope: Scope,
  ) {}

  evaluate(node: ts.Expression): Value {
    return this.evaluator.evaluate(node, this.scope);
  }

  bind(
    { name, initializer }: { name: ts.BindingName; initializer?: ts.Expression },
    given: Value,
  ): void {
    const value = initializer && is(given, undefined) ? this.evaluate(initializer) : given;
    if (ts.isIdentifier(name)) {
      this.scope.set(this.evaluator.names.symbolAt(name)!, value);
      return;
    }
    const left = new Map(value.kind === 'object' ? value.entries : []);
    name.elements.forEach((element, index) => {
      if (ts.isOmittedExpression(element)) return;
      const isKeyed = ts.isObjectBindingPattern(name);
      const key = isKeyed ? (element.propertyName ?? element.name).getText() : String(index);
      if (!element.dotDotDotToken) this.bind(element, this.evaluator.property(value, key));
      else if (value.kind !== 'object') this.bind(element, UNKNOWN);
      else this.bind(element, { kind: 'object', entries: left, isOpen: value.isOpen });
      if (!element.dotDotDotToken) left.delete(key);
    });
  }

  all(statements: readonly ts.Statement[]): Value | undefined {
    for (const statement of statements) {
      const result = this.run(statement);
      if (result) return result;
    }
    return undefined;
  }

  private holds(value: Value, node: ts.Node): boolean {
    const holds = this.evaluator.truth(value);
    if (holds === undefined) throw cannotFollow(node);
    return holds;
  }

  private run(node: ts.Statement): Value | undefined {
    if (ts.isBlock(node)) return this.all(node.statements);
    if (ts.isThrowStatement(node)) throw new Throws('its decorator throws');
    if (ts.isReturnStatement(node)) {
      return node.expression ? this.evaluate(node.expression) : UNDEFINED;
    }
    if (ts.isIfStatement(node)) {
      const holds = this.holds(this.evaluate(node.expression), node);
      const branch = holds ? node.thenStatement : node.elseStatement;
      return branch && this.run(branch);
    }
    if (ts.isSwitchStatement(node)) return this.choose(node);
    if (ts.isForOfStatement(node)) return this.loop(node);
    if (ts.isExpressionStatement(node)) {
      this.effect(bare(node.expression));
    } else if (ts.isVariableStatement(node)) {
      for (const it of node.declarationList.declarations) this.bind(it, UNDEFINED);
    } else if (!ts.isEmptyStatement(node)) {
      throw cannotFollow(node);
    }
    return undefined;
  }

  /** A statement whose effect is unknown may declare anything, so it is never passed over. */
  private effect(node: ts.Expression): void {
    if (!ts.isBinaryExpression(node) || node.operatorToken.kind !== ts.SyntaxKind.EqualsToken) {
      const isAssignment =
        ts.isBinaryExpression(node) && node.operatorToken.getText().endsWith('=');
      if (isAssignment || this.evaluate(node).kind === 'unknown') throw cannotFollow(node);
      return;
    }
    const { left } = node;
    const value = this.evaluate(node.right);
    if (ts.isIdentifier(left) && this.scope.has(this.evaluator.names.symbolAt(left)!)) {
      this.bind({ name: left }, value);
      return;
    }
    const object = ts.isPropertyAccessExpression(left) && this.evaluate(left.expression);
    // One that the user spelled out would be copied without the change.
    if (!object || object.kind !== 'object' || object.source) throw cannotFollow(node);
    object.entries.set(left.name.text, value);
  }

  private choose(node: ts.SwitchStatement): Value | undefined {
    const value = this.evaluate(node.expression);
    const { clauses } = node.caseBlock;
    const { checker } = this.evaluator.names;
    const matches = (it: ts.CaseOrDefaultClause): boolean =>
      ts.isCaseClause(it) &&
      this.holds(operate('===', value, this.evaluate(it.expression), checker), it);
    const first = clauses.find(matches) ?? clauses.find(ts.isDefaultClause);
    const statements = (first ? clauses.slice(clauses.indexOf(first)) : [])
      .flatMap((it) => it.statements)
      .flatMap((it) => (ts.isBlock(it) ? it.statements : [it]));
    const end = statements.findIndex(ts.isBreakStatement);
    return this.all(end < 0 ? statements : statements.slice(0, end));
  }

  private loop(node: ts.ForOfStatement): Value | undefined {
    const list = this.evaluate(node.expression);
    if (list.kind !== 'array' || !ts.isVariableDeclarationList(node.initializer)) {
      throw cannotFollow(node);
    }
    for (const item of [...list.items]) {
      this.bind(node.initializer.declarations[0], item);
      const result = this.run(node.statement);
      if (result) return result;
    }
    return undefined;
  }
}
