import { BadRequestException } from '@nestjs/common';
import { type Issue, createIssue } from '../../errors/issue';
import { pathLimiter } from '../../errors/long-paths';
import { synchronous } from '../../errors/promises';
import type { Setup } from '../setup';

/** What to throw for the issues of a parameter, which was found at `key` if there is one. */
export function rejection(
  { exceptionFactory }: Setup,
  found: readonly Issue[],
  key?: string,
): unknown {
  const limit = pathLimiter();
  const issues = found.map(({ segments, code, message, cause, ...rule }) => {
    const issue = createIssue(limit(key ? [key, ...segments] : segments), code, message, rule);
    // Not enumerable: a filter can log it, and no response that holds the issue shows it.
    return cause === undefined ? issue : Object.defineProperty(issue, 'cause', { value: cause });
  });
  if (exceptionFactory) return synchronous(exceptionFactory(issues), 'The exceptionFactory');
  return new BadRequestException({
    statusCode: 400,
    error: 'Bad Request',
    message: issues.map((it) => `${it.path}: ${it.message}`),
    issues,
  });
}
