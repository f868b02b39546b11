import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { before, test } from 'node:test';
import esbuild from 'esbuild';
import { printedBySite } from '../support/browser.js';
import { assertPrintsAsShown, examplesOf } from '../support/examples.js';
import { copy, entryPoints, program, read, write } from '../support/places.js';
import { followPage } from '../support/set-up-page.js';
import {
  createNextApp,
  createVite,
  inProject,
  installPackages,
  nestNew,
  npmInit,
  tscInit,
} from '../support/template-projects.js';
import { TSC_VERSIONS } from '../support/typescript.js';

const [example] = examplesOf(copy, 'README.md');

const add = (project, file, text) => write(join(project, file), text);
const fixture = (name) => read(program('templates', name));
const importInto = (project, file, specifier) =>
  add(project, file, `import '${specifier}';\n${read(project, file)}`);

function assertRan(output, shown = example) {
  assert.throws(() => assertPrintsAsShown(shown, ''), 'The example must show what it prints');
  assertPrintsAsShown(shown, output);
}

before(installPackages);

for (const version of TSC_VERSIONS) {
  test(`tsc --init of TypeScript ${version}`, () => {
    const project = tscInit(`tsc-${version}`, version);
    followPage('TypeScript', project);
    add(project, 'main.ts', example.source);
    inProject(project, 'tsc');
    assertRan(inProject(project, 'node', 'main.js'));
  });
}

for (const [template, main, tsconfig] of [
  ['vanilla-ts', 'src/main.ts', 'tsconfig.json'],
  ['react-ts', 'src/main.tsx', 'tsconfig.app.json'],
]) {
  test(`the build of Vite's ${template}, in Chromium`, async () => {
    const project = createVite(`vite-${template}`, template);
    followPage('Vite', project, { 'tsconfig.json': tsconfig });
    add(project, 'src/example.ts', example.source);
    importInto(project, main, './example.ts');
    inProject(project, 'npm', 'run', 'build');
    assertRan(await printedBySite(join(project, 'dist')));
  });
}

test('Vitest', () => {
  const project = createVite('vitest', 'vanilla-ts');
  followPage('Vitest', project);
  const source = `import { test } from 'vitest';\n${example.source}\ntest('loads', () => {});`;
  add(project, 'src/example.test.ts', source);
  assertRan(inProject(project, 'vitest', 'run', '--disableConsoleIntercept'));
});

test('Jest with jsdom, where each entry point for browsers loads', () => {
  const project = tscInit('jest', '6');
  followPage('TypeScript', project);
  followPage('Jest', project);
  const imports = entryPoints
    .filter(({ name }) => !['nest', 'compat', 'eslint'].includes(name))
    .map(({ specifier }) => `import '${specifier}';`);
  const lacks = `test('is jsdom', () => expect([typeof document, typeof TextEncoder]).toEqual(['object', 'undefined']));`;
  add(project, 'example.test.ts', [...imports, example.source, lacks].join('\n'));
  assertRan(inProject(project, 'jest', '--no-cache', '--no-watchman'));
});

test('Next.js', () => {
  const project = createNextApp('next');
  followPage('Next.js', project);
  add(project, 'app/example.ts', example.source);
  importInto(project, 'app/page.tsx', './example');
  assertRan(inProject(project, 'next', 'build'));
});

test('Next.js as it comes: each kind of decorator names the flag', () => {
  const project = createNextApp('next-without-flag');
  add(project, 'app/page.tsx', fixture('next-without-flag.tsx'));
  const named = inProject(project, 'next', 'build').matchAll(
    /DefinitionError: @(\w+) .*Set "experimentalDecorators": true in tsconfig\.json/g,
  );
  assert.deepEqual(
    [...named].slice(0, 5).map((it) => it[1]),
    ['JsonType', 'JsonProperty', 'JsonComplete', 'JsonObject', 'JsonObject'],
  );
});

test('Babel, and its legacy decorators without the plugin that they need', () => {
  const project = npmInit('babel');
  followPage('Babel', project);
  add(project, 'main.ts', example.source);
  const run = () => {
    inProject(project, 'babel', 'main.ts', '--out-file', 'main.mjs');
    return inProject(project, 'node', 'main.mjs');
  };
  assertRan(run());
  add(
    project,
    'babel.config.json',
    read(project, 'babel.config.json').replace('2023-11', 'legacy'),
  );
  assert.throws(run, /DefinitionError: Babel left the fields of \w+ half compiled/);
});

test('workerd, with models first used at the start and in a request', () => {
  const project = npmInit('worker');
  followPage('Cloudflare Workers', project);
  add(project, 'example.ts', example.source);
  add(project, 'worker.capnp', fixture('worker.capnp'));
  // Wrangler bundles with esbuild too.
  esbuild.buildSync({
    entryPoints: [add(project, 'worker.ts', fixture('worker.ts'))],
    outfile: join(project, 'worker.js'),
    bundle: true,
    format: 'esm',
    target: 'es2024',
    conditions: ['workerd', 'worker', 'browser'],
  });
  const output = inProject(project, 'sh', '-c', 'workerd test worker.capnp 2>&1');
  assert.match(output, /eval at the start: true, in a request: false/);
  assert.ok(output.includes('{"parts":[{"sizes":[2]}]}'), output);
  assertRan(output);
});

test('nest build', async (context) => {
  const project = nestNew('nest');
  followPage('NestJS', project);
  add(project, 'src/example.ts', example.source);
  add(project, 'src/main.ts', fixture('nest-main.ts'));
  for (const builder of ['tsc', 'swc']) {
    await context.test(`with ${builder}`, () => {
      fs.rmSync(join(project, 'dist'), { recursive: true, force: true });
      inProject(project, 'nest', 'build', '--builder', builder);
      const output = inProject(project, 'node', 'dist/main.js');
      assertRan(output);
      assert.match(output, /^Hello World!\n201 {"at":"2024-03-10T00:00:00.000Z"}\n400 .*\$\.at/m);
    });
  }
});

test('Node 24 runs a .ts file with defineModel', () => {
  const project = npmInit('node');
  followPage('Node without a compiler', project);
  assertRan(inProject(project, 'node', 'main.ts'), { source: read(project, 'main.ts') });
});
