import { existsSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { defineConfig } from 'tsdown';

/** A folder of `src/` that has an `index.ts` is the entry point `classwire/<folder>`. */
const entries = readdirSync('src')
  .map((name) => [name, `src/${name}/index.ts`])
  .filter(([, file]) => existsSync(file));

/**
 * A chunk for each stage, so that a bundle of models alone leaves the serializer out, and like code
 * stays together for gzip. Only for ESM: in CommonJS, a call into another chunk goes through a getter.
 */
const groups = ['declarations', 'dates', 'text', 'model', 'codecs', 'reader'].map((name) => ({
  name,
  test: new RegExp(`src[\\\\/]${name}[\\\\/].*(?<!\\.d)\\.ts$`),
}));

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

/** The `browser` field of package.json puts this in place of the guided reader, which needs `Buffer`. */
function writeNoReader({ options: { outDir } }) {
  writeFileSync(join(outDir, 'no-reader.mjs'), 'export function createReader() {}\n');
}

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

export default defineConfig({
  entry: { index: 'src/index.ts', ...Object.fromEntries(entries) },
  format: ['esm', 'cjs'],
  target: 'es2022',
  inputOptions: { optimization: { inlineConst: { mode: 'all', pass: 3 } } },
  // Outside strict mode, an assignment to a frozen object would fail without a word.
  outputOptions: (options, format) => ({
    ...options,
    ...(format === 'es' ? esmOptions(options) : { strict: true }),
  }),
  hooks: {
    'build:done'(context) {
      keepJsDoc(context);
      writeNoReader(context);
    },
  },
  // A private member makes a class nominal, and so unlike the same class of the other build.
  dts: { compilerOptions: { stripInternal: true } },
});
