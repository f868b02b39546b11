import ts from 'typescript';
import { loadsLater } from '../../tooling/load-order';
import { mapConstructor, partsOf } from '../../tooling/map-scalars';
import { emittedNode } from '../../tooling/ref-edits';
import { isTypeOnly, symbolAt } from '../../tooling/symbols';
import type { ScalarKind, TypeTree } from '../../tooling/type-tree';
import { alternatives } from '../../tooling/written-types';

// What classwire finds at run time for a member whose decorators give no type.

const PRIMITIVES: [ts.TypeFlags, ScalarKind][] = [
  [ts.TypeFlags.StringLike, 'string'],
  [ts.TypeFlags.NumberLike, 'number'],
  [ts.TypeFlags.BooleanLike, 'boolean'],
  [ts.TypeFlags.BigIntLike, 'bigint'],
];

function primitiveOf(type: ts.Type): TypeTree | undefined {
  const kind = PRIMITIVES.find(([flag]) => partsOf(type).every((it) => it.flags & flag))?.[1];
  return kind && { kind };
}

export function emittedType(program: ts.Program, member: ts.Node): TypeTree | undefined {
  const checker = program.getTypeChecker();
  const node = emittedNode(program, member);
  if (!node) return undefined;
  const primitive = primitiveOf(checker.getTypeFromTypeNode(node));
  if (!ts.isTypeReferenceNode(node)) return primitive;
  // A compiler that sees one file at a time cannot look behind a name.
  const { isolatedModules, verbatimModuleSyntax } = program.getCompilerOptions();
  if (primitive) return isolatedModules || verbatimModuleSyntax ? undefined : primitive;
  let root = node.typeName;
  while (ts.isQualifiedName(root)) root = root.left;
  if (isTypeOnly(checker, checker.getSymbolAtLocation(root))) return undefined;
  const tree = mapConstructor(symbolAt(checker, node.typeName));
  const isLate =
    tree?.kind === 'class' &&
    tree.symbol.valueDeclaration !== member.parent &&
    loadsLater(program, tree.symbol, member);
  return isLate ? undefined : tree;
}

/** Whether metadata says `Array`, which turns a declared class into a list of it. */
export function emitsArray(program: ts.Program, member: ts.Node): boolean {
  const checker = program.getTypeChecker();
  const node = emittedNode(program, member);
  if (!node || alternatives(checker, node).length > 1) return false;
  const type = checker.getTypeFromTypeNode(node);
  return checker.isArrayType(type) || checker.isTupleType(type);
}

export function initialType(program: ts.Program, value: ts.Expression): TypeTree | undefined {
  const checker = program.getTypeChecker();
  if (ts.isNewExpression(value)) return mapConstructor(symbolAt(checker, value.expression));
  if (!ts.isArrayLiteralExpression(value)) return primitiveOf(checker.getTypeAtLocation(value));
  const [item, ...rest] = value.elements.map((it) =>
    ts.isSpreadElement(it) ? undefined : primitiveOf(checker.getTypeAtLocation(it)),
  );
  return item && rest.every((it) => it?.kind === item.kind) ? { kind: 'array', item } : undefined;
}
