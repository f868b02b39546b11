import { type Issue, type IssueCode, type Segment, createIssue } from '../errors/issue';

/** What a step returns in place of a value. Its issues wait in `run.pending`. */
export const FAIL = Symbol();

export type Fail = typeof FAIL;

/** An issue on its way up. Each container that it passes adds a step, so they are in reverse. */
export interface Draft {
  readonly steps: Segment[];
  readonly code: IssueCode;
  readonly message: string;
  readonly cause?: unknown;
}

/** The issues that a container has collected so far, if any. */
export type Failed = Draft[] | undefined;

export function toIssue({ steps, code, message, cause }: Draft): Issue {
  return createIssue([...steps].reverse(), code, message, cause);
}
