// NestJS 12 and some of its dependencies are ES modules, which jest cannot require on Node 20.
const { createHash } = require('node:crypto');
const { readFileSync } = require('node:fs');
const { pathToFileURL } = require('node:url');
const { transformSync, version } = require('esbuild');

const ownSource = readFileSync(__filename);

module.exports = {
  getCacheKey: (source, file) =>
    createHash('sha1').update(ownSource).update(version).update(file).update(source).digest('hex'),
  process(source, file) {
    if (!/^(import|export)\b/m.test(source)) return { code: source };
    const { code } = transformSync(source, {
      format: 'cjs',
      supported: { 'dynamic-import': false },
      define: { 'import.meta.url': JSON.stringify(pathToFileURL(file)) },
    });
    return { code };
  },
};
