import { refusePromise } from './errors';

/** Of any realm. Other objects with a `then`, such as a query builder, run nothing until awaited. */
export function isPromise(value: unknown): value is Promise<unknown> {
  return (
    typeof value === 'object' &&
    (value as Partial<Promise<unknown>> | null)?.[Symbol.toStringTag] === 'Promise'
  );
}

/** Refuses a promise from the user's code: what it goes on to reject would have passed unchecked. */
export function synchronous<T>(result: T, who: string): T {
  return isPromise(result) ? refusePromise(result, `${who} cannot be async`) : result;
}

/** For a value that may be a promise which nobody will await: its rejection would end the process. */
export function neverAwaited<T>(value: T): T {
  if (isPromise(value)) value.then(undefined, () => {});
  return value;
}
