import { posix } from 'node:path';
import ts from 'typescript';
import {
  type Binding,
  type Printed,
  type Refusal,
  bindingsOf,
  importsOf,
  specifierOf,
} from './bindings';
import { earlySubclass, fileOf } from './load-order';
import { isTypeOnly, libraryExports, resolved, someNode } from './symbols';

type Use = 'value' | 'type';

/** `module` is the file that the name is imported from. */
type Named = Printed & { readonly module?: ts.SourceFile };

/** How one file can name things. Share one for all of a file's edits, so that new names agree. */
export class FileNames {
  readonly checker: ts.TypeChecker;
  /** The constant of each recursive type that has been printed. */
  readonly constants = new Map<ts.Type, Printed>();
  private readonly bindings: readonly Binding[];
  /** New names, by what they stand for. */
  private readonly added = new Map<unknown, string>();

  constructor(
    readonly program: ts.Program,
    readonly file: ts.SourceFile,
  ) {
    this.checker = program.getTypeChecker();
    this.bindings = importsOf(file).flatMap(bindingsOf);
  }

  /** A string in the quotes that the file's imports use. */
  quote(text: string): string {
    const double = JSON.stringify(text);
    if (importsOf(this.file)[0]?.moduleSpecifier.getText().startsWith('"')) return double;
    const inner = double.slice(1, -1);
    return `'${inner.replace(/\\.|'/g, (it) => (it === "'" ? "\\'" : it === '\\"' ? '"' : it))}'`;
  }

  /** An export of `classwire`, such as `t`, as the file has it or will import it. */
  library(name: string, place: ts.Node, use: Use = 'value'): Printed {
    for (const [symbol, exported] of libraryExports(this.program)) {
      const found = exported === name && this.imported(symbol, place, use);
      if (found) return found;
    }
    return this.external('classwire', name, place, use);
  }

  /** An export of any module, by its specifier. */
  external(from: string, name: string, place: ts.Node, use: Use = 'value', wish = name): Printed {
    const binding = this.bindings.find(
      (it) =>
        specifierOf(it.declaration) === from &&
        ts.isImportSpecifier(it.node) &&
        (it.node.propertyName ?? it.name).text === name &&
        this.isVisible(it, place),
    );
    if (binding) return this.through(binding, binding.name.text, use);
    const local = this.freeName(`${from} ${name}`, wish);
    const typeOnly = use === 'type';
    return { text: local, needs: [{ kind: 'import', from, name, local, typeOnly }] };
  }

  /** A class, an enum or a type, wherever it is declared. */
  symbol(symbol: ts.Symbol, place: ts.Node, use: Use = 'value'): Named | Refusal {
    const name = nameOf(symbol);
    const meaning = use === 'value' ? ts.SymbolFlags.Value : ts.SymbolFlags.Type;
    const visible = this.lookUp(name, place, meaning | ts.SymbolFlags.Namespace);
    const isOwn = visible && !(visible.flags & ts.SymbolFlags.Alias);
    if (isOwn && resolved(this.checker, visible) === symbol) return { text: name, needs: [] };
    const found =
      this.imported(symbol, place, use) ??
      this.inNamespace(symbol, place, use) ??
      this.newImport(symbol, place, use);
    if (!found) return { reason: `${name} cannot be imported here: export it, and import it` };
    if ('reason' in found || use === 'type' || !found.module) return found;
    const subclass = earlySubclass(this.program, this.file, found.module);
    if (!subclass) return found;
    return {
      reason: `importing ${name} would load ${subclass.name?.text ?? 'a subclass'} before its base class: move them into one file`,
    };
  }

  /** A name that nothing in the file has or uses, the same each time for one `owner`. */
  freeName(owner: unknown, wish: string): string {
    const known = this.added.get(owner);
    if (known) return known;
    const isTaken = (name: string): boolean =>
      [...this.added.values()].includes(name) ||
      // A global, such as `Request`, would be hidden from the code that uses it.
      someNode(this.file, (it) => ts.isIdentifier(it) && it.text === name && this.claims(it));
    let name = wish;
    for (let count = 2; isTaken(name); count++) name = `${wish}${count}`;
    this.added.set(owner, name);
    return name;
  }

  lookUp(name: string, place: ts.Node, meaning: ts.SymbolFlags): ts.Symbol | undefined {
    // A decorator sees the scope around its class.
    const scope = ts.findAncestor(place, ts.isClassLike) ?? place;
    return this.checker.resolveName(name, scope, meaning, false);
  }

  /** Whether the name means something at the top of the file, or around one of its classes. */
  private claims(identifier: ts.Identifier): boolean {
    const { text, parent } = identifier;
    const meaning = ts.SymbolFlags.Value | ts.SymbolFlags.Type | ts.SymbolFlags.Namespace;
    const holdsClass = (it?: ts.Node): boolean => Boolean(it && someNode(it, ts.isClassLike));
    const isLocal = ts.isParameter(parent) || ts.isVariableDeclaration(parent);
    return (
      Boolean(this.checker.resolveName(text, this.file, meaning, false)) ||
      (isLocal && holdsClass(ts.findAncestor(parent, ts.isFunctionLike)))
    );
  }

