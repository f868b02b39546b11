import assert from 'node:assert/strict';
import { join } from 'node:path';
import { after, before, describe, test } from 'node:test';
import esbuild from 'esbuild';
import { openBrowser } from '../support/browser.js';
import { compilers } from '../support/compilers.js';
import { execute } from '../support/execute.js';
import { expectedOrders } from '../support/expected-orders.js';
import { bare, program, read, write } from '../support/places.js';
import { runtimes } from '../support/runtimes.js';
import { TSC_VERSIONS, tscCommand } from '../support/typescript.js';

const source = read(program('orders.ts'));

/** Metadata exists in the legacy dialect only. */
const SETUPS = [true, false].flatMap((definesFields) => [
  { dialect: 'legacy', metadata: true, definesFields },
  { dialect: 'legacy', metadata: false, definesFields },
  { dialect: 'standard', metadata: false, definesFields },
]);

const optionsOf = ({ dialect, metadata, definesFields }) => ({
  experimentalDecorators: dialect === 'legacy',
  emitDecoratorMetadata: metadata,
  useDefineForClassFields: definesFields,
});

const titleOf = (compiler, { dialect, metadata, definesFields }) =>
  `${compiler}, ${dialect}${metadata ? ' with metadata' : ''}, ${definesFields ? 'defined' : 'assigned'} fields`;

const folderFor = (title) => join(bare, 'toolchains', title.replace(/\W+/g, '-'));

function assertRuns(runtime, folder, file, build) {
  const printed = execute([...runtime.command, file], folder);
  assert.deepEqual({ file, ...JSON.parse(printed) }, { file, ...expectedOrders(build, runtime) });
}

let browser;
before(async () => (browser = await openBrowser()));
after(() => browser?.close());

async function assertRunsInChromium(script, build) {
  const visit = async (options) => {
    const { printed, violations } = await browser.run(script, options);
    return { violations, ...JSON.parse(printed || '{}') };
  };
  const expected = (generates) => expectedOrders(build, { host: 'browser', generates });
  assert.deepEqual(await visit({ allowEval: true }), { violations: [], ...expected(true) });
  assert.deepEqual(await visit({ allowEval: false }), { violations: ['eval'], ...expected(false) });
  assert.deepEqual(await visit({ allowEval: false, query: '?without-codegen' }), {
    violations: [],
    ...expected(false),
    byDefault: null,
  });
}

for (const version of TSC_VERSIONS) {
  test(`tsc ${version} is that version`, () => {
    assert.match(execute([...tscCommand(version), '--version']), RegExp(`^Version ${version}\\.`));
  });
}

for (const { name, emitsMetadata, compile } of compilers) {
  for (const setup of SETUPS) {
    const title = titleOf(name, setup);
    const folder = folderFor(title);
    const plain = { ...setup, metadata: setup.metadata && emitsMetadata, minified: false };
    const minified = { ...plain, minified: true };

    describe(title, () => {
      before(() => {
        write(join(folder, 'main.mts'), source);
        write(join(folder, 'main.cts'), source);
        compile(folder, optionsOf(setup));
        const files = { entryPoints: [join(folder, 'main.mjs')], outfile: join(folder, 'min.js') };
        esbuild.buildSync({ ...files, bundle: true, minify: true, platform: 'browser' });
      });

      for (const runtime of runtimes) {
        test(`${runtime.name}: ESM, CommonJS and minified`, () => {
          assertRuns(runtime, folder, 'main.mjs', plain);
          assertRuns(runtime, folder, 'main.cjs', plain);
          assertRuns(runtime, folder, 'min.js', minified);
        });
      }

      test('Chromium: eval allowed, eval forbidden, and codegen off', () =>
        assertRunsInChromium(read(folder, 'min.js'), minified));
    });
  }
}

// These two compile TypeScript themselves.
for (const runtime of runtimes.filter(({ host }) => host === 'bun' || host === 'deno')) {
  for (const setup of SETUPS.filter((it) => it.definesFields)) {
    const title = titleOf(`${runtime.name}'s own compiler`, setup);
    test(title, () => {
      const folder = folderFor(title);
      const config = runtime.host === 'deno' ? 'deno.json' : 'tsconfig.json';
      write(join(folder, config), { compilerOptions: optionsOf(setup) });
      write(join(folder, 'package.json'), { type: 'module', dependencies: { classwire: '*' } });
      write(join(folder, 'main.ts'), source);
      assertRuns(runtime, folder, 'main.ts', { ...setup, minified: false });
    });
  }
}
