/** One step of a path: an object's key, or an array's index. */
export type Segment = string | number;

/** The kind of fault that an {@link Issue} reports. */
export type IssueCode =
  'type' | 'missing' | 'unknown_key' | 'value' | 'constraint' | 'cycle' | 'custom';

/** One fault in the data, and its place. */
export interface Issue {
  /** The place in wire names, such as `$.line_items[2].price`. */
  readonly path: string;
  /** The same place as keys and indexes. */
  readonly segments: readonly Segment[];
  /** The kind of fault, for a program to act on. */
  readonly code: IssueCode;
  /** What was expected, and what came. */
  readonly message: string;
  /** With the code `constraint`: the option that was not met, such as `'minLength'`. */
  readonly rule?: string;
  /** The values of the rule, such as `{ minLength: 3 }`. JSON only. */
  readonly params?: Readonly<Record<string, unknown>>;
  /** With the code `custom`: what the converter, creator, accessor or hook threw. */
  readonly cause?: unknown;
}

/** The words for an issue. A function that returns `undefined` leaves them to the next in line. */
export type IssueMessage = string | ((issue: Issue) => string | undefined);

/** What only some issues have. */
export type IssueDetails = Pick<Issue, 'rule' | 'params' | 'cause'>;

/** Keys are input, so an error that kept them whole would be as large as the sender likes. */
export const LONGEST_KEY = 200;

export function shorten(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}

/** Input as a message may show it: cut short, and with nothing that could forge a line in a log. */
export function quote(value: unknown, length = 40): string {
  if (typeof value !== 'string') return String(value);
  return JSON.stringify(shorten(value, length)).replace(
    /[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Quoted values with commas between them, at most twenty. */
export function quoteAll(values: Iterable<unknown>): string {
  const all = [...values];
  const shown = all.slice(0, 20).map((value) => quote(value));
  return shown.join(', ') + (all.length > 20 ? ` and ${all.length - 20} more` : '');
}

export function formatPath(segments: readonly Segment[]): string {
  let path = '$';
  for (const segment of segments) {
    const bare = typeof segment === 'string' && /^[A-Za-z_$][\w$]{0,199}$/.test(segment);
    path += bare ? `.${segment}` : `[${quote(segment, LONGEST_KEY)}]`;
  }
  return path;
}

/** Adds `rule` and `params` for a program to read. They are not enumerable: its keys are a set format. */
export function withRule<T extends object>(target: T, { rule, params }: IssueDetails): T {
  if (rule === undefined && !params) return target;
  return Object.defineProperties(target, { rule: { value: rule }, params: { value: params } });
}

export function createIssue(
  segments: readonly Segment[],
  code: IssueCode,
  message: string,
  { rule, params, cause }: IssueDetails = {},
): Issue {
  return {
    path: formatPath(segments),
    segments: segments.map((key) => (typeof key === 'string' ? shorten(key, LONGEST_KEY) : key)),
    code,
    message,
    ...(rule !== undefined && { rule }),
    ...(params && { params }),
    ...(cause !== undefined && { cause }),
  };
}

/** What is known of an issue beside what it shows. */
export interface Notes {
  /** Its message is the user's, so nothing masks or rewords it. */
  readonly isWorded?: boolean;
  readonly gotNull?: boolean;
}

const NOTES = Symbol.for('classwire.issueNotes');

export function notesOf(issue: Issue): Notes {
  return (issue as { [NOTES]?: Notes })[NOTES] ?? {};
}

export function withNotes(issue: Issue, { isWorded, gotNull }: Notes): Issue {
  if (!isWorded && !gotNull) return issue;
  return Object.defineProperty(issue, NOTES, { value: { isWorded, gotNull } });
}

/** The same issue at another place. */
export function movedIssue(issue: Issue, segments: readonly Segment[]): Issue {
  return withNotes(createIssue(segments, issue.code, issue.message, issue), notesOf(issue));
}
