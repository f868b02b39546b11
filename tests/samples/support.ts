import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { runInThisContext } from 'node:vm';
import type { OnLoadArgs } from 'esbuild';
import { esbuild, typescript } from '../support/compilers';

export const root = resolve(__dirname, '../..');

/** esbuild takes only a RegExp of its own realm. */
const filter = runInThisContext(String(/samples.*\.ts$/));

/** esbuild emits no metadata, so the files with decorators go through TypeScript first. */
function withMetadata({ path }: OnLoadArgs) {
  const source = readFileSync(path, 'utf8');
  if (!source.includes('@Json')) return undefined;
  const { transpile } = typescript();
  const options = { experimentalDecorators: true, emitDecoratorMetadata: true };
  return {
    contents: transpile(source, { ...options, target: 'es2022', module: 'es2022' } as object),
  };
}

/** Gives a function that runs the sample. It is bundled once, as ts-node compiles all of src at each start. */
export function useSample(name: string) {
  const main = join(root, 'samples', name, 'main.ts');
  let input: string;
  beforeAll(async () => {
    const { outputFiles } = await esbuild.build({
      entryPoints: [main],
      tsconfig: join(root, 'tsconfig.json'),
      define: { __dirname: JSON.stringify(dirname(main)) },
      plugins: [{ name: 'metadata', setup: (it) => it.onLoad({ filter }, withMetadata) }],
      bundle: true,
      platform: 'node',
      target: 'es2022',
      write: false,
    });
    input = outputFiles[0].text;
  });
  return (...args: string[]) =>
    spawnSync(process.execPath, ['-', ...args], { input, cwd: root, encoding: 'utf8' });
}
