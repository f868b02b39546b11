import ts from 'typescript';
import { bare, isFunction } from '../syntax';
import { Obstacle } from '../obstacles';
import { evaluateCall } from './calls';
import type { Names } from './names';
import { isNullish, operate, truthOf, typeName } from './operators';
import { type Scope, UNDEFINED, UNKNOWN, type Value, constant, textOf } from './values';

/** The followed code would throw. */
export class Throws extends Obstacle {}

const MAX_DEPTH = 200;

/** Works out what can be known of expressions. It runs none of the user's code. */
export class Evaluator {
  private depth = 0;

  constructor(readonly names: Names) {}

  evaluate(written: ts.Expression, scope: Scope = new Map()): Value {
    if (this.depth > MAX_DEPTH) throw new Obstacle('its decorators call each other without end');
    const node = bare(written);
    this.depth++;
    try {
      const value = this.compute(node, scope);
      // What a module spells out is copied as it is. What a function hands on keeps its spelling.
      const isSpelled = !scope.size || (value.kind === 'unknown' && !value.source);
      return isSpelled ? { ...value, source: { node, scope } } : value;
    } finally {
      this.depth--;
    }
  }

  truth(value: Value): boolean | undefined {
    return truthOf(value, this.names.checker);
  }

  property(object: Value, key: string): Value {
    if (object.kind === 'constant' && object.value == null) {
      throw new Throws(`it reads ${key} of nothing`);
    }
    if (object.kind === 'target' && key === 'constructor') return object;
    if (object.kind === 'object') {
      return object.entries.get(key) ?? (object.isOpen ? UNKNOWN : UNDEFINED);
    }
    if (object.kind !== 'array') return UNKNOWN;
    if (key === 'length') return constant(object.items.length);
    return /^\d+$/.test(key) ? (object.items[Number(key)] ?? UNDEFINED) : UNKNOWN;
  }

  /** Arguments or items, or nothing if one is a spread of an unknown list. */
  list(nodes: readonly ts.Expression[], scope: Scope): Value[] | undefined {
    const values: Value[] = [];
    for (const node of nodes) {
      const value = this.evaluate(ts.isSpreadElement(node) ? node.expression : node, scope);
      if (!ts.isSpreadElement(node)) values.push(value);
      else if (value.kind === 'array') values.push(...value.items);
      else return undefined;
    }
    return values;
  }

