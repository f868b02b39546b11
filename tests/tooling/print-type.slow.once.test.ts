import type { ClassDeclaration, PropertyDeclaration } from 'typescript';
import { FileNames } from '../../src/tooling/file-names';
import { importEdits } from '../../src/tooling/import-edits';
import { mapMember } from '../../src/tooling/map-type';
import { printType } from '../../src/tooling/print-type';
import { applyEdits } from '../../src/tooling/text-edits';
import { peel, wrap } from '../../src/tooling/type-tree';
import { TypedProject } from '../support/typed-project';

jest.mock('typescript', () => jest.requireActual('../support/compilers').typescript());

const source =
  '// A header\r\n\r\n/** A model */\r\nexport class A<T> { a?: string; b!: Grows<T> }';
const project = new TypedProject(
  { a: `${source}\r\ninterface Grows<T> { next: Grows<T[]>; other: Grows<[T]> }` },
  { lib: ['lib.es5.d.ts'] },
);
const file = project.file('a');
const [text, endless] = (file.statements[0] as ClassDeclaration)
  .members as unknown as PropertyDeclaration[];

test('a tree takes constraints, and a file without imports gets them below its header', () => {
  const names = new FileNames(project.program, file);
  const { core, ...rest } = peel(mapMember(project.program, text));
  const tree = wrap({ ...rest, core: { ...core, options: { minLength: '3' } } });
  const printed = printType(tree, names, text);
  if ('reason' in printed) throw new Error(printed.reason);
  expect(printed.text).toBe('t.optional(t.string({ minLength: 3 }))');
  expect(applyEdits(file.text, importEdits(names, printed.needs))).toContain(
    "// A header\r\n\r\nimport { t } from 'classwire';\r\n\r\n/** A model */",
  );
});

test('a type that grows without end has a reason in place of source', () => {
  const tree = mapMember(project.program, endless);
  expect(printType(tree, new FileNames(project.program, file), endless)).toEqual({
    reason: 'the type is too large to be written out',
  });
});
