import { type Workload, loadWorkloads } from '../workloads/workloads';
import type { Baseline } from './baselines';
import { type Calls, type Contender, contenders } from './contenders';
import { type Grid, type Task, geometricMean, mapValues, measure } from './measure';
import {
  type Figures,
  type Options,
  type Panel,
  type Table,
  type Target,
  formatRatio,
  formatTime,
} from './suite';

/** One thing that contenders do on every workload, such as reading text. */
export interface Contest {
  baseline: Baseline;
  /** Checks a contender's output and returns its timed call; nothing if it has none. */
  enter(calls: Calls, workload: Workload, contender: Contender): Promise<Task | undefined>;
}

const isoDate = /^\d{4}-\d\d-\d\dT[\d:.]+Z$/;

/** What a contender writes from: its own instances, or else plain objects that hold `Date`s. */
export function valueToWrite(calls: Calls, { text }: Workload, { instances }: Contender): unknown {
  if (instances) return calls.read?.(text);
  return JSON.parse(text, (_, value) =>
    typeof value === 'string' && isoDate.test(value) ? new Date(value) : value,
  );
}

export async function compare(contest: Contest, options: Options): Promise<Comparison> {
  const workloads = loadWorkloads(options.workloads);
  const picked = contenders.filter(({ id }) => options.contenders?.includes(id) ?? true);
  const tasks: Grid<Task> = {};
  for (const workload of workloads) {
    tasks[workload.name] = { native: contest.baseline.taskFor(workload) };
    for (const contender of picked) {
      try {
        const task = await contest.enter(await contender.load(workload), workload, contender);
        if (task) tasks[workload.name][contender.id] = task;
      } catch (cause) {
        throw new Error(`${contender.label} failed its check on ${workload.name}`, { cause });
      }
    }
  }
  return new Comparison(contest.baseline, workloads, await measure(tasks, options.rounds));
}

/** A contest's results. A figure that involves a contender that did not run is left out. */
export class Comparison {
  private readonly entrants: Contender[];
  private readonly shared: string[];

  constructor(
    private readonly baseline: Baseline,
    workloads: Workload[],
    private readonly times: Grid<number>,
  ) {
    this.entrants = contenders.filter(({ id }) => Object.values(times).some((row) => id in row));
    this.shared = workloads.filter(({ oursOnly }) => !oursOnly).map(({ name }) => name);
  }

  /** One contender's time over another's, on each workload that the peers share. */
  ratios(id: string, base = 'native'): Figures {
    const names = this.shared.filter((name) => id in this.times[name] && base in this.times[name]);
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

  table(subject: string): Table {
    const { label: call, direction } = this.baseline;
    const names = Object.keys(this.times);
    const yes = (flag: boolean): string => (flag ? 'yes' : 'no');
    const cell = (ratio?: number): string => (ratio ? formatRatio(ratio) : '');
    const nativeTimes = Object.values(mapValues(this.times, ({ native }) => formatTime(native)));
    return {
      caption: `${subject}, as time over \`${call}\`. Lower is better.`,
      rows: [
        ['Contender', 'Instances', 'Checks types', 'Mean', ...names],
        ['native', 'no', 'no', '', ...nativeTimes],
        ...this.entrants.map(({ id, label, instances, checks }) => [
          label,
          yes(instances),
          yes(checks.includes(direction)),
          cell(this.mean(id).mean),
          ...names.map((name) => cell(this.times[name][id] / this.times[name].native)),
        ]),
      ],
    };
  }

  panel(title: string): Panel {
    const bars = this.entrants.map(({ id, label, ours = false, instances }) => {
      return { label, ours, instances, ratio: this.mean(id).mean };
    });
    return { title, baseline: this.baseline.label, bars };
  }
}
