import { fromPlain, toPlain } from 'classwire';
import { isFullRun } from '../support/effort';
import { DIALECTS, TypedProject } from '../support/typed-project';
import { applied, fixed, lint, remaining } from './lint';
import { COMPLETED, CORRECTED, EXACT, LEFT, PRELUDE } from './member-cases';

jest.mock('typescript', () => jest.requireActual('../support/compilers').typescript());

const NAMES = /\b(Json(?!Value)[A-Z]\w+|EnumFormat|t(?=\.))\b/g;

/** A file that imports just what it uses, with a class `C0`, `C1`, … for each member. */
function fileOf(members: string[], imports = '') {
  const body = PRELUDE + members.map((it, at) => `export class C${at} { ${it} }\n`).join('');
  return `import { ${[...new Set(body.match(NAMES))].join(', ')} } from 'classwire';\n${imports}${body}`;
}

const files = {
  bare: fileOf(
    COMPLETED.map(([type]) => `@JsonProperty() m!: ${type}`),
    "import type { JsonValue } from 'classwire';\nimport type { Temporal } from '@js-temporal/polyfill';\n",
  ),
  wrong: fileOf(CORRECTED.map(([before]) => before)),
  exact: fileOf(EXACT),
  plain: fileOf(['string', 'Date', 'Item', 'bigint'].map((it) => `@JsonProperty() m!: ${it}`)),
};

describe.each(Object.entries(DIALECTS).slice(0, isFullRun ? 2 : 1))('%s', (dialect, options) => {
  const project = fixed(new TypedProject(files, options));
  const lineOf = (name: string, index: number) =>
    project.files[name].split('\n').find((it) => it.includes(`class C${index} `));
  let completed;

  test('one pass of fixes leaves code that compiles and has nothing to report', () => {
    expect(project.errors()).toEqual([]);
    expect(remaining(project)).toEqual([]);
  });

  test.each(COMPLETED.map((it, index) => [...it, index] as const))(
    'a bare decorator on %s becomes %s',
    (_, type, good, bad, index) => {
      expect(lineOf('bare', index)).toContain(`@JsonType(${type}`);
      const model = (completed ??= project.load('bare'))[`C${index}`];
      for (const m of good) expect(toPlain(fromPlain({ m }, model))).toEqual({ m });
      for (const m of bad) expect(() => fromPlain({ m }, model)).toThrow(/\$\.m/);
    },
  );

  test.each(CORRECTED.map((it, index) => [...it, index]))('%s is corrected', (_, after, index) => {
    expect(lineOf('wrong', Number(index))).toContain(after);
  });

  test('each corrected class is a sound definition', () => {
    const models = project.load('wrong');
    for (const index of CORRECTED.keys()) {
      expect(() => fromPlain(1, models[`C${index}`])).toThrow(/expected an? object/);
    }
  });

  test('an exact declaration is left alone', () => {
    expect(project.files.exact).toBe(files.exact);
  });

  test('a bare decorator stays where metadata is enough', () => {
    expect(project.files.plain.match(/@JsonProperty/g)?.length).toBe(
      dialect === 'legacy' ? 4 : undefined,
    );
  });
});

describe('what has no safe fix', () => {
  const project = new TypedProject({ left: fileOf(LEFT.map(([member]) => member)) });
  const messages = lint(project, 'left');

  test.each(LEFT.map((it, index) => [...it, index] as const))('%s', (_, words, index) => {
    expect(messages[index].message).toContain(words);
    expect(messages[index].fix).toBeUndefined();
  });

  test('a fix that loses a check is offered as a suggestion', () => {
    const text = applied(project.files.left, [messages[0].suggestions?.[0].fix]);
    expect(text).toContain(`class C0 { @JsonType(t.literal('a', 'b')) m`);
  });
});

test('without strictNullChecks, null and absence count where they are written', () => {
  const members = [
    '@JsonProperty() m?: string',
    '@JsonProperty() m: (Date | null)[] | null',
    '@JsonProperty() m: Point',
    '@JsonType(t.optional(t.nullable(String))) m: string',
    '@JsonType(MaybeText) m?: string',
  ];
  const project = fixed(
    new TypedProject({ loose: fileOf(members) }, { ...DIALECTS.legacy, strict: false }),
  );
  expect(project.files.loose.match(/(?<=class C\d \{ @JsonType\().*(?=\) m)/g)).toEqual([
    't.optional(String)',
    't.nullable([t.nullable(Date)])',
    't.object({ x: Number, y: t.optional(t.nullable(Number)) }) as Type<Point>',
    't.optional(t.nullable(String))',
    'MaybeText',
  ]);
  expect([...project.errors(), ...remaining(project)]).toEqual([]);
});

test('a legacy decorator on a #private member is left to the compiler', () => {
  const project = new TypedProject({ a: fileOf(['@JsonType(t.int()) #m?: 1']) }, DIALECTS.legacy);
  expect(remaining(project)).toEqual([]);
});
