import { join } from 'node:path';
import swc from '@swc/core';
import esbuild from 'esbuild';
import { read, write } from './places.js';
import { TSC_VERSIONS, tsc } from './typescript.js';

/** Makes a compiler of a function that turns one source into one module format. */
const byFile = (transform) => (folder, options) => {
  write(join(folder, 'main.mjs'), transform(read(folder, 'main.mts'), 'esm', options));
  write(join(folder, 'main.cjs'), transform(read(folder, 'main.cts'), 'cjs', options));
};

function withSwc(source, format, options) {
  const transform = {
    legacyDecorator: options.experimentalDecorators,
    decoratorMetadata: options.emitDecoratorMetadata,
    useDefineForClassFields: options.useDefineForClassFields,
    ...(options.experimentalDecorators ? {} : { decoratorVersion: '2022-03' }),
  };
  return swc.transformSync(source, {
    swcrc: false,
    module: { type: format === 'esm' ? 'es6' : 'commonjs' },
    jsc: { target: 'es2022', parser: { syntax: 'typescript', decorators: true }, transform },
  }).code;
}

function withEsbuild(source, format, compilerOptions) {
  const options = { loader: 'ts', target: 'es2022', format, tsconfigRaw: { compilerOptions } };
  return esbuild.transformSync(source, options).code;
}

/** Each turns a folder's main.mts and main.cts into main.mjs and main.cjs, under tsconfig options. */
export const compilers = [
  ...TSC_VERSIONS.map((version) => ({
    name: `tsc ${version}`,
    emitsMetadata: true,
    compile: (folder, options) => tsc(version, folder, ['main.mts', 'main.cts'], options),
  })),
  { name: 'swc', emitsMetadata: true, compile: byFile(withSwc) },
  { name: 'esbuild', emitsMetadata: false, compile: byFile(withEsbuild) },
];
