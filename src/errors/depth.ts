import { LimitError, isStackOverflow } from './errors';
import { type Segment, formatPath, shorten } from './issue';

interface Limits {
  readonly maxDepth: number;
}

/** The place is a path, or words such as `line 3`. */
export function tooDeep({ maxDepth }: Limits, at: readonly Segment[] | string): LimitError {
  const place = typeof at === 'string' ? at : shorten(formatPath(at), 100);
  return new LimitError(
    'maxDepth',
    `The data is nested deeper than maxDepth (${maxDepth}) at ${place}`,
  );
}

/** The error to throw for a caught one: under a raised `maxDepth`, a walk may run out of stack. */
export function explainOverflow({ maxDepth }: Limits, cause: unknown): unknown {
  if (!isStackOverflow(cause)) return cause;
  const message = `The data is nested deeper than the stack allows, with maxDepth at ${maxDepth}`;
  return new LimitError('maxDepth', message, { cause });
}

export function withinStack<T>(limits: Limits, walk: () => T): T {
  try {
    return walk();
  } catch (error) {
    throw explainOverflow(limits, error);
  }
}
