import { join } from 'node:path';
import { execute } from './execute.js';
import { tool, write } from './places.js';

export const TSC_VERSIONS = ['5.9', '6', '7'];

export const DIALECTS = {
  legacy: { experimentalDecorators: true, emitDecoratorMetadata: true },
  standard: { experimentalDecorators: false, emitDecoratorMetadata: false },
};

/** What a strict project with no typings but the browser's starts from. */
export const STRICT = {
  strict: true,
  target: 'es2022',
  module: 'nodenext',
  lib: ['es2022', 'dom'],
  types: [],
  skipLibCheck: true,
};

export const tscCommand = (version) => [process.execPath, tool(`typescript-${version}/bin/tsc`)];

/** Compiles files of a folder, in place unless the options say otherwise. Any error is thrown. */
export function tsc(version, folder, files, options) {
  write(join(folder, 'tsconfig.json'), { files, compilerOptions: { ...STRICT, ...options } });
  execute([...tscCommand(version), '--project', '.'], folder);
}
