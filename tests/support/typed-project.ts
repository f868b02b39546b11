import { join, posix, resolve } from 'node:path';
import type { CompilerOptions, Program, SourceFile } from 'typescript';
import * as classwire from 'classwire';
import { typescript } from './compilers';

const ts = typescript();
const root = resolve(__dirname, '../..');

export const DIALECTS = {
  legacy: { experimentalDecorators: true, emitDecoratorMetadata: true },
  standard: {},
};

/** The library and the compiler's own files are parsed once for all programs. */
const parsed = new Map<string, SourceFile | undefined>();

/** A user's project, held in memory. `files` are named without their `.ts`. */
export class TypedProject {
  readonly program: Program;

  constructor(
    readonly files: Record<string, string>,
    readonly options: CompilerOptions = {},
  ) {
    const all = {
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.CommonJS,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
      lib: ['lib.es2022.d.ts', 'lib.esnext.decorators.d.ts', 'lib.webworker.d.ts'],
      types: [],
      strict: true,
      noUnusedLocals: true,
      skipLibCheck: true,
      paths: { classwire: [join(root, 'src/index.ts')] },
      ...options,
    };
    const texts = new Map(Object.entries(files).map(([name, text]) => [this.path(name), text]));
    const host = ts.createCompilerHost(all, true);
    const { getSourceFile, fileExists } = host;
    host.directoryExists = undefined;
    host.fileExists = (path) => texts.has(path) || fileExists(path);
    host.getSourceFile = (path, version) => {
      const text = texts.get(path);
      if (text !== undefined) return ts.createSourceFile(path, text, version, true);
      if (!parsed.has(path)) parsed.set(path, getSourceFile(path, version));
      return parsed.get(path);
    };
    this.program = ts.createProgram([...texts.keys()], all, host);
  }

  path(name: string): string {
    return join(root, 'project', `${name}.ts`);
  }

  file(name: string): SourceFile {
    return this.program.getSourceFile(this.path(name)) as SourceFile;
  }

  errors(): string[] {
    return Object.keys(this.files).flatMap((name) => {
      const file = this.file(name);
      return [
        ...this.program.getSyntacticDiagnostics(file),
        ...this.program.getSemanticDiagnostics(file),
      ].map(({ start = 0, messageText }) => {
        const line = file.text.split('\n')[file.getLineAndCharacterOfPosition(start).line];
        return `${name}: ${line.trim()}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`;
      });
    });
  }

  /** Compiles and runs a file, in modules of its own. */
  load(name: string, modules = new Map()) {
    if (modules.has(name)) return modules.get(name);
    const exports = {};
    modules.set(name, exports);
    const load = (from: string) =>
      from === 'classwire'
        ? classwire
        : from.startsWith('.')
          ? this.load(posix.join(posix.dirname(name), from), modules)
          : jest.requireActual(from);
    this.program.emit(this.file(name), (_, code) => {
      new Function('exports', 'require', code)(exports, load);
    });
    return modules.get(name);
  }
}
