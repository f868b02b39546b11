import ts from 'typescript';
import type { Need, Printed, Refusal } from '../../tooling/bindings';
import { FileNames } from '../../tooling/file-names';
import { importEdits } from '../../tooling/import-edits';
import { type TextEdit, applyEdits, lineBreakOf } from '../../tooling/text-edits';
import { Obstacle } from '../obstacles';
import type { Difference } from '../output/differences';
import type { OldClass } from '../reading/classes';
import type { Survey } from '../reading/survey';

/** `owner` is the member, class or call that the edit is for, and that a compiler error in it is laid to. */
export interface OwnedEdit extends TextEdit {
  readonly owner?: ts.Node;
}

/**
 * What the compiler has asked for, by owner: `any` for the parameters of functions, a `cast` of the
 * type, a `ref` around the annotation, `optional` methods, or the `bridge` for a call.
 */
export type Remedy = 'any' | 'cast' | 'ref' | 'optional' | 'bridge';
export type Remedies = Map<ts.Node, Set<Remedy>>;

/** The changes to one file. */
export class FileDraft {
  readonly names: FileNames;
  readonly edits: OwnedEdit[] = [];
  readonly needs: Need[] = [];
  /** Imports that take the place of one of the same name. */
  readonly rebound = new Map<ts.ImportSpecifier, { from: string; name: string }>();

  constructor(
    program: ts.Program,
    readonly file: ts.SourceFile,
  ) {
    this.names = new FileNames(program, file);
  }

  use(printed: Printed | Refusal): string {
    if ('reason' in printed) throw new Obstacle(printed.reason);
    this.needs.push(...printed.needs);
    return printed.text;
  }

  library(name: string, place: ts.Node, use: 'value' | 'type' = 'value'): string {
    return this.use(this.names.library(name, place, use));
  }

  /** The same edit may be asked for by several owners, and is made once. */
  edit(edit: TextEdit, owner?: ts.Node): void {
    const text = edit.text.replace(/\r?\n/g, lineBreakOf(this.file));
    const isSame = (it: TextEdit): boolean =>
      it.start === edit.start && it.end === edit.end && it.text === text;
    if (!this.edits.some(isSame)) this.edits.push({ ...edit, text, owner });
  }

  /** Makes a name stand for an export of another module. */
  rebind(node: ts.Expression, from: string, name: string): void {
    const link =
      ts.isIdentifier(node) && this.names.checker.getSymbolAtLocation(node)?.declarations?.[0];
    if (link && ts.isImportSpecifier(link) && (link.propertyName ?? link.name).text === name) {
      this.rebound.set(link, { from, name });
    } else {
      const text = this.use(this.names.external(from, name, node));
      this.edit({ start: node.getStart(), end: node.end, text }, node);
    }
  }

  /** All edits, in the order of the file. */
  finish(): OwnedEdit[] {
    const moved = [...this.rebound].map(([link, it]): Need => ({
      kind: 'import',
      ...it,
      local: link.name.text,
      typeOnly: false,
    }));
    const dropped = [...this.rebound.keys()].map((it) => it.name.text);
    const imports = importEdits(this.names, [...this.needs, ...moved], this.edits, dropped);
    return [...imports, ...this.edits].sort((a, b) => a.start - b.start || a.end - b.end);
  }
}

/** The changes to a project. It is made anew whenever a class turns out to stay as it is. */
export class Draft {
  readonly files = new Map<ts.SourceFile, FileDraft>();
  readonly newFiles = new Map<string, string>();
  readonly differences: { kind: Difference; node?: ts.Node; label: string }[] = [];
  /** The classes whose TypeScript type changes, so that the files that use them are compiled too. */
  readonly reshaped = new Set<ts.Node>();
  /** The classes that it converts. */
  readonly classes: ReadonlySet<OldClass>;
  keepsPredicates = false;

  constructor(
    readonly survey: Survey,
    private readonly remedies: Remedies,
    private readonly unreadable: ReadonlySet<ts.SourceFile>,
  ) {
    this.classes = new Set([...survey.classes.values()].filter((it) => !it.obstacle));
  }

  fileOf(node: ts.Node): FileDraft {
    const file = node.getSourceFile();
    if (this.unreadable.has(file)) {
      throw new Obstacle('it needs a change in a file that is left alone', node);
    }
    const draft = this.files.get(file) ?? new FileDraft(this.survey.program, file);
    this.files.set(file, draft);
    return draft;
  }

  needs(owner: ts.Node, remedy: Remedy): boolean {
    return !!this.remedies.get(owner)?.has(remedy);
  }

  note(kind: Difference, node?: ts.Node, label = ''): void {
    this.differences.push({ kind, node, label });
  }

  /** The new text of each file that changes. */
  texts(): Map<string, string> {
    const texts = new Map(this.newFiles);
    for (const [file, draft] of this.files) {
      const text = applyEdits(file.text, draft.finish());
      if (text !== file.text) texts.set(file.fileName, text);
    }
    return texts;
  }
}
