import { existsSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { defineConfig } from 'tsdown';

/** A folder of `src/` that has an `index.ts` is the entry point `classwire/<folder>`. */
const entries = readdirSync('src')
  .map((name) => [name, `src/${name}/index.ts`])
  .filter(([, file]) => existsSync(file));

/**
 * A chunk for each stage, so that a bundle of models alone leaves the serializer out, and like code
 * stays together for gzip. Only for ESM: in CommonJS, a call into another chunk goes through a getter.
 */
const groups = ['declarations', 'errors', 'dates', 'text', 'model', 'codecs', 'reader'].map(
  (name) => ({
    name,
    test: new RegExp(`src[\\\\/]${name}[\\\\/].*(?<!\\.d)\\.ts$`),
  }),
);

/**
 * In an object type, the declaration bundler puts a member's JSDoc at the end of the line above,
 * where editors do not find it.
 */
function keepJsDoc({ options: { outDir } }) {
  for (const name of readdirSync(outDir).filter((it) => /\.d\.[cm]ts$/.test(it))) {
    const file = join(outDir, name);
    const code = readFileSync(file, 'utf8');
    writeFileSync(file, code.replace(/; (\/\*\*.*\*\/)\n( *)/g, ';\n$2$1\n$2'));
  }
}

/**
 * The guided reader needs `Buffer`, so in ESM only the export condition `node` brings it in. The
 * serializer imports an empty slot in its place, which that entry point fills.
 */
const readerForNodeOnly = {
  name: 'reader-for-node-only',
  generateBundle({ format }, bundle) {
    if (format !== 'es') return;
    for (const chunk of Object.values(bundle).filter((it) => it.type === 'chunk')) {
      chunk.code = chunk.code.replace('from "./reader.mjs"', 'from "./reader-slot.mjs"');
    }
    const emit = (fileName, ...lines) =>
      this.emitFile({ type: 'asset', fileName, source: `${lines.join('\n')}\n` });
    emit(
      'reader-slot.mjs',
      'export let createReader = () => undefined;',
      'export const fill = (create) => void (createReader = create);',
    );
    emit(
      'node.mjs',
      'export * from "./index.mjs";',
      'import { createReader } from "./reader.mjs";',
      'import { fill } from "./reader-slot.mjs";',
      'fill(createReader);',
    );
  },
};

/** For that, the reader's chunk and what it exports must have names that do not change. */
function esmOptions({ chunkFileNames }) {
  return {
    codeSplitting: { groups },
    minifyInternalExports: false,
    chunkFileNames: (chunk) => {
      if (chunk.name === 'reader') return 'reader.mjs';
      return typeof chunkFileNames === 'function' ? chunkFileNames(chunk) : chunkFileNames;
    },
  };
}

const library = {
  entry: { index: 'src/index.ts', ...Object.fromEntries(entries) },
  format: ['esm', 'cjs'],
  target: 'es2022',
  inputOptions: { optimization: { inlineConst: { mode: 'all', pass: 3 } } },
  // Outside strict mode, an assignment to a frozen object would fail without a word.
  outputOptions: (options, format) => ({
    ...options,
    ...(format === 'es' ? esmOptions(options) : { strict: true }),
  }),
  plugins: [readerForNodeOnly],
  hooks: { 'build:done': keepJsDoc },
  // A private member makes a class nominal, and so unlike the same class of the other build.
  dts: { compilerOptions: { stripInternal: true } },
};

/** One file, which takes `typescript` from the project that it is run in. */
const command = {
  entry: { bin: 'src/migrate/bin.ts' },
  format: 'cjs',
  target: 'es2022',
  dts: false,
  alias: { typescript: resolve('src/migrate/users-compiler.ts') },
  deps: { alwaysBundle: ['typescript'] },
  outputOptions: { codeSplitting: false, strict: true },
};

export default defineConfig([library, command]);
