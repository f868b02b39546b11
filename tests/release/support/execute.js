import { spawnSync } from 'node:child_process';

/** The output of a command, which must succeed. */
export function execute([command, ...args], cwd, variables) {
  const env = { ...process.env, NO_COLOR: '1', DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' };
  const { status, error, stdout, stderr } = spawnSync(command, args, {
    cwd,
    env: { ...env, ...variables },
    encoding: 'utf8',
    timeout: 600_000,
  });
  if (status === 0) return stdout;
  throw new Error(`${[command, ...args].join(' ')}\n${error ?? stdout + stderr}`);
}
