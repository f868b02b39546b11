/** One for all installed copies of the package: a model may import another than the one that reads it. */
const current = ((globalThis as Record<symbol, { context: unknown } | undefined>)[
  Symbol.for('classwire.context')
] ??= { context: undefined });

/**
 * The `context` of the call that is running this function, or undefined if it has none. In Nest it
 * is the request. It is gone after an `await`.
 *
 * @example
 * ```ts
 * const Price = t.refine(Number, (it) => it <= (callContext<number>() ?? 0), 'Too dear');
 * deserialize('5', Price, { context: 10 });
 * ```
 */
export function callContext<T = unknown>(): T | undefined {
  return current.context as T | undefined;
}

/** Runs `work` with this context, or without one with that of the call around it. */
export function inContext<T>(context: unknown, work: () => T): T {
  if (context === undefined) return work();
  const outer = current.context;
  current.context = context;
  try {
    return work();
  } finally {
    current.context = outer;
  }
}
