import { follow } from '../document/paths';
import { type Place, segmentsOf } from '../document/place';
import { type Segment, formatPath } from '../errors/issue';
import { suggest } from '../errors/nearest-key';
import { cached } from '../model/cached';

/** How grave a finding is. A warning or a fatal finding makes a report not `ok`. */
export type Severity = 'info' | 'warning' | 'fatal';

/** One thing that a check has to say. */
export interface Finding {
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
  /** A finding at a place, or at steps below it that need not exist. */
  note(severity: Severity, place: Place, message: Message, below?: readonly Segment[]): void;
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
  /** By path and message. A path cuts long keys short, so several places may share one. */
  private readonly kept = new Map<string, { severity: Severity; steps: Segment[] }[]>();

  note(severity: Severity, place: Place, words: Message, below: readonly Segment[] = []): void {
    if (this.truncated.has(severity)) return;
    const nearest = follow(place, below);
    const owner = segmentsOf(nearest.place);
    const steps = [...owner, ...nearest.rest];
    const path = formatPath(steps);
    const message = typeof words === 'string' ? words : words();
    const alike = cached(this.kept, `${path} ${message}`, () => []);
    const here = alike.filter((it) => it.steps.every((step, index) => step === steps[index]));
    // An audit that reads a wrong value warns of what is fatal already.
    if (here.some((it) => it.severity === severity || it.severity === 'fatal')) return;
    alike.push({ severity, steps });
    if (++this.counts[severity] > MOST_FINDINGS) this.truncated.add(severity);
    else this.entries.push({ finding: Object.freeze({ severity, path, message }), owner });
  }
}

/** The message for a key that nothing declares. Only keys that the object lacks are suggested. */
export function unknownKey(key: string, object: object, allowed: Iterable<string>): string {
  const unused = [...allowed].filter((it) => !Object.hasOwn(object, it));
  return `the key is unknown${suggest(key, unused)}`;
}
