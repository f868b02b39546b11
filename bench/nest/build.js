// Installs a fresh build as a copy. Through a link, it would load the root's NestJS and not ours.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const root = path.join(__dirname, '../..');
const target = path.join(__dirname, 'node_modules/classwire');

execFileSync(
  process.execPath,
  ['node_modules/tsdown/dist/run.mjs', '--no-dts', '--out-dir', path.join(target, 'dist')],
  { cwd: root },
);
fs.copyFileSync(path.join(root, 'package.json'), path.join(target, 'package.json'));
