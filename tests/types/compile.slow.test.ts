import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { CompilerOptions, Program, SourceFile } from 'typescript';
import { typescript } from '../support/compilers';
import { isFullRun } from '../support/effort';
import { DIALECTS } from '../support/typed-project';

const ts = typescript();
const root = resolve(__dirname, '../..');
const folder = join(__dirname, 'cases');
const config = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile).config;
const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);

const exact = { exactOptionalPropertyTypes: true };
const setUps: [string, string, CompilerOptions][] = [
  ['legacy dialect', 'standard', DIALECTS.legacy],
  ['standard dialect with exact optional properties', 'legacy', exact],
  ['legacy dialect with exact optional properties', 'standard', { ...DIALECTS.legacy, ...exact }],
  ['standard dialect', 'legacy', DIALECTS.standard],
];

// A case marks each line that must not compile with @ts-expect-error, so it passes without any error.
describe.each(isFullRun ? setUps : setUps.slice(0, 2))('in the %s', (_, other, dialect) => {
  const cases = readdirSync(folder)
    .filter((name) => !name.includes(`.${other}.`))
    // Only the decorators' types differ between the dialects.
    .filter((name) => isFullRun || other === 'standard' || name.startsWith('decorators'));
  let program: Program;

  beforeAll(() => {
    const files = cases.map((name) => join(folder, name));
    program = ts.createProgram(files, {
      ...options,
      ...dialect,
      noUnusedLocals: false,
      noEmit: true,
    });
  });

  test.each(cases)('%s has just the errors that it expects', (name) => {
    const file = program.getSourceFile(join(folder, name)) as SourceFile;
    const errors = [
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file),
    ].map(({ start = 0, messageText }) => {
      const { line } = file.getLineAndCharacterOfPosition(start);
      return `line ${line + 1}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`;
    });
    expect(errors).toEqual([]);
  });
});