  private compute(node: ts.Expression, scope: Scope): Value {
    if (ts.isStringLiteralLike(node)) return constant(node.text);
    if (ts.isNumericLiteral(node)) return constant(Number(node.text));
    if (node.kind === ts.SyntaxKind.TrueKeyword) return constant(true);
    if (node.kind === ts.SyntaxKind.FalseKeyword) return constant(false);
    if (node.kind === ts.SyntaxKind.NullKeyword) return constant(null);
    if (ts.isIdentifier(node)) return this.variable(node, scope);
    if (isFunction(node)) return { kind: 'function', node, scope };
    if (ts.isObjectLiteralExpression(node)) return this.object(node, scope);
    if (ts.isCallExpression(node)) return evaluateCall(this, node, scope);
    if (ts.isBinaryExpression(node)) return this.binary(node, scope);
    if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) {
      return this.access(node, scope);
    }
    if (ts.isArrayLiteralExpression(node)) {
      const items = this.list(node.elements, scope);
      return items ? { kind: 'array', items } : UNKNOWN;
    }
    if (ts.isConditionalExpression(node)) {
      const holds = this.truth(this.evaluate(node.condition, scope));
      if (holds === undefined) return UNKNOWN;
      return this.evaluate(holds ? node.whenTrue : node.whenFalse, scope);
    }
    if (ts.isTypeOfExpression(node)) {
      const name = typeName(this.evaluate(node.expression, scope), this.names.checker);
      return name ? constant(name) : UNKNOWN;
    }
    if (ts.isPrefixUnaryExpression(node)) {
      const operand = this.evaluate(node.operand, scope);
      const holds = this.truth(operand);
      if (node.operator === ts.SyntaxKind.MinusToken) {
        return operate('-', constant(0), operand, this.names.checker);
      }
      const isNot = node.operator === ts.SyntaxKind.ExclamationToken;
      return isNot && holds !== undefined ? constant(!holds) : UNKNOWN;
    }
    if (!ts.isTemplateExpression(node)) return UNKNOWN;
    return node.templateSpans
      .flatMap((it) => [this.evaluate(it.expression, scope), constant(it.literal.text)])
      .reduce((a, b) => operate('+', a, b, this.names.checker), constant(node.head.text));
  }

  private variable(node: ts.Identifier | ts.PropertyAccessExpression, scope: Scope): Value {
    if (node.getText() === 'undefined') return UNDEFINED;
    const local = scope.get(this.names.symbolAt(node)!);
    if (local) return local;
    const origin = this.names.originOf(node);
    if (origin) return { kind: 'library', origin };
    const source = { node, scope: new Map() };
    const declared = this.names.declarationOf(node);
    if (!declared || !this.names.isOwn(declared)) return { ...UNKNOWN, source };
    if (isFunction(declared)) return { kind: 'function', node: declared, scope: new Map(), source };
    const isConstant =
      ts.isVariableDeclaration(declared) && ts.getCombinedNodeFlags(declared) & ts.NodeFlags.Const;
    const initial = (isConstant || ts.isEnumMember(declared)) && declared.initializer;
    return { ...(initial ? this.evaluate(initial) : UNKNOWN), source };
  }

  private access(
    node: ts.PropertyAccessExpression | ts.ElementAccessExpression,
    scope: Scope,
  ): Value {
    const object = this.evaluate(node.expression, scope);
    if (ts.isOptionalChain(node) && isNullish(object, this.names.checker)) return UNDEFINED;
    if (ts.isElementAccessExpression(node)) {
      const key = this.evaluate(node.argumentExpression, scope);
      return key.kind === 'constant' ? this.property(object, String(key.value)) : UNKNOWN;
    }
    // A member of an enum, of a namespace or of a whole module.
    const isQualified = ['unknown', 'library'].includes(object.kind) && !object.source?.scope.size;
    const isLocal = scope.has(this.names.symbolAt(bare(node.expression))!);
    return isQualified && !isLocal
      ? this.variable(node, scope)
      : this.property(object, node.name.text);
  }

  private object(node: ts.ObjectLiteralExpression, scope: Scope): Value {
    const entries = new Map<string, Value>();
    for (const member of node.properties) {
      if (ts.isSpreadAssignment(member)) {
        const spread = this.evaluate(member.expression, scope);
        if (spread.kind === 'constant') continue;
        if (spread.kind !== 'object' || spread.isOpen) return UNKNOWN;
        spread.entries.forEach((value, key) => entries.set(key, value));
        continue;
      }
      const { name } = member;
      const key = ts.isComputedPropertyName(name)
        ? textOf(this.evaluate(name.expression, scope))
        : name.text;
      if (key === undefined || ts.isAccessor(member)) return UNKNOWN;
      if (ts.isMethodDeclaration(member)) {
        entries.set(key, { kind: 'function', node: member, scope });
      } else {
        const value = ts.isPropertyAssignment(member) ? member.initializer : member.name;
        entries.set(key, this.evaluate(value, scope));
      }
    }
    return { kind: 'object', entries };
  }

  private binary(node: ts.BinaryExpression, scope: Scope): Value {
    const operator = node.operatorToken.getText();
    const left = this.evaluate(node.left, scope);
    if (!['&&', '||', '??'].includes(operator)) {
      return operate(operator, left, this.evaluate(node.right, scope), this.names.checker);
    }
    const holds = operator === '??' ? isNullish(left, this.names.checker) : this.truth(left);
    if (holds === undefined) return UNKNOWN;
    return holds === (operator !== '||') ? this.evaluate(node.right, scope) : left;
  }
}
