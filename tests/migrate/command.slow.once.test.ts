import { execFileSync } from 'node:child_process';
import { OPTIONS, UserProject } from './support/project';

const config = (more: object, options = {}) =>
  JSON.stringify({
    compilerOptions: { ...OPTIONS, strict: false, verbatimModuleSyntax: true, ...options },
    ...more,
  });

const FILES = {
  'package.json': JSON.stringify({ dependencies: { '@nestjs/common': '^7.0.5' } }),
  'tsconfig.json': JSON.stringify({ files: [], references: [{ path: 'lib' }, { path: 'app' }] }),
  'lib/tsconfig.json': config({}, { composite: true }),
  'app/tsconfig.json': config({}, { paths: { ...OPTIONS.paths, '@shop/lib': ['../lib/base.ts'] } }),
  'lib/base.ts':
    '\uFEFFimport { IsInt } from "class-validator"\r\n\r\nexport class Base {\r\n\t@IsInt()\r\n\tid: number\r\n}\r\n',
  'app/order.ts': `import { Base } from '@shop/lib';
import { IsIn } from 'class-validator';
import type { Tag } from './tag.js';

export class Order extends Base {
  @IsIn([1, 2])
  state: string;

  tags: Tag[];
}
`,
  'app/tag.ts':
    "import { IsString } from 'class-validator';\n\nexport class Tag {\n  @IsString() name: string;\n}\n",
  'app/broken.ts':
    "import { IsString } from 'class-validator';\nexport class Broken {\n  @IsString() name: = ;\n}\n",
};

const project = new UserProject(FILES);
afterAll(() => project.remove());

test('a class stays where its base is outside the given paths', async () => {
  const { stdout } = await project.run('migrate', 'app/order.ts');
  expect(stdout).toContain('app/order.ts:5 Order: it must move with Base');
  expect(stdout).toContain('changing 0 files');
});

describe('without --write', () => {
  let result;
  beforeAll(async () => {
    result = await project.run('migrate');
  }, 300_000);

  test('nothing changes, and a file that does not parse is reported', () => {
    expect(result.code).toBe(0);
    for (const [name, text] of Object.entries(FILES)) expect(project.read(name)).toBe(text);
    expect(result.stdout).toContain('app/broken.ts:3 does not parse');
    expect(result.stdout).toContain('Would convert 3 of 4 classes');
  });

  test('it says so where NestJS is too old', () => {
    expect(result.stdout).toContain('classwire needs 11 or later, and the project has 7.');
  });

  test('the diff applies, and keeps to the style and the options of each file', () => {
    execFileSync('git', ['apply', '--whitespace=nowarn'], {
      cwd: project.root,
      input: result.stdout,
    });
    expect(project.read('lib/base.ts')).toBe(
      '\uFEFFimport { JsonType, t } from "classwire"\r\n\r\nexport class Base {\r\n\t@JsonType(t.int())\r\n\tid: number\r\n}\r\n',
    );
    expect(project.read('app/order.ts')).toContain("import { Tag } from './tag.js';");
    expect(project.read('app/order.ts')).toContain('@JsonType(t.literal(1, 2) as never)');
    expect(project.read('app/broken.ts')).toBe(FILES['app/broken.ts']);
  });
});
