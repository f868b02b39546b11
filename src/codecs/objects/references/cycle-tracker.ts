import type { ObjectModel } from '../../../model/type-model';
import { FAIL } from '../../failure';

/** An instance that is read or written under `references`, or with no `model` a list. */
export interface Visit {
  model?: ObjectModel;
  /** Its place among the objects that have been begun, from 1. On writing, that is its id. */
  order?: number;
  /** It is done, and so is all that it leads to. */
  whole?: boolean;
  /** Reading: the instance, as soon as there is one, or `FAIL`. */
  result?: unknown;
}

/** An object whose members are under way. */
interface Frame {
  readonly visit: Visit;
  readonly order: number;
  /** The innermost open object, this one included, that a creator is to make. */
  readonly creator: Visit | undefined;
  /** How many visits and tasks were pending when it was begun. */
  readonly visits: number;
  readonly tasks: number;
  /** The earliest object that is not whole and that it leads to. */
  reach: number;
}

/**
 * Knows which objects lie on a cycle, by Tarjan's method. In student -> course -> `$ref` student,
 * the course is done before the student is, but both become whole only when the student is done.
 */
export class CycleTracker {
  /** Counts the references to objects that were not whole. */
  loops = 0;
  #begun = 0;
  readonly #frames: Frame[] = [];
  readonly #visits: Visit[] = [];
  readonly #tasks: (() => unknown)[] = [];

  /** The object whose members are under way. */
  get current(): Visit | undefined {
    return this.#frames.at(-1)?.visit;
  }

  enter(visit: Visit): void {
    this.#frames.push({
      visit,
      order: (visit.order = ++this.#begun),
      creator: visit.model?.creator ? visit : this.#frames.at(-1)?.creator,
      visits: this.#visits.length,
      tasks: this.#tasks.length,
      reach: Infinity,
    });
    this.#visits.push(visit);
  }

  /** Notes a reference to a begun object. Gives the class with a creator on the cycle that it closes. */
  refer({ whole, order = 0 }: Visit): ObjectModel | undefined {
    if (whole) return undefined;
    const frame = this.#frames.at(-1) as Frame;
    frame.reach = Math.min(frame.reach, order);
    this.loops++;
    return (frame.creator?.order ?? 0) >= order ? frame.creator?.model : undefined;
  }

  /** Puts a task off while the current object lies on a cycle. False if it can run now. */
  defers(task: () => unknown): boolean {
    const frame = this.#frames.at(-1);
    return Boolean(frame && frame.reach <= frame.order && this.#tasks.push(task));
  }

  /** Ends the current object, and runs the tasks that waited for it. False if it or a task failed. */
  leave(succeeded: boolean): boolean {
    const { order, reach, visits, tasks } = this.#frames.pop() as Frame;
    if (reach < order) {
      const outer = this.#frames.at(-1) as Frame;
      outer.reach = Math.min(outer.reach, reach);
      return succeeded;
    }
    const waiting = this.#tasks.splice(tasks);
    const isSound = succeeded && waiting.every((task) => task() !== FAIL);
    for (const visit of this.#visits.splice(visits)) {
      visit.whole = true;
      if (!isSound) visit.result = FAIL;
    }
    return isSound;
  }
}
