import assert from 'node:assert/strict';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import esbuild from 'esbuild';
import { minify } from 'terser';
import { bare } from '../support/places.js';

/** In bytes, minified by esbuild and gzipped. It leaves room to grow, and catches an accident. */
const CEILING = 60_000;

const EVERYTHING = "export * from 'classwire'";
const MODELS = `export { t, JsonComplete, JsonCreator, JsonDateTime, JsonEnum, JsonExtra,
  JsonIgnore, JsonObject, JsonProperty, JsonType } from 'classwire'`;
const READING = `${MODELS}; export { deserialize } from 'classwire'`;

/** A neutral platform has no built-in modules, so importing one of Node's fails the build. */
function bundle(contents) {
  const { outputFiles, metafile } = esbuild.buildSync({
    stdin: { contents, resolveDir: bare },
    absWorkingDir: bare,
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'neutral',
    mainFields: ['module', 'main'],
    external: ['reflect-metadata'],
    metafile: true,
    write: false,
  });
  return { code: outputFiles[0].text, inputs: Object.keys(metafile.inputs) };
}

const gzipped = (code) => gzipSync(code, { level: 9 }).length;
const kilobytes = (bytes) => `${(bytes / 1000).toFixed(1)} KB`;

test(`the main entry point stays under its ceiling of ${kilobytes(CEILING)}`, async (context) => {
  const { code } = bundle(EVERYTHING);
  const size = gzipped(code);
  const tersed = await minify(code, { module: true, ecma: 2020, compress: { passes: 3 } });
  context.diagnostic(`${kilobytes(size)} minified and gzipped`);
  context.diagnostic(`${kilobytes(gzipped(tersed.code))} with terser after esbuild`);
  context.diagnostic(
    `${kilobytes(gzipped(bundle(READING).code))} for deserialize and the decorators`,
  );
  assert.ok(size <= CEILING, `${size} bytes`);
});

test('a bundle of models alone leaves the serializer out, and keeps what decorators need', (context) => {
  const { code } = bundle(MODELS);
  context.diagnostic(`${kilobytes(gzipped(code))} for t and the decorators`);
  assert.ok(gzipped(code) <= 3000, `${gzipped(code)} bytes`);
  assert.match(code, /Symbol\.metadata/);
  assert.match(code, /import"reflect-metadata"/);
});

test('the main entry point pulls in no other package', () => {
  const foreign = bundle(EVERYTHING).inputs.filter(
    (it) => !it.startsWith('node_modules/classwire/'),
  );
  assert.deepEqual(foreign, ['<stdin>']);
});

for (const entry of ['', '/schema', '/stream', '/document', '/structure']) {
  test(`classwire${entry} uses no Node API`, () => {
    const { code } = bundle(`export * from 'classwire${entry}'`);
    // `define` replaces free variables only, so keys and strings of the same name do not count.
    const globals = ['Buffer', 'process', 'require', 'global', 'setImmediate', '__dirname'];
    const define = Object.fromEntries(
      globals.flatMap((it) => [it, `globalThis.${it}`].map((use) => [use, `NODE_ONLY_${it}`])),
    );
    assert.equal(esbuild.transformSync(code, { define }).code.match(/NODE_ONLY_\w+/g), null);
  });
}
