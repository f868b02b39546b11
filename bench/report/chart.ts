import { type Panel, formatRatio } from '../harness/suite';

const WIDTH = 760;
const ROW = 22;
const LEFT = 250;
const SCALE = 105;
/** Longer bars are broken off here, or the slowest peer would flatten the rest. */
const LONGEST = 4;

// An image can't see the theme of the page that shows it, so the chart brings its own ground.
const colours = { ground: '#ffffff', edge: '#d0d7de', ink: '#1f2328', faint: '#59636e' };
const fills = { ours: '#0969da', instances: '#6e7781', plain: '#c4ccd4' };

function text(x: number, y: number, content: string, attributes = ''): string {
  return `<text x="${x}" y="${y}" ${attributes}>${content}</text>`;
}

function bar({ label, ratio, ours, instances }: Panel['bars'][number], y: number): string[] {
  const width = Math.round(Math.min(ratio, LONGEST) * SCALE);
  const fill = ours ? fills.ours : instances ? fills.instances : fills.plain;
  const weight = ours ? 'font-weight="bold"' : '';
  const gap = `<path d="M${LEFT + width - 18} ${y - 1}l-6 17" stroke="${colours.ground}" stroke-width="4"/>`;
  return [
    text(LEFT - 10, y + 12, label, `text-anchor="end" ${weight}`),
    `<rect x="${LEFT}" y="${y}" width="${width}" height="15" rx="2" fill="${fill}"/>`,
    ...(ratio > LONGEST ? [gap] : []),
    // Figures keep clear of the line at 1x.
    text(LEFT + Math.max(width, SCALE) + 8, y + 12, formatRatio(ratio), weight),
  ];
}

function panel({ title, baseline, bars }: Panel, top: number): string[] {
  const sorted = bars.toSorted((a, b) => a.ratio - b.ratio);
  const line = `M${LEFT + SCALE} ${top + 22}v${bars.length * ROW + 6}`;
  return [
    text(20, top + 14, title, 'font-size="16" font-weight="bold"'),
    text(LEFT + SCALE - 6, top + 14, `1x = ${baseline}`, `fill="${colours.faint}"`),
    ...sorted.flatMap((each, index) => bar(each, top + 30 + index * ROW)),
    `<path d="${line}" stroke="${colours.ink}" stroke-dasharray="3 3"/>`,
  ];
}

function legend(y: number): string[] {
  const keys = [
    [20, fills.ours, 'classwire'],
    [130, fills.instances, 'peer with class instances'],
    [340, fills.plain, 'peer with plain objects'],
  ] as const;
  return keys.flatMap(([x, fill, label]) => [
    `<rect x="${x}" y="${y - 11}" width="12" height="12" rx="2" fill="${fill}"/>`,
    text(x + 18, y, label),
  ]);
}

/** An SVG with a bar for each contender's mean. */
export function drawChart(panels: Panel[], runtime: string): string {
  const parts: string[] = [];
  let top = 18;
  for (const each of panels) {
    parts.push(...panel(each, top));
    top += each.bars.length * ROW + 48;
  }
  const note = `Time over the native call: geometric mean of the workloads, ${runtime}. Shorter is faster.`;
  const height = top + 46;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" role="img" font-family="Helvetica, Arial, sans-serif" font-size="13" fill="${colours.ink}">`,
    `<title>${note}</title>`,
    `<rect x="0.5" y="0.5" width="${WIDTH - 1}" height="${height - 1}" rx="8" fill="${colours.ground}" stroke="${colours.edge}"/>`,
    ...parts,
    ...legend(top + 6),
    text(20, top + 30, note, `fill="${colours.faint}"`),
    '</svg>\n',
  ].join('\n');
}
