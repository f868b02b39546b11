import { existsSync, readdirSync } from 'node:fs';
import { defineConfig } from 'tsdown';

/** A folder of `src/` that has an `index.ts` is the entry point `classwire/<folder>`. */
const entries = readdirSync('src')
  .map((name) => [name, `src/${name}/index.ts`])
  .filter(([, file]) => existsSync(file));

export default defineConfig({
  entry: { index: 'src/index.ts', ...Object.fromEntries(entries) },
  format: ['esm', 'cjs'],
  target: 'es2022',
  dts: true,
});
