import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { run } from '../../../src/migrate/command';

const checkout = join(__dirname, '../../..');

export const OPTIONS = {
  target: 'es2022',
  lib: ['es2022', 'esnext.decorators'],
  module: 'esnext',
  moduleResolution: 'bundler',
  types: [],
  strict: true,
  noUnusedLocals: true,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
  useDefineForClassFields: false,
  skipLibCheck: true,
  paths: {
    classwire: [join(checkout, 'src/index.ts')],
    'classwire/*': [join(checkout, 'src/*/index.ts')],
  },
};

/** A user's project in a temporary folder, with the checkout's packages. */
export class UserProject {
  readonly root = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'migrate-')));

  constructor(files: Record<string, string | Buffer>) {
    const all = { 'tsconfig.json': JSON.stringify({ compilerOptions: OPTIONS }), ...files };
    for (const [name, content] of Object.entries(all)) {
      fs.mkdirSync(dirname(join(this.root, name)), { recursive: true });
      fs.writeFileSync(join(this.root, name), content);
    }
    fs.symlinkSync(join(checkout, 'node_modules'), join(this.root, 'node_modules'));
  }

  read(name: string) {
    return fs.readFileSync(join(this.root, name), 'utf8');
  }

  async run(...args: string[]) {
    const result = { stdout: '', stderr: '' };
    const stream = (name: keyof typeof result) => ({ write: (it: string) => (result[name] += it) });
    const code = await run(args, this.root, { stdout: stream('stdout'), stderr: stream('stderr') });
    return { code, ...result };
  }

  /** Loads the files as they are now. */
  load(...names: string[]) {
    const modules = new Map();
    const load = (file: string) => {
      if (modules.has(file)) return modules.get(file);
      const exports = {};
      modules.set(file, exports);
      const compilerOptions = { ...OPTIONS, module: 'commonjs' } as unknown as ts.CompilerOptions;
      const code = ts.transpileModule(fs.readFileSync(`${file}.ts`, 'utf8'), { compilerOptions });
      new Function('exports', 'require', code.outputText)(exports, (name: string) =>
        name.startsWith('.') ? load(join(dirname(file), name)) : jest.requireActual(name),
      );
      return exports;
    };
    return Object.assign({}, ...names.map((it) => load(join(this.root, it))));
  }

  remove() {
    fs.rmSync(this.root, { recursive: true });
  }
}
