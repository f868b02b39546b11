import fs from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { execute } from './execute.js';
import { bare, installed, read, templateTool, temporary, tool, write } from './places.js';
import { node } from './runtimes.js';

/** The projects share one installation, in the folder above them. */
const workspace = temporary('templates');
const packages = join(workspace, 'node_modules');

export function installPackages() {
  // Turbopack takes the folder of a lock file as its root, and follows no link that leaves it.
  write(join(workspace, 'package-lock.json'), {});
  const sameDisk = fs.statSync(workspace).dev === fs.statSync(templateTool()).dev;
  execute(['cp', sameDisk ? '-al' : '-a', templateTool(), packages]);
  fs.cpSync(installed(bare), installed(workspace), { recursive: true });
}

/** Runs a command as a project's script would, on Node 24, which the newest generators ask for. */
export function inProject(project, ...command) {
  const folders = [join(project, 'node_modules/.bin'), join(packages, '.bin'), dirname(node(24))];
  return execute(command, project, {
    PATH: [...folders, process.env.PATH].join(delimiter),
    CI: '1',
    NEXT_TELEMETRY_DISABLED: '1',
    // Next.js would ask the registry how to complete the lock file.
    NEXT_IGNORE_INCORRECT_LOCKFILE: '1',
    npm_config_update_notifier: 'false',
  });
}

/** Gives the project the major version of TypeScript that its template asks for. */
function useTypeScript(project, range) {
  const major = /\d+/.exec(range)[0];
  const compiler = tool(`typescript-${major === '5' ? '5.9' : major}`);
  fs.mkdirSync(join(project, 'node_modules/.bin'), { recursive: true });
  fs.symlinkSync(compiler, join(project, 'node_modules/typescript'));
  const script = `#!/bin/sh\nexec node '${compiler}/bin/tsc' "$@"\n`;
  fs.writeFileSync(join(project, 'node_modules/.bin/tsc'), script, { mode: 0o755 });
}

export function npmInit(name) {
  const project = join(workspace, name);
  fs.mkdirSync(project);
  inProject(project, 'npm', 'init', '--yes');
  return project;
}

export function tscInit(name, version) {
  const project = npmInit(name);
  useTypeScript(project, version);
  inProject(project, 'tsc', '--init');
  return project;
}

export function createVite(name, template) {
  inProject(workspace, 'create-vite', name, '--template', template, '--no-interactive');
  const project = join(workspace, name);
  const { devDependencies } = JSON.parse(read(project, 'package.json'));
  useTypeScript(project, devDependencies.typescript);
  return project;
}

/** Copies the template of `--empty`: the command always asks the registry, and the others fetch fonts. */
export function createNextApp(name) {
  const project = npmInit(name);
  write(join(project, 'package.json'), { name, private: true });
  const template = templateTool('create-next-app/dist/templates/app-empty/ts');
  fs.cpSync(template, project, { recursive: true });
  // By default a build looks security advisories up.
  const config = read(project, 'next.config.ts').replace(
    'export default',
    'nextConfig.experimental = { ...nextConfig.experimental, agentUpgrade: false };\n$&',
  );
  write(join(project, 'next.config.ts'), config);
  useTypeScript(project, '5');
  return project;
}

export function nestNew(name) {
  const offline = [
    '--skip-install',
    '--skip-git',
    '--no-observe',
    '--skip-skills',
    '--no-interactive',
    '--package-manager',
    'npm',
  ];
  inProject(workspace, 'nest', 'new', name, ...offline);
  return join(workspace, name);
}
