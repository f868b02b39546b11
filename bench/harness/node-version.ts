import { execSync, spawnSync } from 'node:child_process';

export const nodeMajor = parseInt(process.versions.node);

/** Runs this program again under that major version, which comes from the npm package `node`. */
export function runUnder(major: number): void {
  // The package fetches its binary in an install script.
  const find = `npm exec --yes --ignore-scripts=false --package=node@${major} -- node -p`;
  const output = execSync(`${find} "JSON.stringify([process.execPath, process.versions.node])"`);
  const [binary, version] = JSON.parse(output.toString());
  if (parseInt(version) !== major) throw new Error(`npm gave Node ${version}, not ${major}.`);
  const command = [...process.execArgv, ...process.argv.slice(1)];
  process.exitCode = spawnSync(binary, command, { stdio: 'inherit' }).status ?? 1;
}
