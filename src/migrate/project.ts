import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import ts from 'typescript';
import { CannotRun } from './obstacles';

const SOURCES = ['.ts', '.tsx', '.mts', '.cts'];
const NOT_SOURCES = ['**/node_modules', '**/dist', '**/build', '**/coverage'];
const BOM = '\uFEFF';

/** A path as the compiler spells it. */
export const normal = (...parts: string[]): string => resolve(...parts).replaceAll('\\', '/');
export const isUnder = (file: string, folder: string): boolean =>
  file === folder || file.startsWith(folder.endsWith('/') ? folder : `${folder}/`);

export interface Config {
  readonly folder: string;
  readonly parsed: ts.ParsedCommandLine;
  readonly files: ReadonlySet<string>;
  readonly cache: ts.ModuleResolutionCache;
}

/** The source files under a folder, each with the tsconfig.json that compiles it. */
export class Project {
  readonly files: ReadonlySet<string>;
  /** Whether the project finds classwire by itself. */
  hasClasswire = true;
  private readonly configs = new Map<string, Config>();
  private readonly chosen: Config[];
  private readonly ranked: Config[];
  private readonly parsedFiles = new Map<string, ts.SourceFile>();
  /** By the declaration file that a build makes of it, so that project references lead to source. */
  private readonly sources = new Map<string, string>();

  constructor(
    readonly root: string,
    paths: readonly string[],
    chosen: string | undefined,
    private readonly progress: (file: string) => void,
  ) {
    const folders = [root, ...paths.filter((it) => !isUnder(it, root))];
    const list = (extensions: string[], include: string): string[] =>
      folders.flatMap((it) => ts.sys.readDirectory(it, extensions, NOT_SOURCES, [include]));
    if (chosen) this.add(chosen, true);
    this.chosen = [...this.configs.values()];
    const above = folders.flatMap((it) => ts.findConfigFile(it, ts.sys.fileExists) ?? []);
    const found = [...list(['.json'], '**/tsconfig*.json'), ...above];
    // The plain name first, since the others build a part of the project, or test it.
    found.sort((a, b) => basename(a).length - basename(b).length);
    for (const file of found) this.add(normal(file), basename(file) === 'tsconfig.json');
    const deepestFirst = (a: Config, b: Config): number => b.folder.length - a.folder.length;
    const all = [...this.configs.values()].sort(deepestFirst);
    const options = { experimentalDecorators: true, target: 'es2022', module: 'nodenext' };
    const fallback = ts.parseJsonConfigFileContent({ compilerOptions: options }, ts.sys, root);
    this.ranked = [...this.chosen.sort(deepestFirst), ...all, configOf(root, fallback)];
    const listed = all.flatMap((it) => [...it.files]);
    const single = paths.filter((it) => ts.sys.fileExists(it));
    const isSource = (file: string): boolean =>
      SOURCES.some((it) => file.endsWith(it)) &&
      !file.includes('/node_modules/') &&
      !this.sources.has(file);
    this.files = new Set([...listed, ...list(SOURCES, '**/*'), ...single].filter(isSource));
  }

  private add(file: string, isNeeded: boolean): void {
    if (this.configs.has(file)) return;
    const { config, error } = ts.readConfigFile(file, ts.sys.readFile);
    if (error) {
      if (!isNeeded) return;
      throw new CannotRun(`${file}: ${ts.flattenDiagnosticMessageText(error.messageText, ' ')}`);
    }
    const parsed = ts.parseJsonConfigFileContent(config, ts.sys, dirname(file), undefined, file);
    this.configs.set(file, configOf(dirname(file), parsed));
    const { outDir, declarationDir, composite, declaration } = parsed.options;
    if ((outDir ?? declarationDir) && (composite ?? declaration)) {
      const base =
        parsed.options.rootDir ?? (composite ? dirname(file) : join(dirname(file), 'src'));
      for (const source of parsed.fileNames.filter((it) => isUnder(it, normal(base)))) {
        const name = source.slice(normal(base).length + 1).replace(/\.([cm]?ts)x?$/, '.d.$1');
        this.sources.set(normal(declarationDir ?? outDir!, name), source);
      }
    }
    for (const it of parsed.projectReferences ?? []) {
      this.add(normal(ts.resolveProjectReferencePath(it)), false);
    }
  }

