/** What the command line asked for. */
export interface Options {
  rounds: number;
  /** Left out, these mean all. */
  workloads?: string[];
  contenders?: string[];
}

export interface Table {
  caption: string;
  /** The header comes first. */
  rows: string[][];
}

export interface Target {
  goal: string;
  measured: string;
  met: boolean;
}

/** One panel of the chart: times as ratios to the native call. */
export interface Panel {
  title: string;
  baseline: string;
  bars: { label: string; ratio: number; ours: boolean; instances: boolean }[];
}

export interface Report {
  tables: Table[];
  targets: Target[];
}

/** A file in suites/ exports one of these as `suite`, and is picked by its file name. */
export interface Suite {
  title: string;
  /** Suites run and are listed in rising order of this; those without it come last. */
  position?: number;
  run(options: Options): Promise<Report>;
}

export function formatRatio(ratio: number): string {
  return `${ratio.toFixed(ratio < 10 ? 2 : 1)}x`;
}

/** Empty where nothing was measured. */
export function formatCell(ratio?: number): string {
  return ratio ? formatRatio(ratio) : '';
}

export const yesOrNo = (flag: boolean): string => (flag ? 'yes' : 'no');

export function formatTime(milliseconds: number): string {
  const [value, unit] = milliseconds < 1 ? [milliseconds * 1000, 'µs'] : [milliseconds, 'ms'];
  return `${Number(value.toPrecision(3))} ${unit}`;
}

/** Named figures, of which a target judges the worst. */
export type Figures = Record<string, number>;

function judge(goal: string, figures: Figures, sign: 1 | -1, bound: number): Target[] {
  const [worst] = Object.entries(figures).sort(([, a], [, b]) => sign * (b - a));
  if (!worst) return [];
  const [name, ratio] = worst;
  return [{ goal, measured: `${formatRatio(ratio)} (${name})`, met: sign * ratio <= sign * bound }];
}

/** A target on ratios, or none where nothing was measured. `{}` in the goal stands for the bound. */
export function atMost(bound: number, goal: string, figures: Figures): Target[] {
  return judge(goal.replace('{}', `at most ${bound}x`), figures, 1, bound);
}

/** The counterpart of `atMost`. */
export function atLeast(bound: number, goal: string, figures: Figures): Target[] {
  return judge(goal.replace('{}', `at least ${bound}x`), figures, -1, bound);
}
