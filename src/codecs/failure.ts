import {
  type Issue,
  type IssueCode,
  type IssueDetails,
  type IssueMessage,
  type Segment,
  createIssue,
} from '../errors/issue';
import { pathLimiter } from '../errors/long-paths';
import { worded } from '../errors/wording';

/** What a step returns in place of a value. Its issues wait in `run.pending`. */
export const FAIL = Symbol();

export type Fail = typeof FAIL;

/** An issue on its way up. Each container that it passes adds a step, so they are in reverse. */
export interface Draft extends IssueDetails {
  readonly steps: Segment[];
  readonly code: IssueCode;
  message: string;
  /** The user's words for it, nearest first. They wait for the end, when the path is known. */
  wordings?: IssueMessage[];
  /** It only stands for these, whose paths go on from its own. */
  readonly bundled?: readonly Draft[];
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

/** Calls `visit` for each issue in order, with a path that holds only during the call. */
export function eachDraft(
  drafts: readonly Draft[],
  visit: (draft: Draft, path: readonly Segment[]) => void,
  path: Segment[] = [],
): void {
  const { length } = path;
  for (const draft of drafts) {
    for (let index = draft.steps.length; index--;) path.push(draft.steps[index]);
    if (draft.bundled) eachDraft(draft.bundled, visit, path);
    else visit(draft, path);
    path.length = length;
  }
}

export function toIssues(drafts: readonly Draft[]): Issue[] {
  const issues: Issue[] = [];
  const limit = pathLimiter();
  eachDraft(drafts, (draft, path) => {
    issues.push(
      worded(createIssue(limit(path), draft.code, draft.message, draft), draft.wordings ?? []),
    );
  });
  return issues;
}

/** The whole path of one among the drafts. */
export function pathOf({ steps }: Draft, drafts: readonly Draft[]): Segment[] {
  let found = [...steps].reverse();
  eachDraft(drafts, (draft, path) => {
    if (draft.steps === steps) found = [...path];
  });
  return found;
}
