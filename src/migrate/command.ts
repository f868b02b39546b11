import { existsSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { loadCompiler } from './compiler';
import { CannotRun } from './obstacles';
import { Progress, type Terminal } from './output/progress';

const HELP = `Usage: classwire migrate [paths] [--write] [--project tsconfig.json]

Rewrites the declarations of class-validator, class-transformer and Swagger to classwire's.
Run it at the root of the repository, so that it sees every use of a class.

  paths             Convert only the classes in these files and folders
  --write           Change the files. Without it, a diff is printed and nothing changes
  --project, -p     The tsconfig.json to go by. Without it, each file has its nearest one
  --help, -h        Show this text

It ends with what it converted, what it left and why, and how requests and responses will differ.
It exits with 0 unless it could not run.
`;

/** Runs the command line, and gives the exit code. */
export async function run(args: string[], folder: string, terminal: Terminal): Promise<number> {
  const progress = new Progress(terminal.stderr);
  try {
    const { values, positionals } = parse(args);
    const [command, ...given] = positionals;
    if (values.help || command === 'help') {
      terminal.stdout.write(HELP);
      return 0;
    }
    if (command !== 'migrate') {
      throw new CannotRun(`${command ? `Unknown command "${command}"` : 'No command'}.\n\n${HELP}`);
    }
    const root = realpathSync(folder);
    const paths = given.map((it) => existing(root, it));
    let project = values.project && existing(root, values.project);
    if (project && statSync(project).isDirectory()) {
      project = existing(root, join(values.project!, 'tsconfig.json'));
    }
    loadCompiler([...(project ? [dirname(project)] : []), ...paths, root]);
    // All that follows needs the compiler as it loads.
    const { migrate } = await import('./migrate');
    const text = await migrate({ root, paths, project, write: !!values.write }, progress);
    progress.end();
    terminal.stdout.write(text);
    return 0;
  } catch (error) {
    progress.end();
    const text = error instanceof CannotRun ? error.message : (error as Error).stack;
    terminal.stderr.write(`classwire: ${text}\n`);
    return 1;
  }
}

const OPTIONS = {
  write: { type: 'boolean' },
  project: { type: 'string', short: 'p' },
  help: { type: 'boolean', short: 'h' },
} as const;

function parse(
  args: string[],
): ReturnType<typeof parseArgs<{ options: typeof OPTIONS; allowPositionals: true }>> {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw new CannotRun(`${(error as Error).message.split('. ')[0]}.\n\n${HELP}`);
  }
}

function existing(root: string, path: string): string {
  if (!existsSync(resolve(root, path))) throw new CannotRun(`${path} does not exist.`);
  return realpathSync(resolve(root, path));
}
