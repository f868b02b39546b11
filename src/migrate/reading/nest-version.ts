import { dirname } from 'node:path';
import ts from 'typescript';

/** The first that classwire/nest and classwire/compat run on. */
export const OLDEST_NEST = 11;

/** The major version of NestJS that the nearest package.json to name one asks for. */
export function nestVersionAt(folder: string): number | undefined {
  const manifest = ts.sys.readFile(`${folder}/package.json`) ?? '';
  const found = /"@nestjs\/common"\s*:\s*"[~^=]?(\d+)[^"|]*"/.exec(manifest);
  if (found) return Number(found[1]);
  return dirname(folder) === folder ? undefined : nestVersionAt(dirname(folder));
}
