import assert from 'node:assert/strict';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { bare, full, program, read, write } from '../support/places.js';
import { DIALECTS, TSC_VERSIONS, tsc } from '../support/typescript.js';

/** `library` and `user` are the module kinds of the two files: c, m, or the project's default. */
const RESOLUTIONS = [
  { moduleResolution: 'node10', module: 'commonjs', library: '', user: '' },
  { moduleResolution: 'node16', module: 'node16', library: 'c', user: 'm' },
  { moduleResolution: 'node16', module: 'node16', library: 'm', user: 'm' },
  { moduleResolution: 'bundler', module: 'esnext', library: '', user: '' },
];

const KINDS = { c: ', CommonJS used from ESM', m: ', ESM', '': '' };
const EMIT = {
  declaration: true,
  emitDeclarationOnly: true,
  skipLibCheck: false,
  skipDefaultLibCheck: true,
};

function assertPortable(declarations) {
  assert.doesNotMatch(declarations, /node_modules|classwire\/dist|\/\*elided\*\//);
  // A Standard Schema's input is `any` by default, and `any: true` is a key in a decorator's type.
  const rest = declarations.replace(/(const standard: [^]*?StandardSchema<[^]*?), any>;/, '$1>;');
  assert.doesNotMatch(rest, /\bany\b(?!: true)/);
}

for (const version of TSC_VERSIONS) {
  describe(`tsc ${version} names the inferred types in declarations`, () => {
    // TypeScript 6 deprecates node10, and 7 has dropped it.
    const resolutions = RESOLUTIONS.filter(
      (it) => version !== '7' || it.moduleResolution !== 'node10',
    );

    for (const [index, { library, user, ...resolution }] of resolutions.entries()) {
      const title = resolution.moduleResolution + KINDS[library];
      const options = {
        ...EMIT,
        ...resolution,
        ...(version === '6' && { ignoreDeprecations: '6.0' }),
      };
      const folderIn = (project, name) =>
        join(project, 'declarations', `${version}-${index}`, name);

      test(`${title}, without @types/node`, () => {
        const [source, built] = [folderIn(bare, 'source'), folderIn(bare, 'built')];
        const file = write(join(source, `library.${library}ts`), read(program('types/library.ts')));
        tsc(version, source, [file], { ...options, outDir: built });
        assertPortable(read(built, `library.d.${library}ts`));

        const text = read(program('types/user.ts')).replace('library.js', `library.${library}js`);
        tsc(version, built, [write(join(built, `user.${user}ts`), text)], options);
      });

      test(`${title}, classwire/nest`, () => {
        const folder = folderIn(full, 'nest');
        const file = write(join(folder, `nest.${library}ts`), read(program('types/nest.ts')));
        tsc(version, folder, [file], { ...options, ...DIALECTS.legacy, types: ['node'] });
        assertPortable(read(folder, `nest.d.${library}ts`));
      });
    }
  });
}
