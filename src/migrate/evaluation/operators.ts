import ts from 'typescript';
import { UNKNOWN, type Value, constant } from './values';

/** What `typeof` gives, where the value or its static type shows it. */
export function typeName(value: Value, checker: ts.TypeChecker): string | undefined {
  if (value.kind === 'constant') return typeof value.value;
  if (value.kind === 'object' || value.kind === 'array' || value.kind === 'target') return 'object';
  if (value.kind === 'present') return undefined;
  if (value.kind !== 'unknown') return 'function';
  // Inside a function, the declared types may be as untrue as the members' are.
  if (!value.source || value.source.scope.size) return undefined;
  const type = checker.getTypeAtLocation(value.source.node);
  if (type.flags & ts.TypeFlags.NumberLike) return 'number';
  if (type.flags & ts.TypeFlags.StringLike) return 'string';
  if (!(type.flags & ts.TypeFlags.Object)) return undefined;
  return type.getCallSignatures().length || type.getConstructSignatures().length
    ? 'function'
    : 'object';
}

export function truthOf(value: Value, checker: ts.TypeChecker): boolean | undefined {
  if (value.kind === 'constant') return !!value.value;
  return ['object', 'function'].includes(typeName(value, checker) ?? '') || undefined;
}

export function isNullish(value: Value, checker: ts.TypeChecker): boolean | undefined {
  if (value.kind === 'constant') return value.value == null;
  return value.kind === 'present' || typeName(value, checker) ? false : undefined;
}

const ON_CONSTANTS: Partial<Record<string, (a: number, b: number) => number | boolean>> = {
  '===': (a, b) => a === b,
  '!==': (a, b) => a !== b,
  '==': (a, b) => a == b,
  '!=': (a, b) => a != b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
};

/** An operator that evaluates both its sides. */
export function operate(operator: string, a: Value, b: Value, checker: ts.TypeChecker): Value {
  if (operator === 'instanceof' && a.kind === 'constant') return constant(false);
  const apply = ON_CONSTANTS[operator];
  if (apply && a.kind === 'constant' && b.kind === 'constant') {
    return constant(apply(a.value as number, b.value as number));
  }
  if (!/^[=!]==?$/.test(operator)) return UNKNOWN;
  const [left, right] = [isNullish(a, checker), isNullish(b, checker)];
  const differ = left !== undefined && right !== undefined && left !== right;
  return differ ? constant(operator.startsWith('!')) : UNKNOWN;
}

/** Tests of a value's kind, as the language, lodash and class-validator all name them. */
const KIND_TESTS = /^(?:Array\.|_\.)?is(Array|String|Number|Boolean|Nil)$/;

export function testKind(callee: string, value: Value | undefined): Value | undefined {
  const kind = KIND_TESTS.exec(callee)?.[1].toLowerCase();
  if (!kind) return undefined;
  if (value?.kind === 'array') return constant(kind === 'array');
  if (value?.kind === 'present' && kind === 'nil') return constant(false);
  if (value?.kind !== 'constant') return undefined;
  return constant(kind === 'nil' ? value.value == null : typeof value.value === kind);
}
