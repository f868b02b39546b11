import type { Linter } from 'eslint';
import { configs } from 'classwire/eslint';
import { TypedProject } from '../support/typed-project';

declare const requireUnsandboxed: NodeJS.Require;

export const linter: Linter = new (requireUnsandboxed('eslint').Linter)();
export const parser: Linter.Parser = requireUnsandboxed('@typescript-eslint/parser');

export function lint(project: TypedProject, name: string, rule = 'exact-types') {
  const languageOptions = { parser, parserOptions: { programs: [project.program] } };
  const config = { ...configs.recommended, rules: { [`classwire/${rule}`]: 2 as const } };
  const messages = linter.verify(
    project.files[name],
    [config, { languageOptions }],
    project.path(name),
  );
  expect(messages.filter((it) => it.fatal)).toEqual([]);
  return messages;
}

export function applied(text: string, fixes: (Linter.LintMessage['fix'] | undefined)[]): string {
  let [result, end] = ['', -1];
  for (const fix of fixes.flatMap((it) => it ?? []).sort((a, b) => a.range[0] - b.range[0])) {
    if (fix.range[0] <= end) continue;
    result += text.slice(Math.max(end, 0), fix.range[0]) + fix.text;
    end = fix.range[1];
  }
  return result + text.slice(Math.max(end, 0));
}

/** The project after one pass of fixes. */
export function fixed(project: TypedProject): TypedProject {
  const files = Object.entries(project.files).map(([name, text]) => {
    const fixes = lint(project, name).map((it) => it.fix);
    return [name, applied(text, fixes)];
  });
  return new TypedProject(Object.fromEntries(files), project.options);
}

export function remaining(project: TypedProject): string[] {
  return Object.keys(project.files).flatMap((name) => lint(project, name).map((it) => it.message));
}
