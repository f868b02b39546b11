import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { esbuild } from './compilers';

/** Runs a TypeScript file in a new Node process with these flags, and gives the JSON that it prints. */
export function runInNode(file: string, flags: string[], ...args: string[]) {
  const { outputFiles } = esbuild.buildSync({
    entryPoints: [file],
    tsconfig: resolve(__dirname, '../../tsconfig.json'),
    alias: { classwire: resolve(__dirname, '../../src/index.ts') },
    bundle: true,
    platform: 'node',
    target: 'es2022',
    write: false,
  });
  const { status, stdout, stderr } = spawnSync(process.execPath, [...flags, '-', ...args], {
    input: outputFiles[0].text,
    encoding: 'utf8',
    // Only so that a hang ends.
    timeout: 120_000,
  });
  if (status !== 0) throw new Error(`Node ended with ${status}: ${stderr.slice(-2000)}`);
  return JSON.parse(stdout);
}
