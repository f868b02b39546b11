import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Program, SourceFile } from 'typescript';
import { typescript } from '../support/compilers';
import { isFullRun } from '../support/effort';

const ts = typescript();
const root = resolve(__dirname, '../..');
const folder = join(__dirname, 'cases');
const config = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile).config;
const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);

// A case marks each line that must not compile with @ts-expect-error, so it passes without any error.
describe.each([
  ['legacy', 'standard', { experimentalDecorators: true, emitDecoratorMetadata: true }],
  ['standard', 'legacy', {}],
])('in the %s dialect', (_, other, dialect) => {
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
