import { BadRequestException } from '@nestjs/common';
import { DecodeError, LimitError, TypeMismatchError } from '../errors/errors';
import { type Issue, createIssue } from '../errors/issue';
import type { Setup } from './options';

/** The issues of an error that the sender caused. Any other error is the program's fault. */
export function issuesOf(error: unknown): readonly Issue[] | undefined {
  if (error instanceof TypeMismatchError) return error.issues;
  return error instanceof DecodeError || error instanceof LimitError
    ? [createIssue([], 'value', error.message)]
    : undefined;
}

/** What to throw for the issues of a parameter, which was found at `key` if there is one. */
export function rejection(
  { exceptionFactory }: Setup,
  found: readonly Issue[],
  key?: string,
): unknown {
  const issues = found.map(({ segments, code, message, cause }) => {
    const issue = createIssue(key ? [key, ...segments] : segments, code, message);
    // Not enumerable: a filter can log it, and no response that holds the issue shows it.
    return cause === undefined ? issue : Object.defineProperty(issue, 'cause', { value: cause });
  });
  if (exceptionFactory) return exceptionFactory(issues);
  return new BadRequestException({
    statusCode: 400,
    error: 'Bad Request',
    message: issues.map((it) => `${it.path}: ${it.message}`),
    issues,
  });
}
