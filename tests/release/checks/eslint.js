import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { execute } from '../support/execute.js';
import { copy, full, read, write } from '../support/places.js';

const page = read(copy, 'docs/eslint.md');
const [before, after] = [...page.matchAll(/```ts fragment\n([^]*?)```/g)].map((it) => it[1]);
const configs = [...page.matchAll(/```js\n\/\/ (eslint\.config\.\w+)\n([^]*?)```/g)];
const ITEM = 'export class Item {\n  @JsonProperty() count = 0;\n}\n';
assert.equal(configs.length, 2);

for (const [, name, config] of configs) {
  test(`with the ${name} of the docs, eslint --fix does what they show`, () => {
    const folder = join(full, 'eslint', name);
    write(join(folder, name), config);
    write(join(folder, 'tsconfig.json'), {
      compilerOptions: { strict: true, module: 'nodenext', target: 'es2022', types: [] },
    });
    const source = `import { JsonProperty } from 'classwire';\n${ITEM}${before}`;
    const file = write(join(folder, 'src/order.ts'), source);
    execute([process.execPath, join(full, 'node_modules/eslint/bin/eslint.js'), '--fix'], folder);
    const imports = "import { JsonProperty, JsonType, t } from 'classwire';\n";
    assert.equal(read(file), imports + ITEM + after);
  });
}
