import type { Workload } from '../workloads/workloads';
import type { Task } from './measure';

/** A native call, over which times are given. */
export interface Baseline {
  direction: 'read' | 'write';
  /** The call, as it is shown. */
  label: string;
  taskFor(document: Pick<Workload, 'text' | 'plain'>): Task;
}

export const nativeRead = {
  direction: 'read',
  label: 'JSON.parse(text)',
  taskFor({ text }: Pick<Workload, 'text'>): Task {
    return () => JSON.parse(text);
  },
} satisfies Baseline;

export const nativeReadBytes: Baseline = {
  direction: 'read',
  label: 'JSON.parse(bytes.toString())',
  taskFor({ text }) {
    const bytes = Buffer.from(text);
    return () => JSON.parse(bytes.toString());
  },
};

export const nativeWrite: Baseline = {
  direction: 'write',
  label: 'JSON.stringify(plain)',
  taskFor({ plain }) {
    return () => JSON.stringify(plain);
  },
};

export const nativeWriteBytes: Baseline = {
  direction: 'write',
  label: 'Buffer.from(JSON.stringify(plain))',
  taskFor({ plain }) {
    return () => Buffer.from(JSON.stringify(plain));
  },
};
