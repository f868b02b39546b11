import { dirname, join } from 'node:path';
import { SwaggerModule } from '@nestjs/swagger';
import type { Node, Program } from 'typescript';
import { typescript } from '../../support/compilers';

// The plugin would load a second compiler into the sandbox.
jest.mock('typescript', () => jest.requireActual('../../support/compilers').typescript());

const ts = typescript();
const plugin = jest.requireActual(join(dirname(require.resolve('@nestjs/swagger')), 'plugin'));
const FOLDER = join(__dirname, 'shop');
const NAMES = ['orders.dto', 'orders.controller'];
const OPTIONS = { introspectComments: true, pathToSource: FOLDER };

/** The plugin needs the types of the shop alone, so the packages' declarations are not read. */
function newProgram() {
  return ts.createProgram(
    NAMES.map((it) => join(FOLDER, `${it}.ts`)),
    {
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.CommonJS,
      lib: ['lib.es5.d.ts', 'lib.es2015.promise.d.ts', 'lib.es2015.core.d.ts'],
      types: [],
      noResolve: true,
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
    },
  );
}

/** The body of the `metadata.ts` that Nest's CLI writes for swc, from what the plugin collects. */
function metadataSource(program: Program) {
  const visitor = new plugin.ReadonlyVisitor({ ...OPTIONS });
  for (const name of program.getRootFileNames())
    visitor.visit(program, program.getSourceFile(name));
  const blank = ts.createSourceFile('metadata.ts', '', ts.ScriptTarget.ES2022);
  const print = (it): string => {
    if (typeof it === 'string') return it;
    if (Array.isArray(it)) return `[${it.map(print)}]`;
    if ('kind' in it)
      return ts.createPrinter().printNode(ts.EmitHint.Unspecified, it as Node, blank);
    return `{${Object.entries(it).map(([key, value]) => `${JSON.stringify(key)}: ${print(value)}`)}}`;
  };
  const collected = print({ [visitor.key]: visitor.collect() });
  const body = `const t = ${print(visitor.typeImports)}; return ${collected};`;
  return `exports.default = async () => { ${body.replaceAll('import(', 'require(')} };`;
}

export const BUILDS = ['no plugin', 'the plugin', 'the metadata file'] as const;

/** Compiles and loads a copy of the shop of its own. */
export function buildShop(build: (typeof BUILDS)[number]) {
  const modules = {};
  const load = (source: string) => {
    const exports = {};
    const need = (id: string) => modules[id.replace(/^\.\/|\.js$/g, '')] ?? jest.requireActual(id);
    new Function('exports', 'require', source)(exports, need);
    return exports;
  };
  const program = newProgram();
  const before = build === 'the plugin' ? [plugin.before({ ...OPTIONS }, program)] : [];
  for (const name of NAMES) {
    const keep = (_: string, text: string) => void (modules[name] = load(text));
    program.emit(program.getSourceFile(join(FOLDER, `${name}.ts`)), keep, undefined, false, {
      before,
    });
  }
  const loadMetadata = async () => {
    if (build !== 'the metadata file') return;
    await SwaggerModule.loadPluginMetadata(load(metadataSource(program))['default']);
  };
  return { ...modules['orders.dto'], ...modules['orders.controller'], loadMetadata };
}
