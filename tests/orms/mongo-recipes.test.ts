import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { format } from 'node:util';
import { typescript } from '../support/compilers';

const page = readFileSync(join(__dirname, '../../docs/persistence.md'), 'utf8');
const blocks = [...page.matchAll(/^```ts.*\n([^]*?)^```$/gm)].map(([, source]) => source);

test.each(['bson', 'mongoose'])('the recipe for %s prints what it shows', (library) => {
  const source = blocks.find((it) => it.includes(`from '${library}'`)) as string;
  const ts = typescript();
  const code = ts.transpile(source, {
    module: ts.ModuleKind.CommonJS,
    target: ts.ScriptTarget.ES2022,
  });
  const printed: string[] = [];
  const log = (...values: unknown[]) => printed.push(format(...values));
  new Function('require', 'exports', 'console', code)(require, {}, { log });
  expect(printed).toEqual([source.match(/console\.log.* \/\/ (.*)/)?.[1]]);
});
