import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { script } from './script';

function tour(): void {
  const sound = script.check(readFileSync(join(__dirname, 'ferry.json')));
  const { fields, elements, values } = sound.statistics();
  console.log(`ferry.json\n${sound.toText()}`);
  console.log(`It has ${fields} fields and ${elements} elements. Its effects:`, { ...values.do });

  const broken = script.check(readFileSync(join(__dirname, 'broken-ferry.json')));
  console.log(`\nbroken-ferry.json\n${broken.toText()}`);
  console.log('Fatal in the first choice:', broken.at('0.choices.0').subtree('fatal').length);
}

/** With a file's name, checks that file; with `--html` too, prints the report as HTML. */
function main(): void {
  const { values, positionals } = parseArgs({
    options: { html: { type: 'boolean' } },
    allowPositionals: true,
  });
  if (positionals.length === 0) return tour();
  const report = script.check(readFileSync(positionals[0]));
  console.log(values.html ? report.toHtml() : report.toText());
  process.exitCode = report.ok ? 0 : 1;
}

try {
  main();
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
