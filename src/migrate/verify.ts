import ts from 'typescript';
import { CannotRun, Obstacle } from './obstacles';
import type { Config } from './project';
import type { OldClass } from './reading/classes';
import type { Survey } from './reading/survey';
import { descendants } from './syntax';
import type { Draft, Remedies, Remedy } from './writing/draft';

/** The decorator's type does not fit the member's. */
const MISFIT = [1239, 1240, 1241, 1270, 1271];
/** The emitted metadata names a type that was imported as a value. */
const EMITTED_TYPE = 1272;

/** Unused imports get one error between them (6192) once no used one is left beside them. */
const codeOf = ({ code }: ts.Diagnostic): string => `${code === 6192 ? 6133 : code}`;

const wordsOf = (it: ts.Diagnostic): string =>
  ts.flattenDiagnosticMessageText(it.messageText, '\n').split('\n')[0];

/** Compiles what a draft changes, each file with its own options. */
export class Verifier {
  private readonly earlier = new Map<string, string[]>();
  private readonly globals: string[];

  constructor(
    private readonly survey: Survey,
    private readonly remedies: Remedies,
    private readonly progress: (text: string) => void,
  ) {
    const declaresGlobals = (it: ts.SourceFile): boolean =>
      survey.project.files.has(it.fileName) &&
      (it.isDeclarationFile || /\bdeclare (global|module)\b/.test(it.text));
    this.globals = survey.program
      .getSourceFiles()
      .filter(declaresGlobals)
      .map((it) => it.fileName);
  }

  /** Whether the draft brings no new error. Otherwise a remedy or an obstacle has been found for each. */
  accepts(draft: Draft): boolean {
    const { project, references } = this.survey;
    const texts = draft.texts();
    const users = references
      .filter((it) => draft.reshaped.has(it.to.node))
      .map((it) => it.node.getSourceFile().fileName);
    const byConfig = new Map<Config, string[]>();
    for (const file of new Set([...texts.keys(), ...users])) {
      const config = project.configFor(
        draft.newFiles.has(file) ? this.neighbour(draft, file) : file,
      );
      byConfig.set(config, [...(byConfig.get(config) ?? []), file]);
    }
    const found: ts.Diagnostic[] = [];
    for (const [config, files] of byConfig) {
      const after = this.errors(config, files, texts);
      const unknown = files.filter(
        (it) => after.get(it)!.length && !this.earlier.has(it) && !draft.newFiles.has(it),
      );
      for (const [file, list] of this.errors(config, unknown)) {
        this.earlier.set(file, list.map(codeOf));
      }
      for (const [file, list] of after) {
        // An old error may read otherwise now, so errors are told apart by their codes alone.
        const known = [...(this.earlier.get(file) ?? [])];
        const isOurs = (it: ts.Diagnostic): boolean => !!this.locate(draft, it).owner;
        for (const error of [...list.filter((it) => !isOurs(it)), ...list.filter(isOurs)]) {
          const index = known.indexOf(codeOf(error));
          if (index < 0) found.push(error);
          else known.splice(index, 1);
        }
      }
    }
    const tried = new Map([...this.remedies].map(([node, set]) => [node, new Set(set)]));
    for (const error of found) this.answer(draft, error, tried);
    return !found.length;
  }

  private neighbour(draft: Draft, file: string): string {
    const folder = file.slice(0, file.lastIndexOf('/') + 1);
    return [...draft.files.keys()].find((it) => it.fileName.startsWith(folder))?.fileName ?? file;
  }

  private errors(
    config: Config,
    files: readonly string[],
    texts?: ReadonlyMap<string, string>,
  ): Map<string, readonly ts.Diagnostic[]> {
    if (!files.length) return new Map();
    const { project } = this.survey;
    const globals = this.globals.filter((it) => config.files.has(it));
    const program = project.program([...files, ...globals], config, texts);
    return new Map(
      files.map((name, index) => {
        this.progress(`Compiling the result: ${index + 1} of ${files.length} files`);
        const file = program.getSourceFile(name)!;
        return [
          name,
          [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)],
        ];
      }),
    );
  }

  /** The owner of the edit that an error lies in, or else its place in the old text. */
  private locate(draft: Draft, error: ts.Diagnostic): { owner?: ts.Node; node?: ts.Node } {
    const file = this.survey.program.getSourceFile(error.file!.fileName);
    if (!file) return {};
    let position = error.start!;
    for (const { start, end, text, owner } of draft.files.get(file)?.finish() ?? []) {
      if (position < start) break;
      if (position < start + text.length) return { owner, node: owner ?? file };
      position += end - start - text.length;
    }
    return {
      node: descendants(file)
        .reverse()
        .find((it) => it.getStart() <= position && position < it.end),
    };
  }

  private answer(draft: Draft, error: ts.Diagnostic, tried: Remedies): void {
    const { owner, node } = this.locate(draft, error);
    const remedy = (place: ts.Node, ...options: Remedy[]): boolean => {
      const next = options.find((it) => !tried.get(place)?.has(it));
      if (next) this.remedies.set(place, (this.remedies.get(place) ?? new Set()).add(next));
      return !!next;
    };
    const { classes, calls, references } = this.survey;
    const member = owner ?? ts.findAncestor(node, ts.isPropertyDeclaration);
    if (member && error.code === EMITTED_TYPE && remedy(member, 'ref')) return;
    const isMisfit = MISFIT.includes(error.code);
    if (owner && (isMisfit ? remedy(owner, 'cast') : remedy(owner, 'any'))) return;
    const nearby = calls.filter((it) => it.node.getSourceFile() === node?.getSourceFile());
    const home = classes.get(ts.findAncestor(node, ts.isClassDeclaration)!);
    if (!(owner && home) && nearby.map((it) => remedy(it.node, 'bridge')).includes(true)) return;

    const isLive = (it: OldClass | undefined): it is OldClass => !!it && draft.classes.has(it);
    const live = [...classes.values()].filter(isLive);
    const text = ts.flattenDiagnosticMessageText(error.messageText, '\n');
    const used = references
      .filter((it) => it.node.getSourceFile() === node?.getSourceFile())
      .map((it) => it.to);
    const declared = live.filter((it) => it.node.getSourceFile() === node?.getSourceFile());
    const suspects = [
      owner ? [home] : [],
      live.filter((it) => text.split(/[^\w$]+/).includes(it.name)),
      [home],
      nearby.flatMap((it) => this.survey.subjectsOf(it)),
      [...declared, ...used],
      live,
    ]
      .map((it) => it.filter(isLive))
      .find((it) => it.length);
    if (!suspects) throw new CannotRun(`${error.file!.fileName}: ${wordsOf(error)}`);
    const kin = [...this.survey.within(suspects)].filter((it) => draft.reshaped.has(it.node));
    if (/\bcheck[A-Z]/.test(text) && kin.map((it) => remedy(it.node, 'optional')).includes(true)) {
      return;
    }
    for (const it of suspects) {
      it.obstacle ??= new Obstacle(`the result would not compile: ${wordsOf(error)}`, node);
    }
  }
}
