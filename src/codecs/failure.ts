import {
  type Issue,
  type IssueCode,
  type IssueDetails,
  type IssueMessage,
  type Notes,
  type Segment,
  createIssue,
  withNotes,
} from '../errors/issue';
import { pathLimiter } from '../errors/long-paths';
import { NO_MESSAGES, type OuterPath, worded } from '../errors/wording';

/** What a step returns in place of a value. Its issues wait in `run.pending`. */
export const FAIL = Symbol();

export type Fail = typeof FAIL;

/** An issue on its way up. Each container that it passes adds a step, so they are in reverse. */
export interface Draft extends IssueDetails, Notes {
  readonly steps: Segment[];
  readonly code: IssueCode;
  message: string;
  /** The user's words for it, nearest first. They wait for the end, when the path is known. */
  wordings?: IssueMessage[];
  /** It only stands for these, whose paths go on from its own. */
  readonly bundled?: readonly Draft[];
  /** Words that the message gets at the end of the call, once they can be masked. */
  thrown?: Thrown;
  /** It repeats an issue of a thrown error, this many steps below the code that threw. */
  readonly relayedFrom?: number;
  /** An accessor has named a member of its object, so the accessor's own key is no step of it. */
  skipsStep?: boolean;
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

/** The drafts take the final messages too. `messages` is the setting. */
export function toIssues(
  drafts: readonly Draft[],
  messages: IssueMessage,
  outerPath?: OuterPath,
): Issue[] {
  const issues: Issue[] = [];
  const [limit, limitWhole] = [pathLimiter(), pathLimiter()];
  const last = messages === NO_MESSAGES ? [] : [messages];
  eachDraft(drafts, (draft, path) => {
    const issue = worded(
      withNotes(createIssue(limit(path), draft.code, draft.message, draft), draft),
      draft.isWorded ? [] : (draft.wordings ?? []).concat(last),
      outerPath && (() => limitWhole([...outerPath(), ...path])),
    );
    draft.message = issue.message;
    issues.push(issue);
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
