import ts from 'typescript';

/** Every node below `root`, parents first. */
export function descendants(root: ts.Node): ts.Node[] {
  const nodes: ts.Node[] = [];
  const visit = (node: ts.Node): void => {
    nodes.push(node);
    ts.forEachChild(node, visit);
  };
  visit(root);
  return nodes;
}

/** The expression inside parentheses and type assertions. */
export function bare(node: ts.Expression): ts.Expression {
  const isWrapper =
    ts.isParenthesizedExpression(node) ||
    ts.isAsExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isTypeAssertionExpression(node) ||
    ts.isNonNullExpression(node);
  return isWrapper ? bare(node.expression) : node;
}

export function isInside(node: ts.Node, outer: ts.Node): boolean {
  return !!ts.findAncestor(node, (it) => it === outer);
}

/** Whether an identifier stands for a variable or a type, unlike the `b` of `a.b` or `{ b: 1 }`. */
export function isReference(node: ts.Node): node is ts.Identifier {
  if (!ts.isIdentifier(node)) return false;
  const parent = node.parent as ts.Node & Partial<Record<string, ts.Node>>;
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  if (ts.isExportSpecifier(node.parent)) return (parent.propertyName ?? parent.name) === node;
  const isQualified = ts.isQualifiedName(node.parent) && parent.right === node;
  return parent.name !== node && parent.propertyName !== node && !isQualified;
}

export function isFunction(node: ts.Node): node is ts.FunctionLikeDeclaration & { body: ts.Node } {
  return ts.isFunctionLike(node) && 'body' in node && !!node.body;
}
