import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const release = fileURLToPath(new URL('..', import.meta.url));
const scratch = process.env.RELEASE_FOLDER;
if (!scratch) throw new Error('Start the release checks with tests/release/run');

export const checkout = join(release, '../..');
export const tool = (...path) => join(release, 'node_modules', ...path);
export const templateTool = (...path) => join(release, 'templates/node_modules', ...path);
export const program = (...path) => join(release, 'programs', ...path);
export const temporary = (...path) => join(scratch, ...path);

/** The files of the checkout that git does not ignore, committed or not. */
export const copy = temporary('copy');
export const tarball = temporary('classwire.tgz');
/** A project with the tarball and nothing else: no NestJS, no @types/node. */
export const bare = temporary('bare');
/** A project that also has the peer dependencies, and the libraries that the docs name. */
export const full = temporary('full');
export const installed = (project, ...path) => join(project, 'node_modules/classwire', ...path);

export const read = (...path) => fs.readFileSync(join(...path), 'utf8');

export function write(file, content) {
  fs.mkdirSync(dirname(file), { recursive: true });
  fs.writeFileSync(file, typeof content === 'string' ? content : JSON.stringify(content));
  return file;
}

/** Each entry point: its `name` in dist/ and its `specifier` in an import. */
export const entryPoints = Object.keys(JSON.parse(read(checkout, 'package.json')).exports)
  .filter((key) => key !== './package.json')
  .map((key) => ({ name: key.slice(2) || 'index', specifier: `classwire${key.slice(1)}` }));
