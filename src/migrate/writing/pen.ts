import ts from 'typescript';
import { bindingsOf, importsOf, specifierOf } from '../../tooling/bindings';
import { printType } from '../../tooling/print-type';
import { resolved } from '../../tooling/symbols';
import { type TextEdit, applyEdits, insert } from '../../tooling/text-edits';
import type { TypeTree } from '../../tooling/type-tree';
import type { Evaluator } from '../evaluation/expressions';
import type { Scope, Value } from '../evaluation/values';
import { Obstacle } from '../obstacles';
import type { Difference } from '../output/differences';
import { descendants, isInside, isReference } from '../syntax';
import type { Draft, FileDraft, Remedy } from './draft';

export const isName = (text: string): boolean => /^[A-Za-z_$][\w$]*$/.test(text);

/** Writes source for one place, and brings in what that source names. */
export class Pen {
  readonly file: FileDraft;
  readonly evaluator: Evaluator;

  constructor(
    readonly draft: Draft,
    readonly place: ts.Node,
    private readonly label = '',
  ) {
    this.file = draft.fileOf(place);
    this.evaluator = draft.survey.evaluator;
  }

  note(kind: Difference): void {
    this.draft.note(kind, this.place, this.label);
  }

  needs(remedy: Remedy): boolean {
    return this.draft.needs(this.place, remedy);
  }

  library(name: string): string {
    return this.file.library(name, this.place);
  }

  external(from: string, name: string): string {
    return this.file.use(this.file.names.external(from, name, this.place));
  }

  predicate(name: string): string {
    this.draft.keepsPredicates = true;
    const isFork = this.draft.survey.files.some((it) =>
      it.text.includes('@nestjs/class-validator'),
    );
    return this.external(isFork ? '@nestjs/class-validator' : 'class-validator', name);
  }

  quote(text: string): string {
    return this.file.names.quote(text);
  }

  type(tree: TypeTree): string {
    return this.file.use(printType(tree, this.file.names, this.place));
  }

  /** The head of an arrow function of one value. */
  arrow(name = 'value'): string {
    return `(${name}${this.needs('any') ? ': any' : ''}) =>`;
  }

  object(entries: Record<string, string | undefined>): string {
    const parts = Object.entries(entries)
      .filter(([, text]) => text !== undefined)
      .map(([key, text]) =>
        key === text ? key : `${isName(key) ? key : this.quote(key)}: ${text}`,
      );
    return parts.length ? `{ ${parts.join(', ')} }` : '{}';
  }

  value(value: Value): string {
    if (value.source) return this.copy(value.source.node, value.source.scope);
    if (value.kind === 'constant') {
      return typeof value.value === 'string' ? this.quote(value.value) : String(value.value);
    }
    if (value.kind === 'array') return `[${value.items.map((it) => this.value(it)).join(', ')}]`;
    if (value.kind === 'object') {
      return this.object(
        Object.fromEntries([...value.entries].map(([key, it]) => [key, this.value(it)])),
      );
    }
    if (value.kind === 'function' && !ts.isMethodDeclaration(value.node)) {
      return this.copy(value.node, value.scope);
    }
    throw new Obstacle('its decorator computes a value that cannot be written out');
  }

  /** A value as the object of a `.` or the callee of a call. */
  operand(text: string): string {
    return /^([\w$.]+(\([^()]*\))?|\[.*\]|'[^']*'|"[^"]*")$/s.test(text) ? text : `(${text})`;
  }

  /** The source of a node, with the values of the variables in `scope`, and other texts for `swaps`. */
  copy(root: ts.Node, scope: Scope, swaps: ReadonlyMap<ts.Node, string> = new Map()): string {
    const start = root.getStart();
    const edits: TextEdit[] = [];
    for (const node of descendants(root)) {
      if (edits.length && node.getStart() - start < edits.at(-1)!.end) continue;
      const text =
        swaps.get(node) ?? (isReference(node) ? this.reference(node, root, scope) : undefined);
      if (text === undefined || text === node.getText()) continue;
      const key =
        ts.isShorthandPropertyAssignment(node.parent) && node !== root ? `${node.getText()}: ` : '';
      edits.push({ start: node.getStart() - start, end: node.end - start, text: key + text });
    }
    return applyEdits(root.getText(), edits);
  }

