import fs from 'node:fs';
import { lint } from '../../eslint/lint';
import { DIALECTS, TypedProject } from '../../support/typed-project';
import { OPTIONS, type UserProject } from './project';

/** What the rule exact-types reports in these files, which are named without their `.ts`. */
export function quarrels(project: UserProject, ...names: string[]) {
  const files = fs
    .readdirSync(project.root)
    .filter((it) => it.endsWith('.ts'))
    .map((it) => [it.slice(0, -3), project.read(it)]);
  const options = { ...DIALECTS.legacy, paths: OPTIONS.paths };
  const typed = new TypedProject(Object.fromEntries(files), options);
  return names.flatMap((name) => lint(typed, name).map((it) => it.message));
}
