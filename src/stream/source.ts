import type { Rule } from '../model/check-options';

/** As much of a web `ReadableStream` as is used, so that no one library's typings are needed. */
interface WebStream<T> {
  getReader(): {
    read(): Promise<{ done: false; value: T } | { done: true }>;
    cancel(): Promise<void>;
    releaseLock(): void;
  };
}

/** A Node stream, a web stream or any iterable. */
export type Source<T> = AsyncIterable<T> | Iterable<T> | WebStream<T>;

/** An iterator that closes its source when it is stopped early. */
export type Stoppable<T> = Required<AsyncIterableIterator<T, void>>;

export const aSource: Rule = [
  'a stream or an iterable',
  (it) =>
    typeof it === 'object' &&
    it !== null &&
    (Symbol.asyncIterator in it || Symbol.iterator in it || 'getReader' in it),
];

/** Not every browser's web streams are iterable. */
function iterableOf<T>(source: Source<T>): AsyncIterable<T> | Iterable<T> {
  return Symbol.asyncIterator in source || Symbol.iterator in source ? source : readAll(source);
}

async function* readAll<T>(stream: WebStream<T>): AsyncGenerator<T> {
  const reader = stream.getReader();
  try {
    for (let next; !(next = await reader.read()).done;) yield next.value;
  } finally {
    await reader.cancel().finally(() => reader.releaseLock());
  }
}

/**
 * Runs a generator over a source. One that is stopped before its first step runs none of its code,
 * so then the source is closed here.
 */
export function consume<T, Out>(
  source: Source<T>,
  run: (input: AsyncIterable<T> | Iterable<T>) => Stoppable<Out>,
): AsyncIterableIterator<Out> {
  const generator = run(iterableOf(source));
  let touched = false;
  const stop = async <R>(stopped: () => Promise<R>): Promise<R> => {
    const closing = touched ? undefined : close(source);
    touched = true;
    return (await Promise.all([stopped(), closing]))[0];
  };
  return {
    [Symbol.asyncIterator]() {
      return this;
    },
    next() {
      touched = true;
      return generator.next();
    },
    return: () => stop(() => generator.return()),
    throw: (error) => stop(() => generator.throw(error)),
  };
}

/**
 * Streams come first, since their own iterators have the same gap. Each kind is told by a second
 * member, because on a mere collection a method such as `destroy` may delete the data.
 */
async function close(source: object): Promise<void> {
  const closable = source as Partial<Record<'destroy' | 'cancel' | 'return', () => unknown>>;
  if ('pipe' in source && closable.destroy) await closable.destroy();
  else if ('getReader' in source) await closable.cancel?.();
  else if ('next' in source) await closable.return?.();
}
