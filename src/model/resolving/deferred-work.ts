import { DefinitionError } from '../../errors/errors';

type Task = () => void;

const placedErrors = new WeakSet<Error>();

/**
 * The work that resolving a type has put off, each piece with the place that its errors name.
 *
 * A class's model is handed out empty and filled from here. For `class Node { next: Node }`, the
 * member `next` finds the model of `Node` in the cache, and nothing recurses.
 */
export class DeferredWork {
  #tasks: Task[] = [];
  #checks: Task[] = [];
  #place = '';

  /** Runs `start`, then the tasks that it leads to, then their checks. */
  complete<T>(start: () => T): T {
    // A sample's constructor may call the serializer while another type is being resolved.
    const [tasks, checks] = [this.#tasks, this.#checks];
    this.#tasks = [];
    this.#checks = [];
    try {
      const result = start();
      for (const task of this.#tasks) task();
      for (const check of this.#checks) check();
      return result;
    } finally {
      this.#tasks = tasks;
      this.#checks = checks;
    }
  }

  /** Runs a task after the current one, which keeps recursive types off the call stack. */
  later(task: Task): void {
    this.#tasks.push(this.#placed(task));
  }

  /** Runs a check once every model is complete. */
  finally(check: Task): void {
    this.#checks.push(this.#placed(check));
  }

  /** Runs a task, and puts `place` before the message of any `DefinitionError` that it causes. */
  at<T>(place: string, task: () => T): T {
    const outer = this.#place;
    this.#place = place;
    try {
      return task();
    } catch (error) {
      if (place && error instanceof DefinitionError && !placedErrors.has(error)) {
        placedErrors.add(error);
        const { message, stack } = error;
        error.message = `${place}: ${message}`;
        error.stack = stack?.replace(message, () => error.message);
      }
      throw error;
    } finally {
      this.#place = outer;
    }
  }

  #placed(task: Task): Task {
    const place = this.#place;
    return () => this.at(place, task);
  }
}
