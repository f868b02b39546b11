import ts from 'typescript';
import { descendants, isReference } from '../syntax';
import type { Library, Origin } from './values';

const LIBRARIES: Partial<Record<string, Library>> = {
  'class-validator': 'validator',
  '@nestjs/class-validator': 'validator',
  'class-transformer': 'transformer',
  '@nestjs/class-transformer': 'transformer',
  '@nestjs/swagger': 'swagger',
  '@nestjs/mapped-types': 'mapped',
  '@nestjs/common': 'nest',
};

const PACKAGE = /^(@[^/]+\/)?[^/]+/;

/** Whether a library's function declares something about a member that classwire takes over. */
export function isOldDeclaration({ library, name }: Origin): boolean {
  if (library === 'swagger') return /^Api(Hide|Response)?Property(Optional)?$/.test(name);
  if (library === 'transformer') return /^(Expose|Exclude|Type|Transform)$/.test(name);
  return library === 'validator' && /^([A-Z]|registerDecorator$)/.test(name);
}

/** What the names in a program stand for. */
export class Names {
  private readonly touching = new Map<ts.Node, boolean>();

  constructor(
    readonly checker: ts.TypeChecker,
    private readonly ownFiles: ReadonlySet<string>,
  ) {}

  isOwn(node: ts.Node): boolean {
    const file = node.getSourceFile();
    return this.ownFiles.has(file.fileName) && !file.isDeclarationFile;
  }

  symbolAt(node: ts.Node): ts.Symbol | undefined {
    return ts.isShorthandPropertyAssignment(node.parent)
      ? this.checker.getShorthandAssignmentValueSymbol(node.parent)
      : this.checker.getSymbolAtLocation(node);
  }

  /** Where a name is declared, past all imports. Of overloads, the one with the body. */
  declarationOf(node: ts.Node): ts.Declaration | undefined {
    const found = this.symbolAt(node);
    const isAlias = found && found.flags & ts.SymbolFlags.Alias;
    const symbol = isAlias ? this.checker.getAliasedSymbol(found) : found;
    const all = symbol?.declarations;
    return (
      all?.find((it) => ts.isFunctionDeclaration(it) && it.body) ??
      symbol?.valueDeclaration ??
      all?.[0]
    );
  }

  /** The package that a name comes from, by the imports, so that it need not be installed. */
  packageOf(node: ts.Node): { readonly from: string; readonly name: string } | undefined {
    const declared = this.declarationOf(node);
    if (declared && this.isOwn(declared)) return undefined;
    if (ts.isPropertyAccessExpression(node)) {
      const outer = this.packageOf(node.expression);
      const isModule = outer && ['*', 'default'].includes(outer.name);
      return isModule ? { from: outer.from, name: node.name.text } : undefined;
    }
    if (!ts.isIdentifier(node)) return undefined;
    let symbol = this.symbolAt(node);
    while (symbol && symbol.flags & ts.SymbolFlags.Alias) {
      const link = symbol.declarations![0];
      const statement = ts.findAncestor(link, (it) => 'moduleSpecifier' in it);
      const literal = (statement as ts.ImportDeclaration | undefined)?.moduleSpecifier;
      const module = literal && this.checker.getSymbolAtLocation(literal)?.valueDeclaration;
      if (literal && !(module && this.isOwn(module))) {
        const isNamed = ts.isImportSpecifier(link) || ts.isExportSpecifier(link);
        const name = isNamed ? (link.propertyName ?? link.name).text : '*';
        return { from: PACKAGE.exec((literal as ts.StringLiteral).text)?.[0] ?? '', name };
      }
      symbol = this.checker.getImmediateAliasedSymbol(symbol);
      if (!symbol?.declarations) return undefined;
    }
    // It came through an `export *`.
    const [, inner] = declared?.getSourceFile().fileName.split(/.*\/node_modules\//) ?? [];
    return inner && symbol ? { from: PACKAGE.exec(inner)![0], name: symbol.name } : undefined;
  }

  originOf(node: ts.Node): Origin | undefined {
    const found = this.packageOf(node);
    const library = found && LIBRARIES[found.from];
    return library && { library, name: found.name };
  }

  /** Whether an expression reaches a decorator of the old libraries, also through own functions. */
  touchesOld(root: ts.Node): boolean {
    const known = this.touching.get(root);
    if (known !== undefined) return known;
    this.touching.set(root, false);
    const result = descendants(root).some((node) => {
      const isName = isReference(node) || ts.isPropertyAccessExpression(node);
      if (!isName || ts.findAncestor(node, ts.isTypeNode)) return false;
      const origin = this.originOf(node);
      if (origin) return isOldDeclaration(origin);
      const declared = this.declarationOf(node);
      if (!declared || !this.isOwn(declared)) return false;
      const isCode = ts.isFunctionLike(declared) || ts.isVariableDeclaration(declared);
      return (isCode || ts.isPropertyAssignment(declared)) && this.touchesOld(declared);
    });
    this.touching.set(root, result);
    return result;
  }
}
