import { refusePromise } from '../errors/errors';

/** The result of a user's function, unless it is a promise, which would pass for a yes. */
export function synchronous<T>(result: T | Promise<T>, complaint: string): T {
  if (typeof (result as Promise<T> | undefined)?.then !== 'function') return result as T;
  return refusePromise(result, complaint);
}
