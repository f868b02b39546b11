import { DecodeError, LimitError, TypeMismatchError } from '../errors/errors';
import { type Issue, createIssue } from '../errors/issue';
import { NO_MESSAGES, worded } from '../errors/wording';
import type { SerializerSettings } from '../model/settings';

/** The issues of an error that the sender caused. Any other error is the program's fault. */
export function issuesOf(
  error: unknown,
  { messages = NO_MESSAGES }: SerializerSettings,
): readonly Issue[] | undefined {
  if (error instanceof TypeMismatchError) return error.issues;
  return error instanceof DecodeError || error instanceof LimitError
    ? [worded(createIssue([], 'value', error.message), [messages])]
    : undefined;
}
