import { LONGEST_KEY, type Segment, shorten } from './issue';

/** A path of up to about this many characters is always given whole. */
const ORDINARY = 300;

/** The characters that the longer paths of one error may take together. */
const ROOM = 10_000;

/** About the length of the path's text. It stops counting once that is over `limit`. */
function lengthOf(segments: readonly Segment[], limit: number): number {
  let length = 0;
  for (const step of segments) {
    length += typeof step === 'string' ? Math.min(step.length, LONGEST_KEY) + 1 : 3;
    if (length > limit) break;
  }
  return length;
}

type Limiter = (segments: readonly Segment[]) => readonly Segment[];

let shared: Limiter | undefined;

/** Gives all the errors of some work one room, for work that may make an error for each value. */
export function sharingRoom<T>(work: () => T): T {
  const outer = shared;
  shared = outer ?? pathLimiter();
  try {
    return work();
  } finally {
    shared = outer;
  }
}

/**
 * Gives the function that the paths of one error go through. Each issue repeats the way to its
 * place, so whole paths would take the input's depth times its width. Once their room is used up,
 * long paths keep only their two ends.
 */
export function pathLimiter(): Limiter {
  if (shared) return shared;
  let room = ROOM;
  return (segments) => {
    if (lengthOf(segments, ORDINARY) <= ORDINARY) return segments;
    if (room > 0) {
      room -= lengthOf(segments, room);
      return segments;
    }
    const ends =
      segments.length > 7 ? [...segments.slice(0, 2), '…', ...segments.slice(-4)] : segments;
    return ends.map((step) => (typeof step === 'string' ? shorten(step, 40) : step));
  };
}
