// Packs a copy of the checkout, so that its own dist/ neither changes nor hides a broken build.
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { execute } from './support/execute.js';
import { bare, checkout, copy, full, tarball, temporary } from './support/places.js';
import { installInto } from './support/projects.js';

const BESIDE = [
  '@nestjs',
  '@types/node',
  'rxjs',
  'ajv',
  'class-transformer',
  'class-validator',
  'decimal.js',
  'temporal-polyfill',
  'hono',
  '@hono',
  'eslint',
  'typescript',
  'typescript-eslint',
];

function borrow(path, project) {
  fs.mkdirSync(dirname(join(project, path)), { recursive: true });
  fs.symlinkSync(join(checkout, path), join(project, path));
}

const listing = ['git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard'];
for (const file of execute(listing, checkout).split('\0').filter(Boolean)) {
  if (fs.existsSync(join(checkout, file))) fs.cpSync(join(checkout, file), join(copy, file));
}
borrow('node_modules', copy);
execute(['npm', 'pack', '--pack-destination', temporary()], copy);
fs.renameSync(temporary(fs.readdirSync(temporary()).find((it) => it.endsWith('.tgz'))), tarball);
fs.unlinkSync(join(copy, 'node_modules'));

installInto(bare, tarball);
installInto(full, tarball);
for (const name of BESIDE) borrow(`node_modules/${name}`, full);