  private isVisible({ name }: Binding, place: ts.Node): boolean {
    const meaning = ts.SymbolFlags.Value | ts.SymbolFlags.Type | ts.SymbolFlags.Alias;
    return this.lookUp(name.text, place, meaning) === this.checker.getSymbolAtLocation(name);
  }

  private through({ name, typeOnly, declaration }: Binding, text: string, use: Use): Named {
    return {
      text,
      needs: typeOnly && use === 'value' ? [{ kind: 'value', local: name.text }] : [],
      module: fileOf(this.checker.getSymbolAtLocation(declaration.moduleSpecifier)),
    };
  }

  private exportName(
    module: ts.Symbol | undefined,
    symbol: ts.Symbol,
    use: Use,
  ): string | undefined {
    if (!module || !(module.flags & ts.SymbolFlags.Module)) return undefined;
    return this.checker
      .getExportsOfModule(module)
      .filter((it) => use === 'type' || !isTypeOnly(this.checker, it))
      .find((it) => resolved(this.checker, it) === symbol)?.name;
  }

  private imported(symbol: ts.Symbol, place: ts.Node, use: Use): Named | undefined {
    const { checker } = this;
    const found = this.bindings.flatMap((binding) => {
      const alias = checker.getSymbolAtLocation(binding.name);
      if (!alias) return [];
      const target = resolved(checker, alias);
      const member = ts.isNamespaceImport(binding.node) && this.exportName(target, symbol, use);
      if ((target !== symbol && !member) || !this.isVisible(binding, place)) return [];
      if (use === 'value' && isTypeOnly(checker, checker.getImmediateAliasedSymbol(alias))) {
        return [];
      }
      return [this.through(binding, binding.name.text + (member ? `.${member}` : ''), use)];
    });
    return found.find((it) => !it.needs.length) ?? found[0];
  }

  private inNamespace(symbol: ts.Symbol, place: ts.Node, use: Use): Named | Refusal | undefined {
    const declaration = symbol.declarations?.[0];
    const block = declaration && ts.findAncestor(declaration, ts.isModuleBlock);
    if (!block || !ts.isIdentifier(block.parent.name)) return undefined;
    const namespace = this.checker.getSymbolAtLocation(block.parent.name);
    if (!namespace || !this.exportName(namespace, symbol, use)) return undefined;
    const outer = this.symbol(namespace, place, use);
    return 'reason' in outer ? outer : { ...outer, text: `${outer.text}.${symbol.name}` };
  }

  /** From a module that the file already imports, or else from the file that declares it. */
  private newImport(symbol: ts.Symbol, place: ts.Node, use: Use): Named | undefined {
    const home = fileOf(symbol);
    const sources = importsOf(this.file).map((it) => ({
      from: specifierOf(it),
      module: this.checker.getSymbolAtLocation(it.moduleSpecifier),
    }));
    if (home && home !== this.file && !home.fileName.includes('/node_modules/')) {
      sources.push({
        from: this.pathTo(home.fileName),
        module: this.checker.getSymbolAtLocation(home),
      });
    }
    for (const { from, module } of sources) {
      const name = this.exportName(module, symbol, use);
      if (!name) continue;
      return { ...this.external(from, name, place, use, nameOf(symbol)), module: fileOf(module) };
    }
    return undefined;
  }

  /** The relative specifier of a file, with the ending that this file's imports have. */
  pathTo(target: string): string {
    const path = posix.relative(posix.dirname(this.file.fileName), target);
    const sibling = importsOf(this.file)
      .map(specifierOf)
      .find((it) => it.startsWith('.'));
    const { module = 0 } = this.program.getCompilerOptions();
    const isNodeEsm =
      module >= ts.ModuleKind.Node16 &&
      module <= ts.ModuleKind.NodeNext &&
      this.file.impliedNodeFormat === ts.ModuleKind.ESNext;
    const style = /\.[cm]?([jt]s)$/.exec(sibling ?? '')?.[1] ?? (isNodeEsm ? 'js' : undefined);
    return (path.startsWith('../') ? path : `./${path}`).replace(
      /(?:\.d)?\.([cm]?)tsx?$/,
      (_, kind: string) => (style || kind ? `.${kind}${style ?? 'js'}` : ''),
    );
  }
}

/** The symbol of `export default class Book` is called `default`. */
function nameOf(symbol: ts.Symbol): string {
  const name = ts.getNameOfDeclaration(symbol.declarations?.[0]);
  return name && ts.isIdentifier(name) ? name.text : symbol.name.replace(/^default$/, 'Default');
}
