import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { assertPrintsAsShown, examplesOf } from '../support/examples.js';
import { execute } from '../support/execute.js';
import { copy, full, write } from '../support/places.js';
import { DIALECTS, tsc } from '../support/typescript.js';

const docs = fs.readdirSync(join(copy, 'docs'), { recursive: true });
const pages = ['README.md', ...docs.filter((it) => it.endsWith('.md')).map((it) => `docs/${it}`)];
const examples = pages.flatMap((page) => examplesOf(copy, page));

/** Named after its place, so that the compiler's messages lead back to the page. */
const fileOf = ({ place }) => place.replace(/\W+/g, '-');
const needsLegacy = ({ source }) => source.includes("from '@nestjs/");

for (const [dialect, options] of Object.entries(DIALECTS)) {
  describe(`the examples in the ${dialect} dialect`, () => {
    const folder = join(full, 'examples', dialect);
    const chosen = examples.filter((it) => dialect === 'legacy' || !needsLegacy(it));

    test(`all ${chosen.length} compile`, () => {
      assert.notEqual(chosen.length, 0);
      const files = chosen.map((it) => write(join(folder, `${fileOf(it)}.ts`), it.source));
      tsc('6', folder, files, { ...options, types: ['node'], moduleDetection: 'force' });
    });

    for (const example of chosen.filter((it) => it.runs)) {
      test(`${example.place} runs, and prints what it shows`, () => {
        assertPrintsAsShown(example, execute([process.execPath, `${fileOf(example)}.js`], folder));
      });
    }
  });
}
