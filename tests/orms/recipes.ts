import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { typescript } from '../support/compilers';

const page = readFileSync(join(__dirname, '../../docs/persistence.md'), 'utf8');
const blocks = [...page.matchAll(/^```ts.*\n([^]*?)^```$/gm)].map(([, source]) => source);

/** Runs the example in docs/persistence.md that imports the library, and gives its exports. */
export function runRecipe(library: string) {
  const source = blocks.find((it) => it.includes(`from '${library}'`)) as string;
  const code = typescript().transpile(source, {
    module: typescript().ModuleKind.CommonJS,
    target: typescript().ScriptTarget.ES2022,
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
  });
  const exports = {};
  new Function('require', 'exports', code)(require, exports);
  return exports;
}
