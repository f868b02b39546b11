import { readFileSync, writeFileSync } from 'node:fs';
import { cpus, totalmem, type } from 'node:os';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { type Comparison, compare } from '../harness/comparison';
import { contenders } from '../harness/contenders';
import type { ContestName } from '../harness/contests';
import { nodeMajor } from '../harness/node-version';
import { readingTargets } from '../harness/reading-targets';
import { type Table, formatCell, yesOrNo } from '../harness/suite';
import { suite as size } from '../suites/size';
import { definitions } from '../workloads/workloads';
import { drawChart } from './chart';
import { reportText, targetTable } from './markdown';

const docs = join(__dirname, '../../../../../docs');
const file = join(docs, 'performance.md');

// A short run has no time for all, so it leaves out TypedJSON and the variants that check nothing.
const common = [
  'classwire',
  'classwire/no-codegen',
  'class-transformer',
  'deepkit',
  'typia',
  'sury',
];
const readers = [...common, 'class-validator', 'zod/compiled'];
const writers = [...common, 'zod', 'fast-json-stringify'];
const workloads = definitions.filter(({ kind }) => kind !== 'dates').map(({ name }) => name);

export function describeMachine(): string {
  const memory = Math.round(totalmem() / 2 ** 30);
  const processor = `${cpus()[0].model.trim()}, ${cpus().length} cores`;
  return `Node ${process.versions.node} on ${type()} ${process.arch}, ${processor}, ${memory} GiB`;
}

function workloadTable(columns: Comparison[]): Table {
  const ratios = columns.map((it) => it.ours('main', 'layout', 'few keys', 'exact'));
  const rows = workloads.map((name) => [name, ...ratios.map((it) => formatCell(it[name]))]);
  rows.splice(definitions.filter(({ kind }) => kind === 'main').length, 0, [
    '**Mean of these**',
    ...columns.map((it) => `**${formatCell(it.mean('classwire').mean)}**`),
  ]);
  return {
    caption: 'classwire on each workload:',
    rows: [['Workload', ...columns.map(({ title }) => title)], ...rows],
  };
}

function peerTable(columns: Comparison[]): Table {
  const rows = contenders
    .filter(({ id }) => readers.includes(id) || writers.includes(id))
    .map(({ id, label, instances, checks }) => [
      label,
      yesOrNo(instances),
      checks.join(', ') || 'no',
      ...columns.map((it) => formatCell(it.mean(id).mean)),
    ]);
  const header = ['Library', 'Instances', 'Checks types', ...columns.map(({ title }) => title)];
  return { caption: 'Each library, on the mean:', rows: [header, ...rows] };
}

/** Throws if the page has no such section. */
function withSection(page: string, name: string, body: string): string {
  const section = new RegExp(`(?<=<!-- ${name} -->)[^]*?(?=<!-- end -->)`);
  if (!section.test(page)) throw new Error(`${file} lacks <!-- ${name} --> or its <!-- end -->.`);
  return page.replace(section, () => `\n\n${body}\n\n`);
}

/** Measures what docs/performance.md shows for this major version of Node, and redraws its chart. */
export async function writePage(rounds: number): Promise<void> {
  const section = `node ${nodeMajor}`;
  // A missing section is found now, and not minutes later.
  withSection(readFileSync(file, 'utf8'), section, '');
  const sizes = reportText(await size.run({ rounds }));

  const run = (contest: ContestName, contenders: string[]): Comparison => {
    const results = compare(contest, { rounds, workloads, contenders });
    console.log(`${results.title}: done after ${Math.round(process.uptime())} s`);
    return results;
  };
  const readBytes = run('readBytes', readers);
  const readText = run('readText', ['classwire']);
  const writeBytes = run('writeBytes', writers);
  const writeText = run('writeText', ['classwire']);

  const withPeers = [readBytes, writeBytes];
  const tables = [
    workloadTable([readBytes, readText, writeBytes, writeText]),
    peerTable(withPeers),
  ];
  const results = `${reportText({ tables, targets: [] })}\n\n_${describeMachine()}; ${rounds} rounds._`;
  console.log(['', results, sizes, targetTable(readingTargets(readBytes, readText))].join('\n\n'));

  const page = withSection(
    withSection(readFileSync(file, 'utf8'), section, results),
    'size',
    sizes,
  );
  writeFileSync(file, await format(page, { ...(await resolveConfig(file)), filepath: file }));
  const panels = withPeers.map((it) => it.panel());
  writeFileSync(join(docs, 'performance.svg'), drawChart(panels, `Node ${nodeMajor}`));
}
