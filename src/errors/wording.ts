import { DefinitionError } from './errors';
import type { Issue, IssueMessage } from './issue';
import { synchronous } from './promises';

/** The issue in the words of the first of `wordings` that has any. */
export function worded(issue: Issue, wordings: readonly IssueMessage[]): Issue {
  for (const wording of wordings) {
    const message: unknown =
      typeof wording === 'string' ? wording : synchronous(wording(issue), 'A message function');
    if (typeof message === 'string') return { ...issue, message };
    if (message !== undefined) {
      throw new DefinitionError('A message function must return a string or undefined');
    }
  }
  return issue;
}
