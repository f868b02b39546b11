import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { execute } from '../support/execute.js';
import { bare, read, temporary, tool, write } from '../support/places.js';

const SOURCE = `import { IsInt } from 'class-validator';

export class Page {
  @IsInt() size!: number;
}
`;

/** As under npx: the command lies outside the project, which has its own compiler or none. */
function migrate(name, compiler) {
  const project = temporary(`migrate-${name}`);
  const file = write(join(project, 'page.ts'), SOURCE);
  const compilerOptions = { strict: true, experimentalDecorators: true, module: 'nodenext' };
  write(join(project, 'tsconfig.json'), { compilerOptions });
  fs.mkdirSync(join(project, 'node_modules'));
  if (compiler) fs.symlinkSync(tool(compiler), join(project, 'node_modules/typescript'));
  const report = execute(
    [join(bare, 'node_modules/.bin/classwire'), 'migrate', '--write'],
    project,
  );
  return { report, text: read(file) };
}

for (const compiler of ['typescript-5.9', 'typescript-6']) {
  test(`the command converts a class with ${compiler}`, () => {
    const { report, text } = migrate(compiler, compiler);
    assert.match(report, /Converted 1 of 1 class/);
    assert.match(text, /@JsonType\(t\.int\(\)\) size!: number;/);
  });
}

test('it says what to install where the compiler is missing or has no API', () => {
  assert.throws(() => migrate('none'), /typescript is missing.*npm install/);
  assert.throws(() => migrate('7', 'typescript-7'), /npm install --save-dev typescript@6/);
});
