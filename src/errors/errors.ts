import { DefinitionError } from './definition-errors';
import { addHints, hintsFor } from './hints';
import { type Issue, shorten } from './issue';
import { JsonError, brand } from './json-error';

export * from './definition-errors';
export { JsonError };

/** The input is not JSON, or is not in a readable encoding. */
export class DecodeError extends JsonError {
  constructor(
    /** The cause in plain words, without the place. */
    readonly reason: string,
    /** The line of the fault, from 1. */
    readonly line: number,
    /** The column of the fault, from 1. */
    readonly column: number,
    options?: { cause?: unknown },
  ) {
    super(`Invalid JSON at line ${line}, column ${column}: ${reason}`, options);
  }
}

/**
 * The JSON does not fit the type.
 *
 * @example
 * ```ts
 * try {
 *   deserialize('{"name":1}', User);
 * } catch (error) {
 *   if (error instanceof TypeMismatchError) console.log(error.issues[0]?.path); // $.name
 * }
 * ```
 */
export class TypeMismatchError extends JsonError {
  constructor(
    /** Every fault that was found, up to `maxIssues`. */
    readonly issues: readonly Issue[],
  ) {
    super(listIssues('The JSON does not fit the type', issues), firstCause(issues));
    const hints = hintsFor(issues);
    if (hints) addHints(this, hints, new Error());
  }
}

/** A value cannot be written so that it reads back. */
export class EncodeError extends JsonError {
  constructor(
    /** Every fault that was found, up to `maxIssues`. */
    readonly issues: readonly Issue[],
  ) {
    super(listIssues('The value cannot be written', issues), firstCause(issues));
    const hints = hintsFor(issues);
    if (hints) addHints(this, hints, new Error());
  }
}

/** What a {@link RuleError} may say beside its message. */
export interface RuleErrorOptions {
  /** The member at fault, by its name in the class. The issue is at its place on the wire. */
  member?: string;
  /** Becomes the issue's `rule`. */
  rule?: string;
  /** Becomes the issue's `params`, as JSON. */
  params?: Readonly<Record<string, unknown>>;
}

/**
 * For your own code to throw: it becomes a `constraint` issue with exactly this message.
 *
 * @example
 * ```ts
 * throw new RuleError('A company needs a VAT number', { member: 'vat' });
 * ```
 */
export class RuleError extends JsonError {
  /** The member at fault, by its name in the class. */
  readonly member: string | undefined;
  /** Becomes the issue's `rule`. */
  readonly rule: string | undefined;
  /** Becomes the issue's `params`. */
  readonly params: Readonly<Record<string, unknown>> | undefined;

  constructor(message: string, { member, rule, params }: RuleErrorOptions = {}) {
    super(message);
    if (![member, rule].every((it) => it === undefined || typeof it === 'string')) {
      throw new DefinitionError('The member and the rule of a RuleError must be strings');
    }
    this.member = member;
    this.rule = rule;
    this.params = params === undefined ? undefined : asJson(params);
  }
}

/** Issues are sent to clients, and a bigint or a cycle would fail only there. */
function asJson(params: unknown): Record<string, unknown> {
  const fault = 'The params of a RuleError must be an object of JSON values';
  try {
    const text = JSON.stringify(params);
    if (text.startsWith('{')) return JSON.parse(text);
  } catch (cause) {
    throw new DefinitionError(fault, { cause });
  }
  throw new DefinitionError(fault);
}

/** The data passed a limit. */
export class LimitError extends JsonError {
  constructor(
    /** The setting that holds the limit. */
    readonly setting: 'maxDepth' | 'maxSize',
    message: string,
    options?: { cause?: unknown },
  ) {
    super(message, options);
  }
}

brand({ DecodeError, TypeMismatchError, EncodeError, RuleError, LimitError });

function listIssues(title: string, issues: readonly Issue[]): string {
  const lines = issues.slice(0, 20).map((it) => `${shorten(it.path, 300)}: ${it.message}`);
  if (issues.length === 1) return `${title}: ${lines[0]}`;
  if (issues.length > 20) lines.push(`and ${issues.length - 20} more`);
  return [`${title} (${issues.length} issues):`, ...lines].join('\n  ');
}

function firstCause(issues: readonly Issue[]): { cause: unknown } | undefined {
  const issue = issues.find((it) => 'cause' in it);
  return issue && { cause: issue.cause };
}

/** For a promise from the user's code. Nobody will await it, and an unhandled rejection ends the process. */
export function refusePromise(promise: unknown, message: string): never {
  (promise as PromiseLike<unknown>).then(undefined, () => {});
  throw new DefinitionError(message);
}

/** Whether the fault is in the data, rather than in the model or in other code. */
export function isDataError(error: unknown): error is JsonError {
  return error instanceof JsonError && !(error instanceof DefinitionError);
}

/** The result, or `undefined` for a fault in the data. */
export function unlessRefused<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (isDataError(error)) return undefined;
    throw error;
  }
}

/** How V8, JavaScriptCore and SpiderMonkey say it, and V8 while it compiles a pattern. */
const OVERFLOW =
  /^(RangeError: Maximum call stack size exceeded\.?|InternalError: too much recursion|SyntaxError: Invalid regular expression: .*: (Stack overflow|Maximum call stack size exceeded))$/s;

/** Whether the engine ran out of stack, as opposed to an error of the user's that repeats input. */
export function isStackOverflow(error: unknown): boolean {
  const { name, message } = (error ?? {}) as Partial<Error>;
  return (
    typeof name === 'string' && typeof message === 'string' && OVERFLOW.test(`${name}: ${message}`)
  );
}
