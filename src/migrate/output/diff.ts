const CONTEXT = 3;

const linesOf = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];

/** Each line with its mark, by the longest common subsequence. */
function compare(before: readonly string[], after: readonly string[]): string[] {
  const width = after.length + 1;
  const common = new Uint32Array((before.length + 1) * width);
  for (let a = before.length - 1; a >= 0; a--) {
    for (let b = after.length - 1; b >= 0; b--) {
      const cell = a * width + b;
      common[cell] =
        before[a] === after[b]
          ? common[cell + width + 1] + 1
          : Math.max(common[cell + width], common[cell + 1]);
    }
  }
  const lines: string[] = [];
  for (let a = 0, b = 0; a < before.length || b < after.length;) {
    const cell = a * width + b;
    const goes =
      b === after.length || (a < before.length && common[cell + width] >= common[cell + 1]);
    if (before[a] !== after[b]) {
      lines.push(goes ? `-${before[a++]}` : `+${after[b++]}`);
    } else {
      lines.push(` ${before[a++]}`);
      b++;
    }
  }
  return lines;
}

/** A unified diff, as `git apply` takes it. A new file has no `before`. */
export function diff(name: string, before: string | undefined, after: string): string {
  const lines = compare(linesOf(before ?? ''), linesOf(after));
  const hunks: [start: number, end: number][] = [];
  lines.forEach((line, index) => {
    if (line.startsWith(' ')) return;
    const last = hunks.at(-1);
    if (last && index - CONTEXT <= last[1]) last[1] = index + CONTEXT + 1;
    else hunks.push([Math.max(0, index - CONTEXT), index + CONTEXT + 1]);
  });
  const texts = hunks.map(([start, end]) => {
    const range = (other: string): string => {
      const count = (part: string[]): number => part.filter((it) => !it.startsWith(other)).length;
      const length = count(lines.slice(start, end));
      return `${count(lines.slice(0, start)) + (length ? 1 : 0)},${length}`;
    };
    const body = lines
      .slice(start, end)
      .map((it) => (it.endsWith('\n') ? it : `${it}\n\\ No newline at end of file\n`));
    return `@@ -${range('+')} +${range('-')} @@\n${body.join('')}`;
  });
  return `--- ${before === undefined ? '/dev/null' : `a/${name}`}\n+++ b/${name}\n${texts.join('')}`;
}
