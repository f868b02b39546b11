import ts from 'typescript';
import { cached } from '../model/cached';

/** What an import or a re-export stands for. */
export function resolved(checker: ts.TypeChecker, symbol: ts.Symbol): ts.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias
    ? checker.getAliasedSymbol(symbol)
    : checker.getExportSymbolOfSymbol(symbol);
}

export function symbolAt(checker: ts.TypeChecker, node: ts.Node): ts.Symbol | undefined {
  const symbol = ts.isShorthandPropertyAssignment(node.parent)
    ? checker.getShorthandAssignmentValueSymbol(node.parent)
    : checker.getSymbolAtLocation(node);
  return symbol && resolved(checker, symbol);
}

/** Whether an `import type` or an `export type` lies between this name and its declaration. */
export function isTypeOnly(checker: ts.TypeChecker, symbol: ts.Symbol | undefined): boolean {
  if (!symbol || !(symbol.flags & ts.SymbolFlags.Alias)) return false;
  return (
    Boolean(symbol.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration)) ||
    isTypeOnly(checker, checker.getImmediateAliasedSymbol(symbol))
  );
}

export function someNode(node: ts.Node, test: (node: ts.Node) => boolean): boolean {
  return test(node) || Boolean(ts.forEachChild(node, (child) => someNode(child, test)));
}

/** The module specifiers of a file's imports and re-exports. */
export function specifiersOf(file: ts.SourceFile): ts.StringLiteral[] {
  return file.statements
    .filter((it) => ts.isImportDeclaration(it) || ts.isExportDeclaration(it))
    .flatMap(({ moduleSpecifier: it }) => (it && ts.isStringLiteral(it) ? [it] : []));
}

const libraries = new WeakMap<ts.Program, Map<ts.Symbol, string>>();

/** The exports of `classwire` in a program, which may hold both of its builds. */
export function libraryExports(program: ts.Program): ReadonlyMap<ts.Symbol, string> {
  return cached(libraries, program, () => {
    const checker = program.getTypeChecker();
    const modules = program
      .getSourceFiles()
      .flatMap(specifiersOf)
      .filter((it) => it.text === 'classwire')
      .flatMap((it) => checker.getSymbolAtLocation(it) ?? []);
    const all = [...new Set(modules)].flatMap((it) => checker.getExportsOfModule(it));
    return new Map(all.map((it) => [resolved(checker, it), it.name]));
  });
}

/** The export of `classwire` that an expression names, under any alias. */
export function libraryName(program: ts.Program, node: ts.Node): string | undefined {
  const symbol = symbolAt(program.getTypeChecker(), node);
  return symbol && libraryExports(program).get(symbol);
}
