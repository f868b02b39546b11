import type { Place } from '../document/place';
import type { Segment } from '../errors/issue';
import type { Message, Severity, Sink } from './findings';
import type { Spec } from './spec';

/** The trials of one check, by the array or object that was tried. */
export type Trials = Map<unknown, readonly Trial[]>;

/** A fault near the top tells more about which structure was meant than many further down. */
const FADE = 1 / 16;

/** Measures how far a value is from a structure, and keeps no findings. */
export class Trial implements Sink {
  isClean = true;
  private distance = 0;

  constructor(
    readonly spec: Spec,
    private readonly depth: number,
  ) {}

  note(severity: Severity, place: Place, _: Message, below: readonly Segment[] = []): void {
    if (severity !== 'info') this.add(1, place.depth + below.length);
  }

  /** Counts the faults of a trial further down. */
  include({ isClean, distance, depth }: Trial): void {
    if (!isClean) this.add(distance, depth);
  }

  isCloserThan(other: Trial): boolean {
    return this.isClean || this.distance < other.distance;
  }

  private add(distance: number, depth: number): void {
    this.isClean = false;
    this.distance += distance * FADE ** (depth - this.depth);
  }
}
