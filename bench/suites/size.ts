import { join } from 'node:path';
import type { Suite } from '../harness/suite';

/** bench/build, where `classwire` is the built package. */
const project = join(__dirname, '../../..');

export const suite: Suite = {
  title: 'Bundle size',
  async run() {
    const { downloadSizes } = await import(join(project, '../../tests/release/support/bundles.js'));
    const caption =
      'Bundled and minified by esbuild, then gzipped, with reflect-metadata included.';
    const rows = [['Imports', 'Size'], ...downloadSizes(project)];
    return { tables: [{ caption, rows }], targets: [] };
  },
};
