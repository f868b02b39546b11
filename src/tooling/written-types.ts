import ts from 'typescript';
import { symbolAt } from './symbols';

// Without strictNullChecks the checker forgets `| null` and `| undefined`, so they are read from
// the annotation.

export function hasStrictNulls(program: ts.Program): boolean {
  const checker = program.getTypeChecker();
  // The default of `strict` depends on the compiler's version, so the checker is asked.
  const text = checker.getStringType();
  return checker.getNullableType(text, ts.TypeFlags.Null) !== text;
}

/** The alternatives of an annotation, through parentheses and aliases. */
export function alternatives(
  checker: ts.TypeChecker,
  node: ts.TypeNode | undefined,
  depth = 0,
): ts.TypeNode[] {
  if (!node || depth > 20) return [];
  const within = (it?: ts.TypeNode): ts.TypeNode[] => alternatives(checker, it, depth + 1);
  if (ts.isUnionTypeNode(node)) return node.types.flatMap(within);
  if (ts.isParenthesizedTypeNode(node) || ts.isNamedTupleMember(node)) return within(node.type);
  if (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.ReadonlyKeyword) {
    return within(node.type);
  }
  if (!ts.isTypeReferenceNode(node)) return [node];
  const alias = symbolAt(checker, node.typeName)?.declarations?.find(ts.isTypeAliasDeclaration);
  if (!alias || ts.isMappedTypeNode(alias.type)) return [node];
  return within(alias.type).flatMap((part) => {
    const name = ts.isTypeReferenceNode(part) && part.typeName.getText();
    const index = alias.typeParameters?.findIndex((it) => it.name.text === name) ?? -1;
    return index < 0 ? [part] : within(node.typeArguments?.[index]);
  });
}

export function isNullNode(node: ts.TypeNode): boolean {
  return ts.isLiteralTypeNode(node) && node.literal.kind === ts.SyntaxKind.NullKeyword;
}

export function isUndefinedNode(node: ts.TypeNode): boolean {
  return node.kind === ts.SyntaxKind.UndefinedKeyword;
}

/** The annotations of a collection's items, in the order of its type arguments. */
export function itemNodes(node: ts.TypeNode | undefined): readonly ts.TypeNode[] {
  if (!node) return [];
  if (ts.isArrayTypeNode(node)) return [node.elementType];
  if (ts.isTupleTypeNode(node)) return node.elements;
  if (ts.isTypeLiteralNode(node)) {
    return node.members.filter(ts.isIndexSignatureDeclaration).map((it) => it.type);
  }
  return (ts.isTypeReferenceNode(node) && node.typeArguments) || [];
}

export function annotationOf(declaration: ts.Node | undefined): ts.TypeNode | undefined {
  if (declaration && ts.isSetAccessor(declaration)) return declaration.parameters[0]?.type;
  return (declaration as { type?: ts.TypeNode } | undefined)?.type;
}
