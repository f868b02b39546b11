import assert from 'node:assert/strict';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { reportOf } from '../support/api-report.js';
import { execute } from '../support/execute.js';
import { checkout, read, temporary, write } from '../support/places.js';
import { readPublicApi } from '../support/public-api.js';

/** Types that only spell out a public signature. Any other that an export reaches is a leak. */
const ALLOWED = JSON.parse(read(checkout, 'api/supporting-types.json'));

const names = (declarations) => declarations.map((it) => it.name);
const commonJs = readPublicApi('cts');

for (const [index, api] of readPublicApi('mts').entries()) {
  describe(api.specifier, () => {
    const file = `api/${api.name}.md`;
    const all = [...api.exported, ...api.supporting];

    test(`is as ${file} says (UPDATE_API=1 rewrites that)`, () => {
      if (process.env.UPDATE_API) write(join(checkout, file), reportOf(api));
      execute(['diff', '-u', file, write(temporary(file), reportOf(api))], checkout);
    });

    test('has the same declarations in the CommonJS build', () => {
      assert.deepEqual(commonJs[index], api);
    });

    test('has JSDoc on every export and on each of its members', () => {
      assert.deepEqual(names(api.exported.filter((it) => !it.hasJsDoc)), []);
      const members = api.exported.flatMap((it) =>
        it.undocumentedMembers.map((member) => `${it.name}.${member}`),
      );
      assert.deepEqual(members, []);
    });

    test('has no `any` but the default input of a Standard Schema', () => {
      const allowed = api.specifier === 'classwire/schema' ? ['AnyInput'] : [];
      assert.deepEqual(names(all.filter((it) => it.hasAny)), allowed);
    });

    test('reaches just the supporting types that api/supporting-types.json allows', () => {
      assert.deepEqual(names(api.supporting), ALLOWED[api.specifier]);
    });
  });
}
