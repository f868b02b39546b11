import { type Issue, type IssueCode, type Segment, createIssue } from '../errors/issue';

/** What a step returns in place of a value. Its issues wait in `run.pending`. */
export const FAIL = Symbol();

export type Fail = typeof FAIL;

/** An issue on its way up. Each container that it passes adds a step, so they are in reverse. */
export interface Draft {
  readonly steps: Segment[];
  readonly code: IssueCode;
  message: string;
  readonly cause?: unknown;
  /** Words that the message gets at the end of the call, once they can be masked. */
  thrown?: Thrown;
}

/** The words of an exception from the user's code, and what they must not repeat. */
export interface Thrown {
  readonly words: string;
  readonly texts: string[][];
  /** Some of its values were searched for another exception, so the texts of all count. */
  isShared: boolean;
  /** It came from an accessor, which sees the whole object. */
  readonly ofHolder: boolean;
}

/** The issues that a container has collected so far, if any. */
export type Failed = Draft[] | undefined;

export function toIssue({ steps, code, message, cause }: Draft): Issue {
  return createIssue([...steps].reverse(), code, message, cause);
}
