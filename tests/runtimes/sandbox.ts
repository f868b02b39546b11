import { resolve } from 'node:path';
import { createContext, runInContext } from 'node:vm';
import { esbuild } from '../support/compilers';

type Library = typeof import('classwire') &
  typeof import('classwire/schema') &
  typeof import('classwire/stream');

const ENTRY_POINTS = ['', '/schema', '/stream', '/document', '/structure'];

const [{ text: library }] = esbuild.buildSync({
  stdin: {
    contents: ENTRY_POINTS.map((it) => `export * from '.${it}/index';`).join(''),
    resolveDir: resolve(__dirname, '../../src'),
  },
  bundle: true,
  target: 'es2022',
  globalName: 'classwire',
  write: false,
}).outputFiles;

/**
 * Loads the library where there is the language and these globals, and nothing else. `prepare` runs
 * before it loads. The result runs a function there, and gives what that returns as JSON would.
 */
export function sandbox(globals: object = {}, prepare = '') {
  const context = createContext({ ...globals });
  runInContext(`${prepare};${library}`, context);
  return async (work: (library: Library) => unknown) =>
    JSON.parse(JSON.stringify(await runInContext(`(${work})(classwire)`, context)) ?? 'null');
}
