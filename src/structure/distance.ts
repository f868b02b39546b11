import type { Place } from '../document/place';
import type { Segment } from '../errors/issue';
import type { Message, Severity, Sink } from './findings';
import type { Spec } from './spec';

/** What one check has measured, by array or object. */
export type Distances = Map<unknown, readonly Distance[]>;

/** A fault near the top tells more about which structure was meant than many further down. */
const FADE = 1 / 16;

/** Measures how far a value is from a structure, and keeps no findings. */
export class Distance implements Sink {
  isClean = true;
  private sum = 0;

  constructor(
    readonly spec: Spec,
    private readonly depth: number,
  ) {}

  note(severity: Severity, place: Place, _: Message, below: readonly Segment[] = []): void {
    if (severity !== 'info') this.add(1, place.depth + below.length);
  }

  /** Counts the faults of a value further down. */
  include({ isClean, sum, depth }: Distance): void {
    if (!isClean) this.add(sum, depth);
  }

  isCloserThan(other: Distance): boolean {
    return this.isClean || this.sum < other.sum;
  }

  private add(faults: number, depth: number): void {
    this.isClean = false;
    this.sum += faults * FADE ** (depth - this.depth);
  }
}
