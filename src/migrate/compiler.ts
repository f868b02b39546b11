import { createRequire } from 'node:module';
import { join } from 'node:path';
import { CannotRun } from './obstacles';

const INSTALL = 'Install it in this project: npm install --save-dev typescript@6';

let compiler: object | undefined;

/** The user's own `typescript`. Under npx it is not beside the command, so it is sought from `folders`. */
export function loadCompiler(folders: readonly string[] = [process.cwd()]): object {
  if (compiler) return compiler;
  const load = createRequire(join(folders[0], 'package.json'));
  let file: string;
  try {
    file = load.resolve('typescript', { paths: [...folders] });
  } catch {
    throw new CannotRun(`The package typescript is missing. ${INSTALL}`);
  }
  let found: { version?: string; createProgram?: unknown };
  try {
    found = load(file) as typeof found;
  } catch (error) {
    const [cause] = String(error).split('\n');
    throw new CannotRun(`The package typescript does not load (${cause}). ${INSTALL}`);
  }
  if (!/^[56]\./.test(found.version ?? '') || !found.createProgram) {
    throw new CannotRun(
      `This needs the compiler API of TypeScript 5 or 6, and found ${found.version ?? 'none'}. ${INSTALL}`,
    );
  }
  return (compiler = found);
}
