import { RuleError, TypeMismatchError } from './errors';

/** Whether the exception says what is wrong with the data, and where. */
export function isVerdict(error: unknown): error is RuleError | TypeMismatchError {
  return (
    error instanceof RuleError || (error instanceof TypeMismatchError && error.issues.length > 0)
  );
}

/** Of any realm, and of any subclass. */
export function isAggregate(error: unknown): error is AggregateError {
  const isOne =
    (typeof AggregateError === 'function' && error instanceof AggregateError) ||
    (error as Error | null)?.name === 'AggregateError';
  return isOne && Array.isArray((error as AggregateError).errors);
}

/** The exceptions in an `AggregateError` that holds a verdict at any depth, or else the one given. */
export function partsOf(error: unknown): unknown[] {
  const seen = new Set<unknown>();
  const open = (it: unknown): unknown[] => {
    if (!isAggregate(it)) return [it];
    return seen.has(it) ? [] : (seen.add(it), it.errors.flatMap(open));
  };
  const parts = open(error);
  return parts.some(isVerdict) ? parts : [error];
}
