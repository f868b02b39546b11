import { execFileSync } from 'node:child_process';
import { esbuild } from '../support/compilers';

test('one huge document does not pin its buffer', () => {
  const contents = `
    import { serializeToBytes } from 'classwire';
    const held = () => process.memoryUsage().arrayBuffers / 2 ** 20;
    const pause = () => new Promise((resolve) => setTimeout(resolve, 20));
    (async () => {
      serializeToBytes('x'.repeat(2 ** 26));
      const during = held();
      for (let tries = 0; tries < 100 && held() > 8; tries++) await pause(), gc();
      console.log(JSON.stringify({ during, after: held() }));
    })();`;
  const [script] = esbuild.buildSync({
    stdin: { contents, resolveDir: __dirname },
    alias: { classwire: './src/index.ts' },
    bundle: true,
    write: false,
  }).outputFiles;
  const output = execFileSync(process.execPath, ['--expose-gc'], { input: script.text });
  const { during, after } = JSON.parse(output.toString());
  expect(during).toBeGreaterThan(64);
  expect(after).toBeLessThan(8);
});
