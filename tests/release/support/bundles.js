// Also used by the benchmark, which writes the sizes into docs/performance.md.
import { gzipSync } from 'node:zlib';
import esbuild from 'esbuild';

export const EVERYTHING = "export * from 'classwire'";
export const MODELS = `export { t, JsonComplete, JsonCreator, JsonDateTime, JsonEnum, JsonExtra,
  JsonIgnore, JsonObject, JsonProperty, JsonType } from 'classwire'`;
const READING = `${MODELS}; export { deserialize } from 'classwire'`;

/** A neutral platform has no built-in modules, so importing one of Node's fails the build. */
export function bundle(contents, project, external = []) {
  const { outputFiles, metafile } = esbuild.buildSync({
    stdin: { contents, resolveDir: project },
    absWorkingDir: project,
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'neutral',
    mainFields: ['module', 'main'],
    // The project may lie below a tsconfig.json whose `paths` lead away from the built package.
    tsconfigRaw: {},
    external,
    metafile: true,
    write: false,
  });
  return { code: outputFiles[0].text, inputs: Object.keys(metafile.inputs) };
}

export const gzipped = (code) => gzipSync(code, { level: 9 }).length;
export const kilobytes = (bytes) => `${(bytes / 1000).toFixed(1)} KB`;

/** Pairs of what a program imports and what its users download, reflect-metadata included. */
export function downloadSizes(project) {
  const programs = {
    'All of `classwire`': EVERYTHING,
    '`deserialize`, `t` and the decorators': READING,
    '`t` and the decorators': MODELS,
    'reflect-metadata alone': "import 'reflect-metadata'",
  };
  return Object.entries(programs).map(([name, contents]) => [
    name,
    kilobytes(gzipped(bundle(contents, project).code)),
  ]);
}
