import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import { assertPrintsAsShown, examplesOf } from '../support/examples.js';
import { execute } from '../support/execute.js';
import {
  bare,
  copy,
  entryPoints,
  full,
  installed,
  read,
  tarball,
  temporary,
  tool,
  write,
} from '../support/places.js';
import { installInto } from '../support/projects.js';
import { DIALECTS, tsc } from '../support/typescript.js';

const filesOf = (project) => fs.readdirSync(installed(project), { recursive: true }).sort();

function assertRunsFirstExample(project) {
  const [example] = examplesOf(copy, 'README.md');
  assert.ok(example?.runs, "The README's first example must be one that runs");
  for (const [dialect, options] of Object.entries(DIALECTS)) {
    const folder = join(project, 'readme', dialect);
    const files = ['main.mts', 'main.cts'].map((it) => write(join(folder, it), example.source));
    tsc('6', folder, files, options);
    for (const file of ['main.mjs', 'main.cjs']) {
      const output = execute([process.execPath, file], folder);
      assert.notEqual(output, '');
      assertPrintsAsShown(example, output);
    }
  }
}

test('publint has nothing to say, not even a suggestion', async () => {
  const { messages, pkg } = await publint({ pkgDir: installed(bare), pack: false, strict: true });
  assert.deepEqual(
    messages.map((it) => formatMessage(it, pkg)),
    [],
  );
});

test('are-the-types-wrong finds no problem under any resolution', () => {
  const attw = tool('@arethetypeswrong/cli/dist/index.js');
  const output = execute([process.execPath, attw, tarball, '--no-definitely-typed'], temporary());
  // It also succeeds on a package without types.
  assert.match(output, /No problems found/);
});

test('the tarball holds the build, the README and the licence', () => {
  const outside = filesOf(bare).filter((it) => !it.startsWith('dist'));
  assert.deepEqual(outside, ['LICENSE', 'README.md', 'package.json']);
});

test('installing it brings reflect-metadata alone', () => {
  const packages = fs.readdirSync(join(bare, 'node_modules')).filter((it) => !it.startsWith('.'));
  const filled = packages.filter((it) => fs.readdirSync(join(bare, 'node_modules', it)).length);
  assert.deepEqual(filled, ['classwire', 'reflect-metadata']);
});

for (const { name, specifier } of entryPoints) {
  test(`${specifier} exports the same names to import and to require`, () => {
    const names = (load) => {
      const script = `(async () => console.log(Object.keys(await ${load}('${specifier}')).sort().join()))()`;
      const project = ['nest', 'compat', 'eslint'].includes(name) ? full : bare;
      return execute([process.execPath, '--eval', script], project).trim();
    };
    assert.notEqual(names('import'), '');
    assert.equal(names('require'), names('import'));
  });
}

test("installed from the tarball, it runs the README's first example", () => {
  assertRunsFirstExample(bare);
});

test("installed from a git URL, it builds itself and runs the README's first example", () => {
  const git = ['git', '-c', 'user.name=release', '-c', 'user.email=release@localhost'];
  execute([...git, 'init', '--quiet'], copy);
  execute([...git, 'add', '--all'], copy);
  execute([...git, 'commit', '--quiet', '--no-gpg-sign', '--no-verify', '-m', 'Release'], copy);
  assert.equal(execute([...git, 'ls-files', 'dist'], copy), '');

  const project = temporary('from-git');
  installInto(project, `git+${pathToFileURL(copy)}`);
  assert.equal(read(installed(project, 'package.json')), read(installed(bare, 'package.json')));
  assert.deepEqual(filesOf(project), filesOf(bare));
  assertRunsFirstExample(project);
});