  private reference(node: ts.Identifier, root: ts.Node, scope: Scope): string | undefined {
    const { names } = this.evaluator;
    const symbol = names.symbolAt(node);
    const declaration = symbol?.declarations?.[0];
    if (!symbol || !declaration || isInside(declaration, root)) return undefined;
    const local = scope.get(symbol);
    if (local) return node === root ? this.value(local) : this.operand(this.value(local));
    const home = node.getSourceFile();
    if (home === this.file.file || declaration.getSourceFile() !== home) return undefined;
    const use = ts.findAncestor(node, ts.isTypeNode) ? 'type' : 'value';
    const target = names.declarationOf(node);
    if (target && names.isOwn(target)) return this.declared(resolved(names.checker, symbol), use);
    const binding = importsOf(home)
      .flatMap(bindingsOf)
      .find((it) => it.name.text === node.text);
    if (
      !binding ||
      !ts.isImportSpecifier(binding.node) ||
      specifierOf(binding.declaration).startsWith('.')
    ) {
      throw new Obstacle(`its decorator uses ${node.text}, which cannot be imported here`);
    }
    const { text } = binding.node.propertyName ?? binding.name;
    return this.file.use(
      this.file.names.external(specifierOf(binding.declaration), text, this.place, use),
    );
  }

  /** A name from one of the project's files, which exports it if it did not. */
  declared(symbol: ts.Symbol, use: 'value' | 'type' = 'value'): string {
    const found = this.file.names.symbol(symbol, this.place, use);
    const declaration = symbol.declarations![0];
    const statement = ts.isVariableDeclaration(declaration)
      ? declaration.parent.parent
      : declaration;
    const isPrivate =
      ts.isSourceFile(statement.parent) &&
      !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export);
    if (!('reason' in found) || !isPrivate) return this.file.use(found);
    const decorators = ts.canHaveDecorators(statement) ? ts.getDecorators(statement) : undefined;
    const first = decorators
      ? statement.getChildren().find((it) => it.pos >= decorators.at(-1)!.end)!
      : statement;
    this.draft.fileOf(statement).edit(insert(first.getStart(), 'export '));
    return this.exported(statement.getSourceFile(), symbol.name, use);
  }

  /** An export that a file is about to get. */
  exported(home: ts.SourceFile, name: string, use: 'value' | 'type' = 'value'): string {
    const { names, file } = this.file;
    if (home === file) return name;
    const leadsHome = (specifier: ts.Expression | undefined, depth = 0): boolean => {
      const module = specifier && names.checker.getSymbolAtLocation(specifier)?.valueDeclaration;
      if (!module || !ts.isSourceFile(module) || depth > 5) return false;
      const stars = module.statements
        .filter(ts.isExportDeclaration)
        .filter((it) => !it.exportClause);
      return module === home || stars.some((it) => leadsHome(it.moduleSpecifier, depth + 1));
    };
    const known = importsOf(file).find((it) => leadsHome(it.moduleSpecifier));
    const from = known ? specifierOf(known) : names.pathTo(home.fileName);
    return this.file.use(names.external(from, name, this.place, use));
  }

  /** A constant above the class, shared by the whole file. */
  constant(wish: string, code: (name: string) => string): string {
    const { names, file, needs } = this.file;
    const before = ts.findAncestor(this.place, (it) => it.parent === file)!;
    if (squeezed(file.text.slice(0, before.getStart())).includes(squeezed(code(wish)))) return wish;
    const local = names.freeName(wish, wish);
    const earlier = needs.find((it) => it.kind === 'constant' && it.local === local);
    if (!earlier) needs.push({ kind: 'constant', local, text: code(local), before });
    return local;
  }
}

/** Source apart from what a formatter may change. */
export function squeezed(code: string): string {
  return code.replace(/[\s,;()'"]/g, '');
}
