/** One timed call. A promise that it returns is awaited. */
export type Task = () => unknown;

const SAMPLE_MS = 20;

/** Holds the latest result, so that the optimiser can't drop the work that made it. */
export const sink: { value?: unknown } = {};

/** Milliseconds per call. */
async function sample(task: Task, calls: number): Promise<number> {
  const start = performance.now();
  for (let call = 0; call < calls; call++) {
    const result = task();
    // A string built by joining is a tree until it is first read; its user would pay for that.
    if (typeof result === 'string') sink.value = result.charCodeAt(result.length >> 1);
    else sink.value = result instanceof Promise ? await result : result;
  }
  return (performance.now() - start) / calls;
}

/** Runs a task for about this long, and returns the milliseconds per call that it ended on. */
async function runFor(milliseconds: number, task: Task): Promise<number> {
  const end = performance.now() + milliseconds;
  let time = await sample(task, 1);
  for (let calls = 2; performance.now() < end; calls *= 2) {
    time = await sample(task, Math.min(calls, Math.ceil(SAMPLE_MS / time)));
  }
  return time;
}

/** Returns the milliseconds per call once V8 has had time to optimise the task. */
async function warmUp(task: Task): Promise<number> {
  const time = await runFor(150, task);
  // A large function takes thousands of calls. Quicker tasks have had those by now, and much slower
  // ones make them in their own loops. A reader that is not yet compiled takes tens of milliseconds.
  return time > 0.02 && time < 50 ? runFor(400, task) : time;
}

/** A call that makes megabytes of garbage needs a few in a row to pay its share of collecting it. */
function callsPerSample(time: number): number {
  return Math.max(Math.ceil(SAMPLE_MS / time), Math.min(5, Math.floor((SAMPLE_MS * 6) / time)));
}

function shuffled<T>(items: T[]): T[] {
  const keyed = items.map((item) => ({ item, key: Math.random() }));
  return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function geometricMean(values: number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/** Values by group, then by name. */
export type Grid<T> = Record<string, Record<string, T>>;

export function mapValues<T, U>(
  record: Record<string, T>,
  map: (value: T, key: string) => U,
): Record<string, U> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, map(value, key)]));
}

/**
 * The median milliseconds per call of each task. Put tasks that are compared in one group: in each
 * round they run back to back, in a new order, so that drift and left-over garbage hit all alike.
 */
export async function measure(tasks: Grid<Task>, rounds: number): Promise<Grid<number>> {
  const cells = mapValues(tasks, (group) =>
    mapValues(group, (task) => ({ task, calls: 1, times: [] as number[] })),
  );
  const groups = Object.values(cells).map((group) => Object.values(group));
  // All warm up before any is timed, so code shared between models has seen them all.
  for (const cell of groups.flat()) {
    cell.calls = callsPerSample(await warmUp(cell.task));
  }
  for (const group of groups) {
    // The first round only settles the number of calls in a sample.
    for (let round = 0; round <= rounds; round++) {
      for (const cell of shuffled(group)) {
        const time = await sample(cell.task, cell.calls);
        if (round === 0) cell.calls = callsPerSample(time);
        else cell.times.push(time);
      }
    }
  }
  return mapValues(cells, (group) => mapValues(group, ({ times }) => median(times)));
}

/** The quickest of several ways to do one thing, by a short trial. */
export async function quickest(tasks: Task[]): Promise<Task> {
  const best = tasks.map(() => Infinity);
  for (let trial = 0; trial < 3; trial++) {
    for (const [index, task] of tasks.entries()) {
      best[index] = Math.min(best[index], await runFor(10, task));
    }
  }
  return tasks[best.indexOf(Math.min(...best))];
}

/** Like `measure`, for groups that are compared with each other too: all share each round. */
export async function measureTogether(tasks: Grid<Task>, rounds: number): Promise<Grid<number>> {
  const all = Object.entries(tasks).flatMap(([group, named]) =>
    Object.entries(named).map(([name, task]) => [`${group}/${name}`, task]),
  );
  const { times } = await measure({ times: Object.fromEntries(all) }, rounds);
  return mapValues(tasks, (named, group) =>
    mapValues(named, (_, name) => times[`${group}/${name}`]),
  );
}
