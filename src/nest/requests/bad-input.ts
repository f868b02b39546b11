import { BadRequestException } from '@nestjs/common';
import { type Issue, createIssue, notesOf, withNotes } from '../../errors/issue';
import { pathLimiter } from '../../errors/long-paths';
import { synchronous } from '../../errors/promises';
import type { Setup } from '../setup';
import { shared } from '../wrappings';

/** The issues of a parameter, which was found at `key` if there is one. */
export function located(found: readonly Issue[], key?: string): Issue[] {
  const limit = pathLimiter();
  return found.map((it) => {
    const { segments, code, message, cause, ...rule } = it;
    const issue = createIssue(limit(key ? [key, ...segments] : segments), code, message, rule);
    withNotes(issue, notesOf(it));
    // Not enumerable: a filter can log it, and no response that holds the issue shows it.
    return cause === undefined ? issue : Object.defineProperty(issue, 'cause', { value: cause });
  });
}

const rejections = shared('rejections', () => new WeakSet<object>());

/** Tells bad input from what the handler throws. */
export function isRejection(error: unknown): boolean {
  return rejections.has(error as object);
}

/** What to throw for the issues of a parameter. */
export function rejection({ exceptionFactory }: Setup, issues: readonly Issue[]): unknown {
  const error = exceptionFactory
    ? synchronous(exceptionFactory(issues), 'The exceptionFactory')
    : new BadRequestException({
        statusCode: 400,
        error: 'Bad Request',
        message: issues.map((it) => `${it.path}: ${it.message}`),
        issues,
      });
  if (error instanceof Error) rejections.add(error);
  return error;
}
