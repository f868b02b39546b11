import type { Kind, Workload } from '../workloads/workloads';
import {
  type Baseline,
  nativeRead,
  nativeReadBytes,
  nativeWrite,
  nativeWriteBytes,
} from './baselines';
import { checkRefusal, checkValue, checkWritten } from './check';
import type { Calls, Contender } from './contenders';
import { type Task, quickest } from './measure';

/** One thing that contenders do on every workload, such as reading text. */
export interface Contest {
  title: string;
  baseline: Baseline;
  /** The workloads that it runs on. */
  kinds: Kind[];
  /** Checks a contender's output and returns its timed call; nothing if it has none. */
  enter(calls: Calls, workload: Workload, contender: Contender): Promise<Task | undefined>;
}

const isoDate = /^\d{4}-\d\d-\d\dT[\d:.]+Z$/;
const encoder = new TextEncoder();

/** What a contender writes from: its own instances, or else plain objects that hold `Date`s. */
function valueToWrite(calls: Calls, { text }: Workload, { instances }: Contender): unknown {
  if (instances) return calls.read?.(text);
  return JSON.parse(text, (_, value) =>
    typeof value === 'string' && isoDate.test(value) ? new Date(value) : value,
  );
}

function checkReader(read: (text: string) => unknown, workload: Workload, who: Contender): void {
  checkValue(read(workload.text), workload, who.instances);
  if (who.checks.includes('read')) checkRefusal(read, workload);
}

const readBytes: Contest = {
  title: 'Reading bytes',
  baseline: nativeReadBytes,
  kinds: ['main', 'layout', 'few keys', 'exact', 'dates'],
  async enter({ read, readBytes }, workload, contender) {
    if (!read) return undefined;
    const call = readBytes ?? ((input: Buffer) => read(input.toString()));
    checkReader((text) => call(Buffer.from(text)), workload, contender);
    const bytes = Buffer.from(workload.text);
    return () => call(bytes);
  },
};

const readText: Contest = {
  title: 'Reading text',
  baseline: nativeRead,
  kinds: readBytes.kinds,
  async enter({ read }, workload, contender) {
    if (!read) return undefined;
    checkReader(read, workload, contender);
    const { text } = workload;
    return () => read(text);
  },
};

const writeBytes: Contest = {
  title: 'Writing bytes',
  baseline: nativeWriteBytes,
  kinds: ['main', 'exact', 'dates'],
  async enter(calls, workload, contender) {
    const { write, writeBytes } = calls;
    if (!write) return undefined;
    const value = valueToWrite(calls, workload, contender);
    const routes = writeBytes
      ? [() => writeBytes(value)]
      : [() => Buffer.from(write(value)), () => encoder.encode(write(value))];
    for (const route of routes) checkWritten(route(), workload);
    return routes.length > 1 ? quickest(routes) : routes[0];
  },
};

const writeText: Contest = {
  title: 'Writing text',
  baseline: nativeWrite,
  kinds: writeBytes.kinds,
  async enter(calls, workload, contender) {
    const { write } = calls;
    if (!write) return undefined;
    const value = valueToWrite(calls, workload, contender);
    checkWritten(write(value), workload);
    return () => write(value);
  },
};

// Nothing native does the next two jobs, so the text calls only give the scale.
const fromPlain: Contest = {
  title: '`fromPlain`',
  baseline: nativeRead,
  kinds: ['main', 'dates'],
  async enter({ fromPlain }, workload) {
    if (!fromPlain) return undefined;
    const data: unknown = JSON.parse(workload.text);
    checkValue(fromPlain(data), workload, true);
    // Every call gets the same data, so none may change it.
    checkValue(data, workload, false);
    return () => fromPlain(data);
  },
};

const toPlain: Contest = {
  title: '`toPlain`',
  baseline: nativeWrite,
  kinds: fromPlain.kinds,
  async enter(calls, workload, contender) {
    const { toPlain } = calls;
    if (!toPlain) return undefined;
    const value = valueToWrite(calls, workload, contender);
    checkWritten(JSON.stringify(toPlain(value)), workload);
    return () => toPlain(value);
  },
};

export const contests = { readBytes, readText, writeBytes, writeText, fromPlain, toPlain };
export type ContestName = keyof typeof contests;
