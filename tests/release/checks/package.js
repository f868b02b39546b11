import assert from 'node:assert/strict';
import fs from 'node:fs';
import { dirname, join } from 'node:path';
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

const held = filesOf(bare);
const pages = held.filter((it) => it.endsWith('.md'));
const proseOf = (page) => read(installed(bare, page)).replace(/^( *)```[^]*?^\1```$/gm, '');

/** As GitHub and npm derive them from the headings. */
const anchorsOf = (page) =>
  [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  );

test('the tarball holds the build, the manual with its samples, and the licence', () => {
  const top = fs.readdirSync(installed(bare)).sort();
  assert.deepEqual(top, [
    'LICENSE',
    'README.md',
    'bench',
    'dist',
    'docs',
    'package.json',
    'samples',
  ]);
  assert.deepEqual(fs.readdirSync(installed(bare, 'docs')), fs.readdirSync(join(copy, 'docs')));
});

test('each link in its pages leads to a file that it holds, and to a heading there', () => {
  const links = pages.flatMap((page) =>
    [
      ...proseOf(page)
        .replace(/`.*?`/g, '')
        .matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g),
    ].map(([, path, anchor]) => ({ page, file: path ? join(dirname(page), path) : page, anchor })),
  );
  assert.ok(links.length > pages.length);
  const isBroken = ({ file, anchor }) =>
    !held.includes(file.replace(/\/$/, '')) || (anchor && !anchorsOf(file).includes(anchor));
  assert.deepEqual(links.filter(isBroken), []);
});

test('installing it brings the one package that the manual says it does', () => {
  const lock = JSON.parse(read(bare, 'node_modules/.package-lock.json'));
  const brought = Object.keys(lock.packages).map((it) => it.replace('node_modules/', ''));
  assert.deepEqual(brought, ['classwire', 'reflect-metadata']);
  const said = /installs classwire and one other package, ([\w-]+)/.exec(
    proseOf('docs/getting-started.md').replace(/\s+/g, ' '),
  );
  assert.equal(said?.[1], brought[1]);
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

for (const command of Object.keys(JSON.parse(read(installed(bare, 'package.json'))).bin ?? {})) {
  test(`the command ${command} starts with nothing else installed`, () => {
    const help = execute([join(bare, 'node_modules/.bin', command), '--help'], bare);
    assert.match(help, RegExp(`^Usage: ${command} `));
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
