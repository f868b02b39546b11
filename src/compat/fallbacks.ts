/** A class that the stock libraries handle, at their own speed. */
export interface Fallback {
  /** The class. It is `Object` where the reason holds for every class. */
  readonly type: abstract new (...args: never[]) => unknown;
  /** What `classwire/compat` does not understand about it. */
  readonly reason: string;
}

const reasons = new Map<Fallback['type'], Set<string>>();

/** Records that the class goes to a stock library. A reason is listed once, however often it is noted. */
export function noteFallback(type: unknown, reason: string): void {
  const key = (typeof type === 'function' ? type : Object) as Fallback['type'];
  reasons.set(key, (reasons.get(key) ?? new Set<string>()).add(reason));
}

/**
 * The classes that have gone to class-validator or class-transformer so far, each with the reason.
 * A class is judged when it is first used.
 *
 * @example
 * ```ts
 * for (const { type, reason } of fallbacks()) console.log(type.name, reason);
 * ```
 */
export function fallbacks(): Fallback[] {
  return [...reasons].flatMap(([type, own]) => [...own].map((reason) => ({ type, reason })));
}