  configFor(file: string): Config {
    return (
      this.ranked.find((it) => it.files.has(file)) ??
      this.ranked.find((it) => isUnder(file, it.folder)) ??
      this.ranked.at(-1)!
    );
  }

  /** Whether `--project` covers the file. Without that option, all are covered. */
  isChosen(file: string): boolean {
    return !this.chosen.length || this.chosen.some((it) => it.files.has(file));
  }

  /** One program of all files, with the options of the first that uses the old libraries. */
  whole(): ts.Program {
    const files = [...this.files];
    const isOld = (it: string): boolean =>
      /class-(validator|transformer)/.test(ts.sys.readFile(it) ?? '');
    return this.program(
      files,
      this.configFor(files.find((it) => this.isChosen(it) && isOld(it)) ?? this.root),
    );
  }

  /** A program that resolves each file's imports by its own tsconfig.json, and sees `changed` texts. */
  program(
    rootNames: readonly string[],
    config: Config,
    changed: ReadonlyMap<string, string> = new Map(),
  ): ts.Program {
    const { options } = config.parsed;
    const host = ts.createCompilerHost(options, true);
    host.getCurrentDirectory = () => this.root;
    host.getSourceFile = (file, format) => {
      const known = this.parsedFiles.get(file);
      if (known && !changed.has(file)) return known;
      const text = changed.get(file) ?? ts.sys.readFile(file);
      if (text === undefined) return undefined;
      const source = ts.createSourceFile(file, text, format, true);
      if (!changed.has(file)) this.parsedFiles.set(file, source);
      this.progress(file);
      return source;
    };
    const disk = { ...ts.sys, fileExists: (it: string) => changed.has(it) || existsFile(it) };
    // The cache may remember that a file which is about to be written does not exist.
    const isNew = (specifier: string): boolean => specifier.includes('/classwire-');
    host.resolveModuleNameLiterals = (literals, from, _, __, source) => {
      const { parsed, cache } = this.files.has(from) ? this.configFor(from) : config;
      return literals.map((literal) => {
        const mode = ts.getModeForUsageLocation(source, literal, parsed.options);
        const { text } = literal;
        const found = ts.resolveModuleName(
          text,
          from,
          parsed.options,
          disk,
          isNew(text) ? undefined : cache,
          undefined,
          mode,
        );
        const name = found.resolvedModule?.resolvedFileName;
        const own = name ? this.sources.get(name) : this.ownTypes(text);
        if (!own) return found;
        const extension = name ? ts.Extension.Ts : ts.Extension.Dcts;
        return { resolvedModule: { resolvedFileName: own, extension } };
      });
    };
    // Other projects' sources are in the program too, which these options would refuse.
    const open = { ...options, noEmit: true, composite: false, rootDir: undefined };
    return ts.createProgram({ rootNames, options: open, host });
  }

  /** Under npx, classwire need not be installed yet. Its declarations lie beside the command. */
  private ownTypes(specifier: string): string | undefined {
    const entry = /^classwire(?:\/(\w+))?$/.exec(specifier);
    if (!entry) return undefined;
    this.hasClasswire = false;
    const file = normal(__dirname, `${entry[1] ?? 'index'}.d.cts`);
    if (existsSync(file)) return file;
    throw new CannotRun('The project does not find classwire. Install it: npm install classwire');
  }
}

function existsFile(file: string): boolean {
  return ts.sys.fileExists(file);
}

function configOf(folder: string, parsed: ts.ParsedCommandLine): Config {
  const cache = ts.createModuleResolutionCache(folder, (it) => it, parsed.options);
  return { folder, parsed, files: new Set(parsed.fileNames), cache };
}

/** The mark that a file starts with, or `''`. Nothing if the file is not the UTF-8 of `text`. */
export function byteOrderMark(file: string, text: string): string | undefined {
  const bytes = readFileSync(file);
  return ['', BOM].find((it) => Buffer.from(it + text).equals(bytes));
}
