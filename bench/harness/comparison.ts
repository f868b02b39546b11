import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { type Definition, type Kind, findWorkloads } from '../workloads/workloads';
import { type Contender, contenders } from './contenders';
import { type Contest, type ContestName, contests } from './contests';
import { type Grid, geometricMean } from './measure';
import {
  type Figures,
  type Options,
  type Panel,
  type Table,
  type Target,
  formatCell,
  formatRatio,
  formatTime,
  yesOrNo,
} from './suite';
import type { Job } from './workload-process';

function runAlone(job: Job): Record<string, number> {
  const command = [join(__dirname, 'workload-process.js'), JSON.stringify(job)];
  const output = execFileSync(process.execPath, command, { stdio: ['ignore', 'pipe', 'inherit'] });
  return JSON.parse(output.toString());
}

/** Runs a contest, in a process of its own for each workload. */
export function compare(contest: ContestName, options: Options): Comparison {
  const { rounds, contenders: picked = contenders.map(({ id }) => id) } = options;
  const { kinds } = contests[contest];
  const workloads = findWorkloads(options.workloads).filter(({ kind }) => kinds.includes(kind));
  const times: Grid<number> = {};
  for (const { name, kind } of workloads) {
    const entrants = picked.filter((id) => kind === 'main' || id === 'classwire');
    times[name] = runAlone({ contest, workload: name, contenders: entrants, rounds });
  }
  return new Comparison(contests[contest], workloads, times);
}

/** A contest's results. A figure that involves a contender that did not run is left out. */
export class Comparison {
  readonly title: string;
  private readonly entrants: Contender[];

  constructor(
    private readonly contest: Contest,
    private readonly workloads: Definition[],
    private readonly times: Grid<number>,
  ) {
    this.title = contest.title;
    this.entrants = contenders.filter(({ id }) => Object.values(times).some((row) => id in row));
  }

  private names(kinds: Kind[]): string[] {
    return this.workloads.filter(({ kind }) => kinds.includes(kind)).map(({ name }) => name);
  }

  /** classwire's time over native, on each workload of these kinds. */
  ours(...kinds: Kind[]): Figures {
    return this.ratios('classwire', 'native', kinds);
  }

  /** One contender's time over another's, by default on each workload that the peers share. */
  ratios(id: string, base = 'native', kinds: Kind[] = ['main']): Figures {
    const names = this.names(kinds).filter(
      (name) => id in this.times[name] && base in this.times[name],
    );
    return Object.fromEntries(
      names.map((name) => [name, this.times[name][id] / this.times[name][base]]),
    );
  }

  /** The geometric mean of `ratios`. */
  mean(id: string, base = 'native'): Figures {
    const ratios = Object.values(this.ratios(id, base));
    return ratios.length > 0 ? { mean: geometricMean(ratios) } : {};
  }

  /** Whether classwire beats these peers in every figure, with the closest of them. */
  ahead(goal: string, by: 'ratios' | 'mean', counts = (peer: Contender) => !peer.ours): Target[] {
    const leads = this.entrants
      .filter(counts)
      .flatMap(({ id, label }) =>
        Object.entries(this[by](id, 'classwire')).map(([name, lead]) => ({ label, name, lead })),
      );
    return leads
      .sort((a, b) => a.lead - b.lead)
      .slice(0, 1)
      .map(({ label, name, lead }) => ({
        goal,
        measured: `${label} takes ${formatRatio(lead)} as long (${name})`,
        met: lead > 1,
      }));
  }

  /** All contenders on the main workloads, then classwire on the others. Neither if it is empty. */
  tables(): Table[] {
    const { label: call, direction } = this.contest.baseline;
    const names = this.names(['main']);
    const nativeTime = (name: string): string => formatTime(this.times[name].native);
    const main = {
      caption: `${this.title}, as time over \`${call}\`. Lower is better.`,
      rows: [
        ['Contender', 'Instances', 'Checks types', 'Mean', ...names],
        ['native', 'no', 'no', '', ...names.map(nativeTime)],
        ...this.entrants.map(({ id, label, instances, checks }) => [
          label,
          yesOrNo(instances),
          yesOrNo(checks.includes(direction)),
          formatCell(this.mean(id).mean),
          ...names.map((name) => formatCell(this.ratios(id)[name])),
        ]),
      ],
    };
    const others = Object.entries(this.ours(...this.contest.kinds.filter((it) => it !== 'main')));
    const variants = {
      caption: `${this.title}: other layouts and models, as time over \`${call}\`.`,
      rows: [
        ['Workload', 'native', 'classwire'],
        ...others.map(([name, ratio]) => [name, nativeTime(name), formatRatio(ratio)]),
      ],
    };
    return [...(names.length > 0 ? [main] : []), ...(others.length > 0 ? [variants] : [])];
  }

  panel(): Panel {
    const bars = this.entrants.map(({ id, label, ours = false, instances }) => {
      return { label, ours, instances, ratio: this.mean(id).mean };
    });
    return { title: this.title, baseline: this.contest.baseline.label, bars };
  }
}
