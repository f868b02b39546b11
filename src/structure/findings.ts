import { follow } from '../document/paths';
import { type Place, segmentsOf } from '../document/place';
import { type Issue, type IssueDetails, type Segment, formatPath, withRule } from '../errors/issue';
import { pathLimiter } from '../errors/long-paths';
import { suggest } from '../errors/nearest-key';
import { cached } from '../model/cached';

/** How grave a finding is. A warning or a fatal finding makes a report not `ok`. */
export type Severity = 'info' | 'warning' | 'fatal';

/** One thing that a check has to say. */
export interface Finding extends Pick<Issue, 'rule' | 'params'> {
  /** How grave it is. */
  readonly severity: Severity;
  /** The place, such as `$.rooms[2].exit`. For a missing key, where it would be. */
  readonly path: string;
  /** What was found, without the place. */
  readonly message: string;
}

export const SEVERITIES = ['fatal', 'warning', 'info'] as const;

/** For each severity apart, so that a flood of one cannot hide a graver one. */
export const MOST_FINDINGS = 1000;

/** A function is called only if the finding is kept. */
export type Message = string | (() => string);

/** Takes the findings of a walk. */
export interface Sink {
  /** A finding at a place, or at steps below it that need not exist. It keeps no `below`. */
  note(
    severity: Severity,
    place: Place,
    message: Message,
    below?: readonly Segment[],
    details?: IssueDetails,
  ): void;
}

/** A finding, and the path of the report that owns it: that of the nearest value that exists. */
export interface Entry {
  readonly finding: Finding;
  readonly owner: readonly Segment[];
}

/** Keeps findings for a report, each once. */
export class Findings implements Sink {
  readonly entries: Entry[] = [];
  /** The severities of which there were too many. */
  readonly truncated = new Set<Severity>();
  private readonly counts = { info: 0, warning: 0, fatal: 0 };
  private readonly limit = pathLimiter();
  /** What was said of each value, by its holder and key: a path would cost its depth each time. */
  private readonly said = new Map<unknown, Map<unknown, Set<string>>>();

  note(
    severity: Severity,
    place: Place,
    words: Message,
    below: readonly Segment[] = [],
    details: IssueDetails = {},
  ): void {
    if (this.truncated.has(severity)) return;
    const { place: nearest, rest } = follow(place, below);
    const message = typeof words === 'string' ? words : words();
    const siblings = cached(this.said, nearest.holder, () => new Map());
    const said = cached(siblings, nearest.key, () => new Set());
    const saying = `${JSON.stringify(rest)} ${message}`;
    // An audit that reads a wrong value warns of what is fatal already.
    if (said.has(`${severity} ${saying}`) || said.has(`fatal ${saying}`)) return;
    said.add(`${severity} ${saying}`);
    if (++this.counts[severity] > MOST_FINDINGS) return void this.truncated.add(severity);
    const owner = segmentsOf(nearest);
    const path = formatPath(this.limit([...owner, ...rest]));
    this.entries.push({
      finding: Object.freeze(withRule({ severity, path, message }, details)),
      owner,
    });
  }
}

/** The message for a key that nothing declares. Only keys that the object lacks are suggested. */
export function unknownKey(key: string, object: object, allowed: Iterable<string>): string {
  const unused = [...allowed].filter((it) => !Object.hasOwn(object, it));
  return `the key is unknown${suggest(key, unused)}`;
}
