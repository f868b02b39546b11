import ts from 'typescript-6';
import { entryPoints, full, installed } from './places.js';

const statementOf = (node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node);
const byName = (a, b) => (a.name < b.name ? -1 : Number(a.name > b.name));

function* nodesIn(node) {
  yield node;
  for (const child of node.getChildren()) if (!ts.isJSDoc(child)) yield* nodesIn(child);
}

/**
 * What the installed `.d.mts` or `.d.cts` files declare. Each entry point has its `exported`
 * declarations, and the `supporting` ones: those that they reach and that no entry point exports.
 */
export function readPublicApi(extension) {
  const fileOf = ({ name }) => installed(full, `dist/${name}.d.${extension}`);
  const options = { strict: true, module: ts.ModuleKind.NodeNext, types: [] };
  const program = ts.createProgram(entryPoints.map(fileOf), options);
  const checker = program.getTypeChecker();
  const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

  const resolve = (it) => (it?.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(it) : it);
  const hasJsDoc = (symbol) => symbol.getDocumentationComment(checker).length > 0;
  const statementsOf = (symbol) => symbol.declarations.map(statementOf);
  const nodesOf = (symbol) => statementsOf(symbol).flatMap((it) => [...nodesIn(it)]);
  const isOurs = (symbol) =>
    symbol?.declarations
      ?.map(statementOf)
      .some(
        ({ parent }) =>
          parent && ts.isSourceFile(parent) && parent.fileName.startsWith(installed(full)),
      );

  function undocumentedMembers(symbol) {
    // A constant such as `t` has its members in its type.
    const properties =
      symbol.flags & ts.SymbolFlags.Variable ? checker.getTypeOfSymbol(symbol).getProperties() : [];
    return symbol.declarations
      .flatMap((it) => [...(it.members ?? [])])
      .concat(properties.flatMap((it) => it.declarations ?? []))
      .filter((it) => it.name && !(ts.getCombinedModifierFlags(it) & ts.ModifierFlags.Private))
      .filter((it) => !hasJsDoc(checker.getSymbolAtLocation(it.name)))
      .map((it) => it.name.getText())
      .filter((name) => !name.startsWith("'~"));
  }

  function describe(symbol, name = symbol.name) {
    const print = (it) => printer.printNode(ts.EmitHint.Unspecified, it, it.getSourceFile());
    // The bundler numbers a name that is taken, and the number is no part of the API.
    const plain = (text) => text.replace(/\b\$\d+\b/g, '');
    return {
      name: plain(name),
      text: plain(statementsOf(symbol).map(print).join('\n')).replace(
        /^ +private (?!constructor).*\n/gm,
        '',
      ),
      hasJsDoc: hasJsDoc(symbol),
      undocumentedMembers: undocumentedMembers(symbol),
      hasAny: nodesOf(symbol).some((it) => it.kind === ts.SyntaxKind.AnyKeyword),
    };
  }

  const exportsOf = (entry) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(fileOf(entry))));
  const everyExport = new Set(entryPoints.flatMap(exportsOf).map(resolve));

  return entryPoints.map((entry) => {
    const reached = new Set(exportsOf(entry).map(resolve));
    for (const symbol of reached) {
      for (const identifier of nodesOf(symbol).filter(ts.isIdentifier)) {
        const used = resolve(checker.getSymbolAtLocation(identifier));
        if (isOurs(used) && !everyExport.has(used)) reached.add(used);
      }
    }
    const exported = exportsOf(entry).map((it) => ({
      ...describe(resolve(it), it.name),
      isValue:
        Boolean(resolve(it).flags & ts.SymbolFlags.Value) &&
        !it.declarations.some(ts.isTypeOnlyImportOrExportDeclaration),
    }));
    const supporting = [...reached].filter((it) => !everyExport.has(it)).map((it) => describe(it));
    return { ...entry, exported: exported.sort(byName), supporting: supporting.sort(byName) };
  });
}
