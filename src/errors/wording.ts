import { DefinitionError } from './errors';
import {
  type Issue,
  type IssueMessage,
  type Segment,
  movedIssue,
  notesOf,
  withNotes,
} from './issue';
import { synchronous } from './promises';

/** Gives the path of a call's value in a stream, a document or a request. */
export type OuterPath = () => readonly Segment[];

/** Shared, since a stream may read with the serializer of another copy of the package. */
const next = ((globalThis as Record<symbol, { path?: OuterPath } | undefined>)[
  Symbol.for('classwire.outerPath')
] ??= { path: undefined });

/** Has the message functions of the call that `work` makes see whole paths. */
export function wordingAt<T>(path: OuterPath, work: () => T): T {
  next.path = path;
  try {
    return work();
  } finally {
    next.path = undefined;
  }
}

/** For a call that starts. Those that the user's code makes inside it get none. */
export function takeOuterPath(): OuterPath | undefined {
  const { path } = next;
  if (path) next.path = undefined;
  return path;
}

/** The issue in the words of the first of `wordings` that has any. They see it at `wholePath`. */
export function worded(
  issue: Issue,
  wordings: readonly IssueMessage[],
  wholePath?: OuterPath,
): Issue {
  for (const wording of wordings) {
    const message: unknown =
      typeof wording === 'string'
        ? wording
        : synchronous(
            wording(wholePath ? movedIssue(issue, wholePath()) : issue),
            'A message function',
          );
    if (typeof message === 'string') {
      return withNotes({ ...issue, message }, { ...notesOf(issue), isWorded: true });
    }
    if (message !== undefined) {
      throw new DefinitionError('A message function must return a string or undefined');
    }
  }
  return issue;
}

/** The setting `messages` where none is given. */
export const NO_MESSAGES = (): undefined => undefined;
