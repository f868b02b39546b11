import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript-6';
import { copy, read, templateTool, write } from './places.js';

const PAGE = 'docs/getting-started.md';

function parseJsonc(text) {
  const { config, error } = ts.parseConfigFileTextToJson('settings.json', text);
  assert.equal(error, undefined);
  return config;
}

const isRecord = (value) => value?.constructor === Object;

function merge(old, added) {
  if (!isRecord(old) || !isRecord(added)) return added;
  const merged = Object.entries(added).map(([key, value]) => [key, merge(old[key], value)]);
  return { ...old, ...Object.fromEntries(merged) };
}

function assertInstalled(command) {
  assert.match(command, /^npm install -D /, `${PAGE} has a command that no check runs`);
  for (const name of command.trim().split(' ').slice(3)) {
    assert.ok(fs.existsSync(templateTool(name)), `${name} is not in templates/package.json`);
  }
}

/**
 * Does to a project what the page says under a heading. A block names its file in a comment on its
 * first line: JSON is merged into that file, and code replaces it. `renamed` redirects a file.
 */
export function followPage(heading, project, renamed = {}) {
  const sections = read(copy, PAGE).split(/^#+ /m);
  const section = sections.find((it) => it.startsWith(`${heading}\n`)) ?? '';
  const blocks = [...section.matchAll(/^```(\w+).*\n([^]*?)^```$/gm)];
  assert.notEqual(blocks.length, 0, `${PAGE} has no set-up under "${heading}"`);
  for (const [, language, text] of blocks) {
    if (language === 'sh') {
      assertInstalled(text);
      continue;
    }
    const [, name] = /^\/\/ (\S+)\n/.exec(text) ?? assert.fail(`This names no file:\n${text}`);
    const file = join(project, renamed[name] ?? name);
    const old = () => (fs.existsSync(file) ? parseJsonc(read(file)) : {});
    write(file, language === 'jsonc' ? merge(old(), parseJsonc(text)) : text);
  }
}
