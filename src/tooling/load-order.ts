import ts from 'typescript';
import { cached } from '../model/cached';
import { someNode, specifiersOf, symbolAt } from './symbols';

type Edges = (checker: ts.TypeChecker, file: ts.SourceFile) => (ts.Symbol | undefined)[];

/** For one kind of edge: the source files that a file leads to, itself included. */
function reach(edges: Edges): (program: ts.Program, from: ts.SourceFile) => Set<ts.SourceFile> {
  const programs = new WeakMap<ts.Program, WeakMap<ts.SourceFile, ts.SourceFile[]>>();
  return (program, from) => {
    const known = cached(programs, program, () => new WeakMap());
    const reached = new Set([from]);
    for (const file of reached) {
      if (file.isDeclarationFile) continue;
      const next = cached(known, file, () =>
        edges(program.getTypeChecker(), file).flatMap((it) => fileOf(it) ?? []),
      );
      for (const it of next) reached.add(it);
    }
    return reached;
  };
}

/** Imports of types count, since a later fix may turn them into imports of values. */
const imported = reach((checker, file) =>
  specifiersOf(file).map((it) => checker.getSymbolAtLocation(it)),
);

const named = reach((checker, file) => {
  const symbols: (ts.Symbol | undefined)[] = [];
  for (const member of classesOf(file).flatMap((it) => [...it.members])) {
    if (!ts.isPropertyDeclaration(member) || !member.type || !ts.getDecorators(member)) continue;
    someNode(member.type, (it) => {
      if (ts.isTypeReferenceNode(it)) symbols.push(symbolAt(checker, it.typeName));
      return false;
    });
  }
  return symbols.filter((it) => it && it.flags & ts.SymbolFlags.Class);
});

function classesOf(file: ts.SourceFile): ts.ClassDeclaration[] {
  return file.statements.filter(ts.isClassDeclaration);
}

export function fileOf(symbol: ts.Symbol | undefined): ts.SourceFile | undefined {
  return (symbol?.valueDeclaration ?? symbol?.declarations?.[0])?.getSourceFile();
}

function isLater(symbol: ts.Symbol, place: ts.Node): boolean {
  const declaration = symbol.valueDeclaration;
  if (!declaration || declaration.end <= place.pos) return false;
  // A class inside a function is made when that is called, once the module has loaded.
  const owner = ts.findAncestor(place, ts.isClassLike) ?? place;
  const scope = ts.findAncestor(owner, ts.isFunctionLike);
  return !scope || (scope.pos <= declaration.pos && declaration.end <= scope.end);
}

/** Whether a class or an enum may still be undefined when the code at `place` runs. */
export function mayLoadLater(
  program: ts.Program,
  symbol: ts.Symbol,
  place: ts.Node,
  /** The module that the name is imported from, which may be a barrel. */
  through = fileOf(symbol),
): boolean {
  const file = place.getSourceFile();
  if (fileOf(symbol) === file) return isLater(symbol, place);
  return Boolean(through && imported(program, through).has(file));
}

/** Whether a class comes later in the file, or is in another file whose members name this one's. */
export function loadsLater(program: ts.Program, symbol: ts.Symbol, place: ts.Node): boolean {
  const [file, home] = [place.getSourceFile(), fileOf(symbol)];
  return home === file ? isLater(symbol, place) : Boolean(home && named(program, home).has(file));
}

/** A class that extends one of `file`, and that would load before it if `file` imported `target`. */
export function earlySubclass(
  program: ts.Program,
  file: ts.SourceFile,
  target: ts.SourceFile,
): ts.ClassDeclaration | undefined {
  const checker = program.getTypeChecker();
  const extendsOurs = ({ token, types }: ts.HeritageClause): boolean =>
    token === ts.SyntaxKind.ExtendsKeyword &&
    someNode(types[0].expression, (it) => {
      const symbol = ts.isIdentifier(it) ? symbolAt(checker, it) : undefined;
      return fileOf(symbol) === file;
    });
  return [...imported(program, target)]
    .filter((it) => it !== file && !it.isDeclarationFile)
    .flatMap(classesOf)
    .find((it) => it.heritageClauses?.some(extendsOurs));
}
