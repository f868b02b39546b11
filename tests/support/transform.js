// Compiles TypeScript for jest. A file with decorators gets tsc's own output, metadata included, so
// that both dialects are tested as users compile them. Any other goes to esbuild, which is far faster.
const { createHash } = require('node:crypto');
const { readFileSync } = require('node:fs');
const { pathToFileURL } = require('node:url');
const esbuild = require('esbuild');

const toolchain = [
  readFileSync(__filename),
  esbuild.version,
  require('typescript/package.json').version,
].join();

const dialects = {
  legacy: { experimentalDecorators: true, emitDecoratorMetadata: true },
  standard: {},
};

/** An `@` that starts a word outside a comment's line. Taking too many files only costs time. */
const DECORATOR = /^(?!\s*(\/?\*|\/\/))(.*[\s({;,])?@[\w$(]/m;

/** `jest.mock` must run before the imports. */
const hoistMocks = (context) => (file) => {
  const isMock = ({ expression: call }) =>
    call?.expression?.name?.text === 'mock' && call.expression.expression.text === 'jest';
  const rank = (it) => (it.expression?.text === 'use strict' ? 0 : isMock(it) ? 1 : 2);
  const statements = file.statements.toSorted((a, b) => rank(a) - rank(b));
  return context.factory.updateSourceFile(file, statements);
};

function byTsc(source, fileName, dialect) {
  const ts = require('typescript');
  const { outputText, diagnostics } = ts.transpileModule(source, {
    fileName,
    transformers: { after: [hoistMocks] },
    reportDiagnostics: true,
    jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
    compilerOptions: {
      target: 'es2022',
      module: 'commonjs',
      strict: true,
      inlineSourceMap: true,
      ...dialects[dialect],
    },
  });
  if (diagnostics.length > 0)
    throw new SyntaxError(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})));
  return { code: outputText };
}

function byEsbuild(source, file) {
  const typed = file.endsWith('.ts');
  const { code, map } = esbuild.transformSync(source, {
    loader: typed ? 'ts' : 'js',
    format: 'cjs',
    target: 'es2022',
    sourcefile: file,
    sourcemap: typed,
    sourcesContent: false,
    tsconfigRaw: { compilerOptions: { alwaysStrict: true } },
    supported: { 'dynamic-import': false, 'regexp-set-notation': true },
    define: { 'import.meta.url': JSON.stringify(pathToFileURL(file)) },
  });
  return { code, map: map || undefined };
}

const needsTsc = (source, file) =>
  file.endsWith('.ts') && (DECORATOR.test(source) || source.includes('jest.mock('));

/** Jest's cache is for one project. This one lets the projects of a worker share their work. */
const compiled = new Map();

exports.createTransformer = ({ dialect }) => {
  const getCacheKey = (source, file, { instrument }) =>
    createHash('sha1')
      .update([toolchain, needsTsc(source, file) && dialect, instrument, file, source].join())
      .digest('hex');

  function compile(source, file) {
    if (needsTsc(source, file)) return byTsc(source, file, dialect);
    // NestJS 12 and some of its dependencies are ES modules, which jest cannot require on Node 20.
    const runsAsItIs = file.endsWith('.js') && !/^(import|export)\b/m.test(source);
    return runsAsItIs ? { code: source } : byEsbuild(source, file);
  }

  return {
    getCacheKey,
    process(source, file, options) {
      const key = getCacheKey(source, file, options);
      if (!compiled.has(key)) compiled.set(key, compile(source, file));
      return compiled.get(key);
    },
  };
};
