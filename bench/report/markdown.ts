import type { Report, Target } from '../harness/suite';

/** Padded, so that it reads in a terminal too. */
function table(rows: string[][]): string {
  const widths = rows[0].map((_, column) => Math.max(3, ...rows.map((row) => row[column].length)));
  const [header, ...body] = rows;
  return [header, widths.map((width) => '-'.repeat(width)), ...body]
    .map((row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`)
    .join('\n');
}

export function targetTable(targets: Target[]): string {
  const rows = targets.map(({ goal, measured, met }) => [met ? 'met' : 'missed', goal, measured]);
  return table([['Result', 'Target', 'Worst figure'], ...rows]);
}

export function reportText({ tables, targets }: Report): string {
  const parts = tables.flatMap(({ caption, rows }) => [caption, table(rows)]);
  if (targets.length > 0) parts.push(targetTable(targets));
  return parts.join('\n\n');
}
