import assert from 'node:assert/strict';
import { test } from 'node:test';
import esbuild from 'esbuild';
import { minify } from 'terser';
import {
  EVERYTHING,
  MODELS,
  bundle,
  downloadSizes,
  gzipped,
  kilobytes,
} from '../support/bundles.js';
import { bare } from '../support/places.js';

/** In bytes, minified by esbuild and gzipped, less reflect-metadata. The aim of 50 KB is not met: this catches an accident. */
const CEILING = 82_000;

const ownCode = (contents) => bundle(contents, bare, ['reflect-metadata']);

test(`the main entry point stays under its ceiling of ${kilobytes(CEILING)}`, async (context) => {
  const { code } = ownCode(EVERYTHING);
  const size = gzipped(code);
  const tersed = await minify(code, { module: true, ecma: 2020, compress: { passes: 3 } });
  for (const row of downloadSizes(bare)) context.diagnostic(row.join(': '));
  context.diagnostic(`${kilobytes(size)} for all, less reflect-metadata`);
  context.diagnostic(`${kilobytes(gzipped(tersed.code))} for that with terser after esbuild`);
  assert.ok(size <= CEILING, `${size} bytes`);
});

test('a bundle of models alone leaves the serializer out, and keeps what decorators need', (context) => {
  const { code } = ownCode(MODELS);
  context.diagnostic(`${kilobytes(gzipped(code))} for t and the decorators, less reflect-metadata`);
  assert.ok(gzipped(code) <= 3000, `${gzipped(code)} bytes`);
  assert.match(code, /Symbol\.metadata/);
  assert.match(code, /import"reflect-metadata"/);
});

test('a bundle that is not for Node leaves the guided reader out', () => {
  assert.doesNotMatch(ownCode(EVERYTHING).code, /latin1Slice/);
});

test('the main entry point pulls in no other package', () => {
  const foreign = ownCode(EVERYTHING).inputs.filter(
    (it) => !it.startsWith('node_modules/classwire/'),
  );
  assert.deepEqual(foreign, ['<stdin>']);
});

for (const entry of ['', '/schema', '/stream', '/document', '/structure']) {
  test(`classwire${entry} uses no Node API`, () => {
    const { code } = ownCode(`export * from 'classwire${entry}'`);
    // `define` replaces free variables only, so keys and strings of the same name do not count.
    const globals = ['Buffer', 'process', 'require', 'global', 'setImmediate', '__dirname'];
    const define = Object.fromEntries(
      globals.flatMap((it) => [it, `globalThis.${it}`].map((use) => [use, `NODE_ONLY_${it}`])),
    );
    assert.equal(esbuild.transformSync(code, { define }).code.match(/NODE_ONLY_\w+/g), null);
  });
}
