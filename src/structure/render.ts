import { type Finding, MOST_FINDINGS, SEVERITIES } from './findings';

/** A report as plain data. */
export type ReportData = {
  readonly ok: boolean;
  readonly truncated: boolean;
  readonly findings: readonly Finding[];
};

const TRUNCATED = `Only the first ${MOST_FINDINGS} findings of each severity are listed.`;

/** Paths beyond this length push their message along, and no longer widen the column. */
const WIDEST_COLUMN = 48;

const STYLE = `
.classwire-report{font:15px/1.45 system-ui,sans-serif}
.classwire-report table{border-collapse:collapse;width:100%}
.classwire-report th,.classwire-report td{border-bottom:1px solid #8884;padding:.4em .8em .4em 0;text-align:left;vertical-align:baseline}
.classwire-report td+td{overflow-wrap:anywhere;min-width:8em}
.classwire-report code{font:.9em ui-monospace,monospace}
.classwire-report span{border-radius:.3em;padding:.1em .5em;background:#dbeafe;color:#1e3a8a}
.classwire-report .warning span{background:#fef3c7;color:#78350f}
.classwire-report .fatal span{background:#b91c1c;color:#fff}
`;

function summary({ ok, findings }: ReportData): string {
  const counts = SEVERITIES.flatMap((severity) => {
    const { length } = findings.filter((it) => it.severity === severity);
    return length ? `${length} ${severity}${severity === 'warning' && length > 1 ? 's' : ''}` : [];
  });
  return (ok ? 'OK' : 'Not OK') + (counts.length ? `: ${counts.join(', ')}` : '');
}

/** An audit's message may hold input, which must not steer a terminal or reorder a line. */
function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** The result is ASCII, so it reads the same whatever encoding the page declares. */
function escapeHtml(text: string): string {
  return printable(text).replace(/[&<>"']|[^ -~]/gu, (char) => `&#${char.codePointAt(0)};`);
}

export function renderText(report: ReportData): string {
  const { findings, truncated } = report;
  const width = Math.max(...findings.map(({ path }) => Math.min(path.length, WIDEST_COLUMN)));
  const lines = findings.map(({ severity, path, message }) =>
    printable(`${severity.padEnd(7)}  ${path.padEnd(width)}  ${message}`),
  );
  return [...lines, ...(truncated ? [TRUNCATED] : []), summary(report)].join('\n');
}

export function renderHtml(report: ReportData): string {
  const rows = report.findings.map(
    ({ severity, path, message }) =>
      `<tr class="${severity}"><td><span>${severity}</span></td>` +
      `<td><code>${escapeHtml(path)}</code></td><td>${escapeHtml(message)}</td></tr>`,
  );
  const head = '<thead><tr><th>Severity</th><th>Path</th><th>Message</th></tr></thead>';
  return [
    '<section class="classwire-report">',
    `<style>${STYLE}</style>`,
    `<p><strong>${summary(report)}</strong></p>`,
    ...(rows.length ? ['<table>', head, '<tbody>', ...rows, '</tbody>', '</table>'] : []),
    ...(report.truncated ? [`<p>${TRUNCATED}</p>`] : []),
    '</section>',
  ].join('\n');
}
