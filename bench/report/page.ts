import { readFileSync, writeFileSync } from 'node:fs';
import { cpus, totalmem, type } from 'node:os';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import type { Report } from '../harness/suite';
import { drawChart } from './chart';
import { reportText } from './markdown';

export interface Result {
  name: string;
  title: string;
  report: Report;
}

const docs = join(__dirname, '../../../../../docs');
const region = /(?<=<!-- results -->)[^]*(?=<!-- \/results -->)/;
const section = /<!-- node (\d+): ([\w-]+) -->\n([^]*?)<!-- end -->/g;
const chartLink = '![Reading and writing times, as ratios to native JSON](performance.svg)';

export function describeMachine(): string {
  const memory = Math.round(totalmem() / 2 ** 30);
  const processor = `${cpus()[0].model.trim()}, ${cpus().length} cores`;
  return `Node ${process.versions.node} on ${type()} ${process.arch}, ${processor}, ${memory} GiB`;
}

/**
 * Replaces the results of these suites under this major version of Node, and keeps all others.
 * `order` names every suite.
 */
export async function writePage(results: Result[], order: string[], rounds: number): Promise<void> {
  const file = join(docs, 'performance.md');
  const page = readFileSync(file, 'utf8');
  const old = region.exec(page)?.[0];
  if (old === undefined) throw new Error(`${file} lacks <!-- results --> and <!-- /results -->`);

  const node = String(parseInt(process.versions.node));
  const kept = [...old.matchAll(section)]
    .map(([, node, name, body]) => ({ node, name, body }))
    .filter((each) => each.node !== node || !results.some(({ name }) => name === each.name));
  const fresh = results.map(({ name, title, report }) => {
    const footer = `_${describeMachine()}; \`--suites ${name} --rounds ${rounds}\`._`;
    return {
      node,
      name,
      body: `\n### ${title}, Node ${node}\n\n${reportText(report)}\n\n${footer}\n\n`,
    };
  });
  const sections = [...kept, ...fresh]
    .filter(({ name }) => order.includes(name))
    .sort(
      (a, b) => order.indexOf(a.name) - order.indexOf(b.name) || Number(a.node) - Number(b.node),
    )
    .map(({ node, name, body }) => `<!-- node ${node}: ${name} -->\n${body}<!-- end -->`);

  // The chart sets reading beside writing, so a run of just one of them leaves it as it is.
  const panels = results.flatMap(({ report }) => report.panel ?? []);
  const drawn = panels.length > 1;
  if (drawn) writeFileSync(join(docs, 'performance.svg'), drawChart(panels, `Node ${node}`));
  if (drawn || old.includes(chartLink)) sections.unshift(chartLink);

  const text = page.replace(region, () => `\n\n${sections.join('\n\n')}\n\n`);
  writeFileSync(file, await format(text, { ...(await resolveConfig(file)), filepath: file }));
}
