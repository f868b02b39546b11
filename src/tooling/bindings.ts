import ts from 'typescript';

/** A name that an import gives a file. */
export interface Binding {
  readonly name: ts.Identifier;
  readonly node: ts.ImportClause | ts.ImportSpecifier | ts.NamespaceImport;
  readonly declaration: ts.ImportDeclaration;
  readonly typeOnly: boolean;
}

export function importsOf(file: ts.SourceFile): ts.ImportDeclaration[] {
  return file.statements.filter(ts.isImportDeclaration);
}

export function specifierOf({ moduleSpecifier }: ts.ImportDeclaration): string {
  return (moduleSpecifier as ts.StringLiteral).text;
}

export function bindingsOf(declaration: ts.ImportDeclaration): Binding[] {
  const clause = declaration.importClause;
  if (!clause) return [];
  const named = clause.namedBindings;
  const nodes = [clause, ...(named && ts.isNamedImports(named) ? named.elements : [named])];
  return nodes.flatMap((node) => {
    if (!node?.name) return [];
    const typeOnly = clause.isTypeOnly || (ts.isImportSpecifier(node) && node.isTypeOnly);
    return [{ name: node.name, node, declaration, typeOnly }];
  });
}

/** What a file must gain before printed source compiles in it. `importEdits` writes these. */
export type Need =
  | {
      readonly kind: 'import';
      readonly from: string;
      readonly name: string;
      readonly local: string;
      readonly typeOnly: boolean;
    }
  /** An `import type` of this name must become an import of its value. */
  | { readonly kind: 'value'; readonly local: string }
  | {
      readonly kind: 'constant';
      readonly local: string;
      readonly text: string;
      readonly before: ts.Node;
    };

/** Source, and what it needs. */
export interface Printed {
  readonly text: string;
  readonly needs: readonly Need[];
}

/** Why there is no source. */
export interface Refusal {
  readonly reason: string;
}
