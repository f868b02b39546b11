import { LimitError, isStackOverflow } from '../errors/errors';
import { type Segment, formatPath, shorten } from '../errors/issue';
import type { Settings } from '../model/settings';

export function tooDeep({ maxDepth }: Settings, segments: readonly Segment[]): LimitError {
  const place = shorten(formatPath(segments), 100);
  return new LimitError(
    'maxDepth',
    `The data is nested deeper than maxDepth (${maxDepth}) at ${place}`,
  );
}

/** Runs a recursive walk, which under a raised `maxDepth` may run out of stack. */
export function withinStack<T>({ maxDepth }: Settings, walk: () => T): T {
  try {
    return walk();
  } catch (cause) {
    if (!isStackOverflow(cause)) throw cause;
    const message = `The data is nested deeper than the stack allows, with maxDepth at ${maxDepth}`;
    throw new LimitError('maxDepth', message, { cause });
  }
}
