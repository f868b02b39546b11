import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { type Command, readCommand, usage } from './harness/command-line';
import { nodeMajor, runUnder } from './harness/node-version';
import type { Report, Suite } from './harness/suite';
import { reportText, targetTable } from './report/markdown';
import { describeMachine, writePage } from './report/page';
import { dataFolder } from './workloads/workloads';

/** Every file in suites/. The sources are listed, since the build may hold ones that are gone. */
async function findSuites(): Promise<Map<string, Suite>> {
  const found: [string, Suite][] = [];
  for (const file of readdirSync(join(__dirname, '../../../suites'))) {
    if (!file.endsWith('.ts')) continue;
    const name = basename(file, '.ts');
    found.push([name, (await import(`./suites/${name}`)).suite]);
  }
  return new Map(found.sort(([, a], [, b]) => (a.position ?? 99) - (b.position ?? 99)));
}

async function run(suites: Map<string, Suite>, command: Command): Promise<void> {
  console.log(`${describeMachine()}; ${command.rounds} rounds`);
  if (command.page) return writePage(command.rounds);
  if (!dataFolder) {
    console.log('CLASSWIRE_DATA is not set, so only the generated workloads run. To add twitter,');
    console.log('citm and canada, see "The data" in bench/README.md.');
  }
  const results: Report[] = [];
  const failed: string[] = [];
  for (const [name, suite] of suites) {
    if (!command.suites.includes(name)) continue;
    console.log(`\n## ${suite.title} (${name})\n`);
    try {
      const report = await suite.run(command);
      console.log(reportText(report));
      results.push(report);
    } catch (error) {
      console.error(error);
      failed.push(name);
    }
  }

  const targets = results.flatMap((report) => report.targets);
  const missed = targets.filter(({ met }) => !met);
  const seconds = Math.round(process.uptime());
  console.log(
    `\n## ${targets.length - missed.length} of ${targets.length} targets met, in ${seconds} s\n`,
  );
  if (missed.length > 0 && results.length > 1) console.log(targetTable(missed));
  if (failed.length > 0) throw new Error(`Failed: ${failed.join(', ')}`);
}

async function main(): Promise<void> {
  const suites = await findSuites();
  const command = readCommand([...suites.keys()]);
  if (command.help) console.log(usage([...suites.keys()]));
  else if (command.node && command.node !== nodeMajor) runUnder(command.node);
  else await run(suites, command);
}

main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
