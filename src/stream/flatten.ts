import type { Stoppable } from './source';

/**
 * The values of each run in turn, as `yield*` would give them. A value that is at hand costs one
 * settled promise here, where an asynchronous generator takes longer than reading a small item.
 * A run must not throw, since that would leave `runs` open.
 */
export function flatten<T>(runs: AsyncGenerator<Iterator<T>, void>): Stoppable<T> {
  let run: Iterator<T> | undefined;
  let waiting = 0;
  let latest: Promise<unknown> = Promise.resolve();

  /** Calls that overlap are answered in order, as a generator's are. */
  function inTurn<R>(call: () => Promise<R>): Promise<R> {
    const turn = waiting++ ? latest.then(call, call) : call();
    return (latest = turn.finally(() => waiting--));
  }

  async function advance(): Promise<IteratorResult<T, void>> {
    for (;;) {
      const step = run?.next();
      if (step && !step.done) return step;
      const next = await runs.next();
      if (next.done) return next;
      run = next.value;
    }
  }

  function stop(end: () => Promise<unknown>): Promise<IteratorResult<T, void>> {
    return inTurn(async () => {
      run = undefined;
      await end();
      return { done: true, value: undefined };
    });
  }

  return {
    [Symbol.asyncIterator]() {
      return this;
    },
    next() {
      const step = waiting ? undefined : run?.next();
      return step && !step.done ? Promise.resolve(step) : inTurn(advance);
    },
    return: () => stop(() => runs.return()),
    throw: (error) => stop(() => runs.throw(error)),
  };
}
