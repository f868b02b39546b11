import { type Segment, formatPath } from '../errors/issue';

/** A path up to this length is always given whole. */
const SHORT = 200;
const HEAD = 60;

/** Longer ones are too, until they have taken this many characters of a report. */
const ROOM_FOR_LONG = 10_000;

function spell(step: Segment): string {
  return formatPath([step]).slice(1);
}

/** Writes the paths of one report. Each finding below a long path would otherwise repeat all of it. */
export class FindingPaths {
  private room = ROOM_FOR_LONG;

  format(steps: readonly Segment[]): string {
    let tail = '';
    for (let at = steps.length; at > 0 && tail.length < SHORT;) tail = spell(steps[--at]) + tail;
    if (tail.length < SHORT) return `$${tail}`;
    if (this.room > 0) {
      const whole = formatPath(steps);
      this.room -= whole.length;
      return whole;
    }
    let head = '$';
    for (let at = 0; head.length < HEAD;) head += spell(steps[at++]);
    return `${head.slice(0, HEAD)}…${tail.slice(HEAD + 1 - SHORT)}`;
  }
}
