import { DecodeError, LimitError, TypeMismatchError } from '../errors/errors';
import { type Issue, createIssue } from '../errors/issue';

/** The issues of an error that the sender caused. Any other error is the program's fault. */
export function issuesOf(error: unknown): readonly Issue[] | undefined {
  if (error instanceof TypeMismatchError) return error.issues;
  return error instanceof DecodeError || error instanceof LimitError
    ? [createIssue([], 'value', error.message)]
    : undefined;
}
