import { join } from 'node:path';
import { typescript } from '../support/compilers';

const ts = typescript();

test('our types satisfy the Standard Schema specification, and never import it', () => {
  const root = join(__dirname, '../..');
  const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const file = join(__dirname, 'conformance.ts');
  const program = ts.createProgram([file], options);
  const faults = program.getSemanticDiagnostics(program.getSourceFile(file));
  expect(faults.map((it) => ts.flattenDiagnosticMessageText(it.messageText, '\n'))).toEqual([]);

  const ours = program.getSourceFiles().filter((it) => /\/src\/schema\//.test(it.fileName));
  expect(ours).not.toHaveLength(0);
  expect(ours.filter((it) => it.text.includes('@standard-schema/'))).toHaveLength(0);
});
